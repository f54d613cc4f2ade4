// u/K + ∇p = 0 and div u + αp = source: Boon, Kuchta, Mardal and Ruiz-Baier, Section 3.
import { bilinear, coupling, div, dx, test } from '../../fem/algebra/index.ts';
import { constantFunction } from '../../fem/point-function.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { discreteLaplacian, mixedPairs } from '../poroelasticity/schemes/mixed-pairs.ts';
import { Reader, toFunction } from '../../expressions/reader.ts';
import { basisIntegrals, measureOf, NEGLIGIBLE_STIFFNESS, total } from '../../fem/separate-mean.ts';
import type { ModelProblem, PosedModel, ValuesOf } from '../model.ts';
import { choice, coefficient, powersOfTen, scalarFormula } from '../parameters.ts';
import { UNIT_SQUARE } from '../model-defaults.ts';

const parameters = {
  K: coefficient('Conductivity', 'K', 1, powersOfTen(-8, 8)),
  alpha: coefficient('Reaction', 'α', 1, [0, ...powersOfTen(-8, 2)]),
  preconditioner: choice('Blocks', { robust: 'Sum of inverses', scaled: 'Scaled by K' }),
  boundary: choice('Boundary', { pressure: 'p = 0', flux: 'Sealed' }),
  elements: choice('Elements', { rt0: 'RT0 – P0', bdm1: 'BDM1 – P0', rt1: 'RT1 – P1' }),
  source: { ...scalarFormula('Source', 'x*y'), default: 'x*y' },
};

function pose(mesh: Mesh, values: ValuesOf<typeof parameters>): ModelProblem {
  const { K, alpha, preconditioner, boundary, elements, source } = values;
  const d = mesh.dimension;
  const pair = mixedPairs[elements](d);
  const u = { name: 'u', element: pair.flux };
  const p = { name: 'p', element: pair.pressure, multiplier: true };
  const [resistance, reaction] = [dx(1 / K, u, test(u)), dx(-alpha, p, test(p))];
  const isSealed = boundary === 'flux';
  const [facets, none] = [mesh.exteriorFacets(), new Int32Array(0)];
  const f = toFunction(new Reader(d, { K, alpha }).scalar(source, 'parameters.source'));

  // (3.8), or (6.3) when sealed; otherwise (6.1), which for K = 1 is (3.14).
  const isRobust = preconditioner === 'robust';
  const blocks = () => [
    {
      fields: [u],
      form: bilinear(mesh, [resistance, dx(isRobust ? 1 : 1 / K, div(u), div(test(u)))]),
    },
    {
      fields: [p],
      form: bilinear(mesh, [dx(isRobust ? -1 : -K, p, test(p)), reaction]),
      plusInversesOf: isRobust
        ? [bilinear(mesh, [reaction, discreteLaplacian(mesh, -K, p, isSealed ? none : facets)])]
        : undefined,
    },
  ];
  // Sealed, αM becomes αM + (1 − α)Π, where Π keeps the mean: the identity on constants.
  const measure = measureOf(mesh);
  const diffusion = K / measure ** (2 / d);
  const mean = {
    field: p,
    stiffness: 1,
    preconditioner: isRobust ? [2, 1] : [K + alpha],
    anchor: alpha < NEGLIGIBLE_STIFFNESS * diffusion ? diffusion : undefined,
  };
  return {
    fields: [u, p],
    quantities: ['flux', 'pressure'],
    equations: [resistance, coupling(-1, p, div(u)), reaction, dx(f, test(p))],
    constraints: isSealed
      ? [{ field: u, facets, component: 'normal', f: constantFunction([0]) }]
      : [],
    blocks,
    mean: isSealed ? mean : undefined,
    assess(space, x) {
      const integral = total(basisIntegrals(space, p).map((weight, i) => weight * x[i]));
      return { figures: { meanPressure: integral / measure } };
    },
  };
}

export const model: PosedModel<typeof parameters> = {
  parameters,
  mesh: UNIT_SQUARE,
  solvers: ['block', 'direct'],
  spectrum: { across: 'K', up: 'alpha' },
  figures: { meanPressure: 'Mean of p' },
  pose,
};
