import { parseWith } from './schema-issues.ts';
import { schemaFor } from './schema-for.ts';
import { keepingFunctions } from './values/functions.ts';
import { withMobilities } from './values/mobility.ts';
import { plainValue } from './values/plain-numbers.ts';
import { namedDataSchema } from './values/schema.ts';
import { scopeOf } from './values/scope.ts';

/**
 * Checks a scenario with its preset merged in, fills in the defaults, and makes plain numbers of values
 * that have units or use constants. Parsing the result changes nothing. Names are looked up in the registry
 * of `source`. Throws a ScenarioError.
 */
export const parseScenario = (merged: object, source = merged) =>
  keepingFunctions(merged, (data) => parseData(data, source));

function parseData(merged: object, source: object) {
  const scope = scopeOf(parseWith(namedDataSchema, merged));
  return parseWith(schemaFor(merged, source), withMobilities({ ...merged }, scope), {
    readText: (text, path, takes) => plainValue(text, path, takes, scope),
  });
}
