import type { ScenarioInput } from '../../scenario/schema.ts';

/** The method of Fig. 2.1 in Adler et al., on a mesh coarse enough to show each cell. */
export const alternatingScenario: ScenarioInput = {
  preset: 'curl',
  mesh: { cells: [16, 16] },
  material: { nu: 0.49 },
  method: { reducedQuadrature: false },
  solver: { smoother: 'vanka-additive', levels: 2, interpolation: 'canonical' },
};
