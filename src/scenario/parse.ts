import { parseWith } from './schema-issues.ts';
import { scenarioSchema } from './schema.ts';
import { withMobilities } from './values/mobility.ts';
import { plainValue } from './values/plain-numbers.ts';
import { namedDataSchema } from './values/schema.ts';
import { scopeOf } from './values/scope.ts';

/**
 * Checks a scenario with its preset merged in, fills in the defaults, and makes plain numbers of values
 * that have units or use constants. Parsing the result changes nothing. Throws a ScenarioError.
 */
export function parseScenario(merged: object) {
  const scope = scopeOf(parseWith(namedDataSchema, merged));
  return parseWith(scenarioSchema, withMobilities({ ...merged }, scope), {
    readText: (text, path, takes) => plainValue(text, path, takes, scope),
  });
}
