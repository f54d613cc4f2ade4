// One step of the four-field scheme from rest, in the parameters of Boon, Kuchta, Mardal and
// Ruiz-Baier. A Poisson ratio cannot express their λ/μ = 1e16 in double precision.
import * as z from 'zod';
import { constantFunction } from '../../fem/point-function.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Problem } from './problem.ts';
import { fourFieldPreconditioners } from './schemes/total-pressure/four-field-blocks.ts';
import { fourField } from './schemes/total-pressure/four-field.ts';
import { lookUp } from '../../refusals/suggest.ts';
import { refuse } from '../../refusals/errors.ts';
import { Reader, toFunction } from '../../expressions/reader.ts';
import type { ModelProblem, PosedModel, ValuesOf } from '../model.ts';
import { choice, coefficient, powersOfTen, vectorFormula } from '../parameters.ts';
import { UNIT_SQUARE } from '../model-defaults.ts';

const upToOne = [0, ...powersOfTen(-8, 0)];
const namesMessage = 'Give a list of boundaries, such as ["left", "right"].';

const parameters = {
  K: coefficient('Conductivity', 'K', 1e-4, powersOfTen(-12, 0)),
  lambda: coefficient('Lamé constant', 'λ', 1e3, powersOfTen(0, 16)),
  c: coefficient('Storage', 'c', 0.01, upToOne),
  alpha: coefficient('Biot coefficient', 'α', 1, upToOne),
  preconditioner: choice('Blocks', fourFieldPreconditioners),
  mu: coefficient('Shear modulus', 'μ', 1, powersOfTen(-4, 4)),
  tau: coefficient('Time step', 'τ', 1, powersOfTen(-8, 0)),
  clamped: {
    label: 'Clamped and sealed',
    example: '["left", "right"]',
    default: ['left', 'right'],
    schema: z.array(z.string(), namesMessage).min(1, namesMessage),
  },
  force: vectorFormula('Force', '[0, -1]'),
};

function pose(mesh: Mesh, values: ValuesOf<typeof parameters>): ModelProblem {
  const { K, lambda, c, alpha, mu, tau, clamped, force, preconditioner } = values;
  const d = mesh.dimension;
  const groups = Object.fromEntries(mesh.boundaries);
  const closed = new Set(
    clamped.flatMap((name) => [...lookUp(groups, name, 'boundary', 'parameters.clamped')]),
  );
  const facets = mesh.exteriorFacets().filter((facet) => closed.has(facet));
  const open = mesh.exteriorFacets().filter((facet) => !closed.has(facet));
  if (facets.length === 0 || open.length === 0) {
    refuse('parameters.clamped', 'Clamp a part of the outer boundary, and leave a part free.');
  }
  const zero = (components = 1) => constantFunction(new Array<number>(components).fill(0));
  const weight = new Reader(d, {}).vector(force ?? [0, 0, -1].slice(-d), 'parameters.force');
  const problem: Problem = {
    mesh,
    mu,
    lambda,
    networks: [
      {
        ...{ k: K, alpha, storage: c, transfer: [0], initialPressure: zero() },
        ...{ source: [], pointSources: [], fluidWeight: [], leakage: [] },
        flux: [{ facets, f: zero() }],
        pressure: [{ facets: open, f: zero() }],
      },
    ],
    bodyForce: [{ f: toFunction(weight) }],
    displacement: Array.from({ length: d }, (_, component) => ({ facets, f: zero(), component })),
    traction: [],
    normalLoad: [],
    plates: [],
    initialDisplacement: zero(d),
    initialStress: zero(d * d),
    initialStressDivergence: zero(d),
  };
  const step = fourField.discretise(problem, tau, {});
  return {
    ...step,
    equations: () => step,
    quantities: ['displacement', 'flux', 'total pressure', 'pressure'],
    blocks: () => step.blocks!(preconditioner),
  };
}

export const model: PosedModel<typeof parameters> = {
  parameters,
  mesh: UNIT_SQUARE,
  solvers: ['block', 'direct'],
  spectrum: { across: 'K', up: 'lambda' },
  figures: {},
  pose,
};
