import { compile } from '../../expressions/compile.ts';
import { evaluateAtPoints } from '../../fem/point-function.ts';
import { fieldsIn } from '../../expressions/algebra.ts';
import type { Scenario } from '../schema.ts';
import { tryMeasured } from './plain-numbers.ts';
import { scopeOf } from './scope.ts';
import { tableFiles } from './load-tables.ts';

const NEAR_THE_ORIGIN = [0, 1, -1].map((x) => [x, x, x]);

/** The size of E, for suggesting first values of other things. It is a guess if E comes from a file. */
export function typicalModulus(scenario: Scenario): number {
  const { E } = scenario.material;
  if (typeof E === 'number') return E;
  const formula =
    tableFiles(scenario).length > 0 ? undefined : tryMeasured(E, scopeOf(scenario))?.value;
  const isKnown = formula && fieldsIn([formula]).length === 0;
  const samples = isKnown ? evaluateAtPoints(compile([formula]), NEAR_THE_ORIGIN, 0).flat() : [];
  return samples.find((value) => value > 0 && value < Infinity) ?? 1e6;
}
