// Displacement and continuous linear pressures: Pé de la Riva et al., equations (8) and (9), and
// Rodrigo et al. (2023), (13)–(15), for any number of networks.
import type { Element } from '../fem/element.ts';
import { lagrange } from '../fem/elements/lagrange.ts';
import { mini as miniElement } from '../fem/elements/mini.ts';
import { p1 } from '../fem/elements/p1.ts';
import type { Field } from '../fem/space.ts';
import type { Problem } from '../models/poroelasticity.ts';
import { biotCoupling, fluidData, storageAndTransfer } from './parts/fluid.ts';
import { compose, hintsFor, perNetwork } from './parts/part.ts';
import { primalDarcy } from './parts/primal-darcy.ts';
import { elasticity, solidConditions, solidLoads } from './parts/solid.ts';
import type { Discretisation, Scheme } from './scheme.ts';
import { threeFieldSplittings } from './three-field-blocks.ts';
import { lumpedSplittings, twoFieldBlocks, twoFieldSplitting } from './two-field-blocks.ts';
import { stabilisingTerms, type Stabilisation } from './two-field-stabilisation.ts';

function discretise(
  problem: Problem,
  tau: number,
  fields: Field[],
  options: Stabilisation,
): Discretisation {
  const [u, ...p] = fields;
  const stabiliser = stabilisingTerms(problem, p, options);
  return {
    ...compose(
      elasticity(problem, u),
      solidLoads(problem, u),
      solidConditions(problem, u),
      primalDarcy(problem, tau, p),
      biotCoupling(problem, u, p),
      storageAndTransfer(problem, tau, p),
      fluidData(problem, tau, p),
      { form: stabiliser, history: stabiliser },
    ),
    fields,
    displacement: u,
    fluxes: [],
    pressures: p,
    hints: hintsFor(problem, []),
    blocks: () => twoFieldBlocks(problem, { u, p }),
    splitting: (name, parameters) =>
      twoFieldSplitting(problem, { u, p }, options, name, parameters),
  };
}

function twoField(element: (dimension: number) => Element, own: Stabilisation) {
  const fields = (d: number, networks: number): Field[] => [
    { name: 'u', element: element(d) },
    ...perNetwork('p', networks, { element: p1(d), multiplier: true }),
  ];
  return {
    options: ['integrator', 'stabilisation', 'stabilisationFactor', 'delta'],
    weaknesses: () => ['incompressibility'],
    dimensions: [1, 2, 3],
    // A vertex patch holds only one pressure, too few to smooth the whole system at small k.
    solvers: ['auto', 'direct', 'block', 'split'],
    splittings: { ...lumpedSplittings, ...threeFieldSplittings },
    fields,
    discretise(problem, step, { stabilisation = own.stabilisation, ...others }) {
      const unknowns = fields(problem.mesh.dimension, problem.networks.length);
      return discretise(problem, step, unknowns, { ...own, ...others, stabilisation });
    },
  } satisfies Partial<Scheme>;
}

export const p1P1: Scheme = {
  title: 'P1 – P1',
  family: 'Two fields',
  description:
    'Linear displacement and linear continuous pressure. A lumped-mass term keeps the pressure ' +
    'from oscillating at small k. It locks as ν nears 0.5.',
  ...twoField((d) => p1(d, d), { stabilisation: 'lumped', consistentShare: 3 / 2 }),
  variants: [{ stabilisation: 'laplacian' }],
  order: 1,
};

export const mini: Scheme = {
  title: 'MINI',
  family: 'Two fields',
  description:
    'P1 – P1 with a bubble in each cell. It is inf–sup stable, yet needs the lumped-mass term ' +
    'beside drained boundaries. It locks as ν nears 0.5.',
  ...twoField(miniElement, { stabilisation: 'lumped', consistentShare: 1 }),
  order: 1,
};

export const taylorHood: Scheme = {
  title: 'Taylor–Hood, P2 – P1',
  family: 'Two fields',
  description:
    'Quadratic displacement and linear continuous pressure, unstabilised unless you ask. It is of ' +
    'second order, but falls to first as ν nears 0.5.',
  ...twoField((d) => lagrange(d, 2, d), { stabilisation: 'none', consistentShare: 1 }),
  splittings: { ...threeFieldSplittings, ...lumpedSplittings },
  order: 2,
};
