// −div(2μ ε(u) + p I) = force and div u = p/λ, clamped: Boon, Kuchta, Mardal and Ruiz-Baier, Appendix C.
import { bilinear, coupling, div, dx, strain, test } from '../../fem/algebra/index.ts';
import { p0 } from '../../fem/elements/p0.ts';
import { p1 } from '../../fem/elements/p1.ts';
import { lagrange } from '../../fem/elements/lagrange.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { Reader, toFunction } from '../../expressions/reader.ts';
import { NEGLIGIBLE_STIFFNESS } from '../../fem/separate-mean.ts';
import type { ModelProblem, PosedModel, ValuesOf } from '../model.ts';
import { choice, coefficient, powersOfTen, vectorFormula } from '../parameters.ts';
import { held } from '../../fem/constraints.ts';
import { UNIT_SQUARE } from '../model-defaults.ts';

const parameters = {
  lambda: coefficient('Lamé constant', 'λ', 1, powersOfTen(0, 8)),
  mu: coefficient('Shear modulus', 'μ', 1, powersOfTen(-6, 10)),
  elements: choice('Elements', { 'p2-p1': 'P2 – P1 (Taylor–Hood)', 'p2-p0': 'P2 – P0' }),
  force: vectorFormula('Force', '[0, "-x"]'),
};

function pose(
  mesh: Mesh,
  { lambda, mu, elements, force }: ValuesOf<typeof parameters>,
): ModelProblem {
  const d = mesh.dimension;
  const u = { name: 'u', element: lagrange(d, 2, d) };
  const p = { name: 'p', element: elements === 'p2-p1' ? p1(d, 1) : p0(d), multiplier: true };
  const shear = dx(2 * mu, strain(u), strain(test(u)));
  const reader = new Reader(d, { lambda, mu });
  const f = toFunction(reader.vector(force ?? [0, 0, '-x'].slice(-d), 'parameters.force'));
  return {
    fields: [u, p],
    quantities: ['displacement', 'pressure'],
    equations: [shear, coupling(1, p, div(u)), dx(-1 / lambda, p, test(p)), dx(-1, f, test(u))],
    constraints: held(u, mesh.exteriorFacets()),
    // (C.1) has (M − Π)/μ + M/λ, where Π keeps the mean of a function.
    blocks: () => [
      { fields: [u], form: bilinear(mesh, shear) },
      { fields: [p], form: bilinear(mesh, dx(-1 / mu - 1 / lambda, p, test(p))) },
    ],
    mean: {
      field: p,
      stiffness: 1 / lambda,
      preconditioner: [1 / lambda],
      anchor: mu / lambda < NEGLIGIBLE_STIFFNESS ? 1 / mu : undefined,
    },
  };
}

export const model: PosedModel<typeof parameters> = {
  parameters,
  mesh: UNIT_SQUARE,
  solvers: ['block', 'direct'],
  spectrum: { across: 'lambda', up: 'mu' },
  figures: {},
  pose,
};
