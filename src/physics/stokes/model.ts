// −div(2ν ε(u)) + ∇p = force and div u = 0, with the velocity given on the whole boundary: Rodrigo,
// Hu, Ohm, Adler, Gaspar and Zikatanov (2018), (61) to (64).
import { bilinear, coupling, div, dx, over, strain, test } from '../../fem/algebra/index.ts';
import { p0 } from '../../fem/elements/p0.ts';
import { p1Bubble } from '../../fem/elements/p1-bubble.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { bubbleUnknowns, diagonalBubbles } from '../poroelasticity/parts/bubbles.ts';
import type { ModelProblem, PosedModel, ValuesOf } from '../model.ts';
import { choice, coefficient, powersOfTen, scalarFormula, vectorFormula } from '../parameters.ts';
import { held } from '../../fem/constraints.ts';
import { readFlow } from './data.ts';
import { assessFlow } from './figures.ts';
import { UNIT_SQUARE } from '../model-defaults.ts';

const parameters = {
  bubbles: choice('Bubbles', {
    enriched: 'Enriched',
    diagonal: 'Diagonal',
    condensed: 'Condensed',
  }),
  viscosity: coefficient('Viscosity', 'ν', 1, powersOfTen(-6, 3)),
  velocity: vectorFormula('Velocity', '["y", "-x"]'),
  pressure: scalarFormula('Exact pressure', '0.5 - x'),
  force: vectorFormula('Force', '[0, -1]'),
};

function pose(mesh: Mesh, values: ValuesOf<typeof parameters>): ModelProblem {
  const { bubbles, viscosity } = values;
  const d = mesh.dimension;
  const u = { name: 'u', element: p1Bubble(d) };
  const p = { name: 'p', element: p0(d), multiplier: true };
  const flow = readFlow(values, d);
  const rule = bubbles === 'enriched' ? undefined : diagonalBubbles;
  const friction = over({ rule })(2 * viscosity, strain(u), strain(test(u)));
  const schur = 1 / (2 * viscosity);
  return {
    fields: [u, p],
    quantities: ['velocity', 'pressure'],
    equations: [friction, coupling(-1, p, div(u)), dx(-1, flow.force, test(u))],
    constraints: held(u, mesh.exteriorFacets(), flow.boundary),
    eliminated: bubbles === 'condensed' ? [bubbleUnknowns(u)] : undefined,
    blocks: () => [
      { fields: [u], own: true, form: [] },
      { fields: [p], own: true, form: bilinear(mesh, dx(-schur, p, test(p))) },
    ],
    mean: { field: p, stiffness: 0, anchor: schur },
    assess: (space, x) => assessFlow(space, x, flow, viscosity),
  };
}

export const model: PosedModel<typeof parameters> = {
  parameters,
  mesh: UNIT_SQUARE,
  solvers: ['block', 'direct'],
  spectrum: { across: 'viscosity', up: 'bubbles' },
  figures: {
    energyError: 'Energy error of u',
    pressureError: 'L² error of p',
    conservativeError: 'L² error of v',
    divergence: 'L² norm of div u',
    conservativeDivergence: 'Largest |div v|',
  },
  pose,
};
