// What the four papers on auxiliary space multigrid and ILUE share.
import type { Values } from '../../../physics/high-contrast/parameters.ts';
import type { ScenarioInput } from '../../../scenario/schema.ts';
import {
  absolute,
  iterations,
  withinFactor,
  type Recipe,
} from '../../../studies/reproduction/table.ts';

export type Given = Partial<Values>;

export const DECADES = [0, 1, 2, 3, 4, 5, 6];
export const CELLS = [16, 32, 64, 128];

export const OTHER_FIELD = 'The paper’s random values and the shapes of its islands are not given.';
export const PERHAPS_FIELD = `Cause unknown. ${OTHER_FIELD}`;
export const SIZES =
  'The contrast is 10^q on N × N cells. Grids finer than those shown are left out.';

export const scenarioOf = (parameters: Given, tolerance = 1e-6): ScenarioInput => ({
  model: 'high-contrast',
  parameters: {
    background: 'random',
    load: 'none',
    maxIterations: 250,
    ...(parameters.equation !== 'darcy' && { method: 'asmg' }),
    ...parameters,
  },
  solver: { tolerance },
});

/** Only a constant coefficient fixes the matrix; then only the random start differs. */
export function count(parameters: Given, tolerance?: number): Recipe {
  const { cells, decades } = parameters;
  return {
    quantity: 'Iterations',
    scenario: scenarioOf(parameters, tolerance),
    read: iterations,
    agreement: decades === 0 ? absolute(1) : withinFactor(2),
    quick: cells === 16 && (decades === 0 || decades === 6),
    ...(cells === 128 && decades !== 0 && { cause: PERHAPS_FIELD }),
  };
}
