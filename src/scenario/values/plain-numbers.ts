// Values with units or constants become plain numbers here, before the schema sees them.
import { Algebra } from '../../expressions/algebra.ts';
import { DIMENSIONLESS } from '../../expressions/dimensions.ts';
import { readMeasured } from '../../expressions/reader.ts';
import type { Scope } from '../../expressions/scope.ts';
import { tokenise } from '../../expressions/tokens.ts';
import { convert } from '../../expressions/units.ts';
import { refuse, ScenarioError } from '../../refusals/errors.ts';
import { dimensionsAt } from './field-dimensions.ts';
import type { Scenario } from '../schema.ts';
import { parseNumber } from '../../expressions/numbers.ts';
import { namesIn, scopeOf } from './scope.ts';

const MATERIAL_VALUE = /\.(E|nu|density|alpha|storage|k|viscosity|transfer)(\.\d+)*$/;
const INDICATOR = /^mesh\.(without$|(regions|boundaries|lines|interior)\.)/;
const HAS_UNIT = /[\d.⁰¹²³⁴-⁹]\s*(\/\s*\(?)?(?![eE][-+−]?\d)[\p{L}%]/u;

export const mayBeConverted = (text: string, isName: (word: string) => boolean) =>
  HAS_UNIT.test(text) || namesIn(text).some(isName);

/** Undefined if the text is refused. */
export function tryMeasured(text: string, scope: Scope) {
  try {
    return readMeasured(text, '', new Algebra(), scope);
  } catch (error) {
    if (error instanceof ScenarioError) return undefined;
    throw error;
  }
}

/** The same expression with plain numbers in place of its constants and its values with units. */
export function withPlainNumbers(text: string, scope: Required<Scope>): string {
  return tokenise(text, scope).reduceRight((rest, { text: word, written, index, unit }) => {
    const value = unit ? convert(Number(word), unit, scope.units) : scope.names.get(word)?.value;
    if (value === undefined) return rest;
    return `${rest.slice(0, index)}(${value})${rest.slice(index + written.length)}`;
  }, text);
}

/** What stands for a text in the resolved scenario, in a field that takes numbers, expressions or both. */
export function plainValue(
  text: string,
  path: string,
  takes: { number: boolean; text: boolean },
  scope: Required<Scope>,
): number | string {
  if (/^(units|constants|tables)\./.test(path) || text.length > 2000) return text;
  const isWritten = mayBeConverted(text, (name) => scope.names.has(name));
  const read = (wanted = dimensionsAt(path)) =>
    readMeasured(text, path, new Algebra(), scope, wanted);
  if (!takes.number) {
    // Meshes are kept by their description, which must therefore be complete.
    return isWritten && INDICATOR.test(path) && read([DIMENSIONLESS])
      ? withPlainNumbers(text, scope)
      : text;
  }
  if (!takes.text) {
    if (!isWritten) return text;
    return (
      read().value.value ?? refuse(path, 'This is one number, so it cannot depend on x, y, z or t.')
    );
  }
  // Loads stay as they are written, for the reader of expressions. Materials are numbers if they can be.
  const isUniform =
    MATERIAL_VALUE.test(path) && tryMeasured(text, scope)?.value.value !== undefined;
  return isUniform ? read().value.value! : text;
}

/** A condition's totals that were converted before the mesh's dimension was known must suit it. */
export function checkTotals(input: unknown, scenario: Scenario, dimension: number): void {
  function visit(written: unknown, resolved: unknown, path: string): void {
    if (typeof written === 'object' && written) {
      for (const [key, item] of Object.entries(written))
        visit(item, Object(resolved)[key], `${path}.${key}`);
    } else if (
      typeof written === 'string' &&
      typeof resolved === 'number' &&
      parseNumber(written) === undefined
    ) {
      const wanted = dimensionsAt(path, scenario.axisymmetric ? 3 : dimension);
      if (dimensionsAt(path).length > 1)
        readMeasured(written, path, new Algebra(), scopeOf(scenario), wanted);
    }
  }
  for (const key of ['boundary', 'stages'] as const) visit(Object(input)[key], scenario[key], key);
}
