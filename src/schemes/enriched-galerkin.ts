// Lee and Moore, equations (7), (8), (24) and (43), for any number of networks. The domain's
// longest side L stands where the paper, on the unit square, has 1. Mass balances are scaled by −τ.
import { addCells, type CellValues } from '../fem/cell-values.ts';
import { enrichedP1 } from '../fem/elements/enriched.ts';
import { mardalTaiWinther } from '../fem/elements/mardal-tai-winther.ts';
import { p0 } from '../fem/elements/p0.ts';
import { p1 } from '../fem/elements/p1.ts';
import { inner, onFacets, quadraticForm, value, weighted, type Operand } from '../fem/forms.ts';
import { interiorFacets } from '../fem/interior-penalty.ts';
import { jump } from '../fem/operands.ts';
import type { Weight } from '../fem/sizes.ts';
import type { Field } from '../fem/space.ts';
import type { DiagonalBlock } from '../fem/system.ts';
import { facetOfEachPiece } from '../mesh/components.ts';
import { boxSides } from '../mesh/geometry.ts';
import { mobilityBound } from '../models/mobility.ts';
import type { Problem } from '../models/poroelasticity.ts';
import { ellipticStart } from './elliptic-start.ts';
import type { MethodOptions } from './options.ts';
import { discontinuousDarcy, drainedFacets } from './parts/discontinuous-darcy.ts';
import { biotCoupling, fluidData, storageAndTransfer } from './parts/fluid.ts';
import { compose, hintsFor, perNetwork, times } from './parts/part.ts';
import { primalDarcy } from './parts/primal-darcy.ts';
import { restingStressOnJumps } from './parts/resting-state.ts';
import { elasticity, solidConditions, solidLoads } from './parts/solid.ts';
import type { Discretisation, Scheme } from './scheme.ts';
import { capacity, solidCapacity } from './three-field-blocks.ts';

const fields = (d: number, networks: number): Field[] => [
  { name: 'u', element: mardalTaiWinther(d) },
  ...perNetwork('p', networks, { element: enrichedP1(d), multiplier: true }).map((p) => ({
    ...p,
    parts: [
      { ...p, name: `${p.name}ᶜ`, element: p1(d) },
      { ...p, name: `${p.name}⁰`, element: p0(d) },
    ],
  })),
];

/** The cell's constant alone. */
const step = (p: Field): Operand => ({
  ...value(p),
  apply: (_basis, out) => out.fill(0).fill(1, -1),
});

/** −∫ c weight a·a over facets. */
const penalty = (c: CellValues, weight: Weight, a: Operand, facets: Int32Array) =>
  onFacets(facets, weighted(weight, inner(times(-1, c), a)));

function discretise(problem: Problem, tau: number, options: MethodOptions): Discretisation {
  const { mesh, networks } = problem;
  const { penalty: gamma, beta = 1, initialValues } = options;
  const [d, n] = [mesh.dimension, networks.length];
  const [u, ...p] = fields(d, n);
  const L = Math.max(...boxSides(mesh));
  const interior = interiorFacets(mesh);

  // Without a γ, the weight that the trace inequality proves sufficient on cells of any shape.
  const sigma: Weight = ({ h, height }) => (gamma ? gamma / h : (d * (d + 1)) / height);
  const overSigma: Weight = (sizes) => sigma(sizes) * Math.max(1, L / sizes.h) ** beta;
  const tauK = networks.map((network) => times(tau, mobilityBound(network)));
  const solid = solidCapacity(problem);
  const L2c = networks.map(({ storage }, i) => times(L * L, addCells(solid[i * n + i], storage)));
  const onJumps = (c: CellValues[], weight: Weight, q: Field[]) =>
    q.map((each, i) => penalty(c[i], weight, jump(value(each)), interior));

  const darcy = discontinuousDarcy(problem, tau, p, sigma, overSigma);
  const S = onJumps(L2c, sigma, p);
  // A constant can pass between the parts of p. This holds one step at zero, and changes no sum.
  const held = facetOfEachPiece(mesh);
  const gauge = p.map((each, i) => penalty(addCells(tauK[i], L2c[i]), sigma, step(each), held));

  function blocks(name?: string): DiagonalBlock[] {
    const [continuous, steps] = [0, 1].map((part) => p.map(({ parts }) => parts![part]));
    const common = (q: Field[]) => [
      ...quadraticForm(-1, capacity(problem, tau), q.map(value)),
      ...primalDarcy(problem, tau, q).form,
      ...q.map((each, i) => penalty(tauK[i], sigma, value(each), drainedFacets(networks[i]))),
    ];
    const jumps = [...onJumps(tauK, overSigma, steps), ...onJumps(L2c, sigma, steps)];
    return [
      { fields: [u], own: true, form: [] },
      { fields: continuous, form: common(continuous) },
      { fields: steps, form: [...common(steps), ...jumps], jacobi: name === 'jacobi' },
    ];
  }

  const discretisation: Discretisation = {
    ...compose(
      // div u is constant in a cell, so the reduced rule is exact.
      elasticity(problem, u, true),
      solidLoads(problem, u),
      restingStressOnJumps(problem, u),
      solidConditions(problem, u),
      darcy,
      biotCoupling(problem, u, p),
      storageAndTransfer(problem, tau, p),
      fluidData(problem, tau, p),
      { form: [...S, ...gauge], history: S },
    ),
    fields: [u, ...p],
    displacement: u,
    fluxes: [],
    pressures: p,
    hints: hintsFor(problem, []),
    blocks,
  };
  if (initialValues !== 'elliptic') return discretisation;
  return ellipticStart(problem, discretisation, { ...compose(darcy, { form: gauge }), tau });
}

export const enrichedGalerkin: Scheme = {
  title: 'Enriched Galerkin',
  family: 'Two fields',
  description:
    'A linear pressure with a step in each cell, which balances the cell’s fluid; β stiffens the ' +
    'steps for the solver’s sake. The Mardal–Tai–Winther displacement is free of locking.',
  options: ['integrator', 'beta', 'penalty', 'initialValues'],
  dimensions: [2, 3],
  solvers: ['auto', 'direct', 'block'],
  preconditioners: { whole: 'Three blocks', jacobi: 'Jacobi on the steps' },
  order: 1,
  fields,
  discretise,
};
