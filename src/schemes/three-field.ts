// Displacement, Darcy flux and pressure with backward Euler: Adler, He, Hu, MacLachlan and Ohm,
// equations (2.4)–(2.8), for any number of networks. Darcy's law is scaled by τ and the mass
// balance by −τ, which makes the system symmetric.
import type { Element } from '../fem/element.ts';
import { bdm1 } from '../fem/elements/bdm1.ts';
import { p0 } from '../fem/elements/p0.ts';
import { p1Bubble } from '../fem/elements/p1-bubble.ts';
import { p1 } from '../fem/elements/p1.ts';
import { rt0 } from '../fem/elements/rt0.ts';
import { lumped, type Term } from '../fem/forms.ts';
import type { Field } from '../fem/space.ts';
import type { Problem } from '../models/poroelasticity.ts';
import { stiffness, weaknessesOfBubbles } from './parts/bubbles.ts';
import { biotCoupling, fluidData, storageAndTransfer } from './parts/fluid.ts';
import { mixedDarcy } from './parts/mixed-darcy.ts';
import { compose, hintsFor, inPores, perNetwork, type Part } from './parts/part.ts';
import { restingPressure } from './parts/resting-state.ts';
import { robustLoad } from './parts/robust-load.ts';
import { solidConditions, solidLoads } from './parts/solid.ts';
import type { Discretisation, Scheme } from './scheme.ts';
import { fixedStress, threeFieldBlocks, threeFieldSplittings } from './three-field-blocks.ts';

export interface ThreeFields {
  u: Field;
  w: Field[];
  p: Field[];
}

export function threeFields(
  displacement: Element,
  networks: number,
  flux = rt0(displacement.dimension),
): ThreeFields {
  return {
    u: { name: 'u', element: displacement },
    w: perNetwork('w', networks, { element: flux }),
    p: perNetwork('p', networks, { element: p0(displacement.dimension), multiplier: true }),
  };
}

export const inOrder = ({ u, w, p }: ThreeFields) => [u, ...w, ...p];

/** What all three-field schemes share, around their own elasticity and Darcy's law. */
export function threeFieldDiscretisation(
  problem: Problem,
  tau: number,
  unknowns: ThreeFields,
  solid: Part,
  flow: Part,
): Discretisation {
  const { u, w, p } = unknowns;
  const parts = compose(
    solid,
    solidLoads(problem, u),
    solidConditions(problem, u),
    flow,
    biotCoupling(problem, u, p),
    storageAndTransfer(problem, tau, p),
    fluidData(problem, tau, p),
  );
  return {
    ...parts,
    fields: inOrder(unknowns),
    displacement: u,
    fluxes: w,
    pressures: p,
    hints: hintsFor(problem, u.element.degree > 1 ? [u] : []),
    blocks: () => threeFieldBlocks(problem, tau, unknowns),
    splitting: (_name, parameters) => fixedStress(problem, unknowns, parameters),
  };
}

/** A flux element, and how its resistance is integrated. */
interface Flux {
  element: (dimension: number) => Element;
  rule?: (term: Term) => Term;
}

function conforming(element: (dimension: number) => Element, flux: Flux, isRobust = false) {
  const fieldsIn = (d: number, networks: number) =>
    threeFields(element(d), networks, flux.element(d));
  return {
    dimensions: [2, 3],
    solvers: ['auto', 'direct', 'multigrid', 'block', 'split'],
    splittings: threeFieldSplittings,
    elasticRegions: true,
    order: 1,
    fields: (d, networks) => inOrder(fieldsIn(d, networks)),
    discretise(problem, tau, options) {
      const { u, w, p } = fieldsIn(problem.mesh.dimension, problem.networks.length);
      const unknowns = { u, w: inPores(problem, w), p: inPores(problem, p) };
      const { form, eliminated } = stiffness(problem, unknowns.u, options);
      const flow = mixedDarcy(problem, tau, unknowns.w, unknowns.p, flux.rule);
      const solid = compose(
        { form },
        (options.robustLoad ?? isRobust) ? robustLoad(problem, u) : restingPressure(problem, u),
      );
      const discretisation = threeFieldDiscretisation(problem, tau, unknowns, solid, flow);
      return eliminated.length > 0 ? { ...discretisation, eliminated } : discretisation;
    },
  } satisfies Partial<Scheme>;
}

export const bubbleRt0P0: Scheme = {
  title: 'P1 with bubbles – RT0 – P0',
  family: 'Three fields, low order',
  description:
    'Linear displacement with a normal bubble on each facet. With reduced quadrature it is free ' +
    'of locking and of pressure oscillations.',
  options: ['integrator', 'reducedQuadrature', 'robustLoad', 'bubbles'],
  variants: [{ bubbles: 'eliminated' }],
  weaknesses: (options) => ['stretch', ...weaknessesOfBubbles(options)],
  ...conforming(p1Bubble, { element: rt0 }),
};

// The vertex rule makes this the multipoint flux method of Wheeler and Yotov.
export const bubbleBdm1P0: Scheme = {
  title: 'P1 with bubbles – BDM1 – P0',
  family: 'Three fields, low order',
  description:
    'The scheme with bubbles, with a fully linear flux and a pressure-robust load. It stays ' +
    'accurate on stretched cells, with anisotropic k, and under self-weight near ν = 0.5.',
  options: ['integrator', 'reducedQuadrature', 'robustLoad', 'bubbles'],
  weaknesses: (options) => weaknessesOfBubbles({ robustLoad: true, ...options }),
  ...conforming(p1Bubble, { element: bdm1, rule: lumped }, true),
};

export const p1Rt0P0: Scheme = {
  title: 'P1 – RT0 – P0',
  family: 'Three fields, low order',
  description:
    'Plain linear displacement. It locks as ν nears 0.5, and its pressure oscillates at small k. ' +
    'Its divergence is constant in a cell, so both quadratures give the same result.',
  options: ['integrator', 'reducedQuadrature'],
  weaknesses: () => ['stretch', 'incompressibility'],
  ...conforming((d) => p1(d, d), { element: rt0 }),
};
