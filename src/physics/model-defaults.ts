// What the built-in models start from. A refinement study needs these before it loads a model.
import type { ScenarioInput } from '../scenario/schema.ts';

export const UNIT_SQUARE: NonNullable<ScenarioInput['mesh']> = {
  type: 'rectangle',
  cells: [16, 16],
};

export const HEAT_STEPS = { step: 0.0125, steps: 16 };
