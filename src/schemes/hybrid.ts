// Niu, Rui and Hu, equations (3)–(5) and (11)–(13). The flux is broken into its cells, and a
// multiplier β, the pressure on each facet, joins it again. Eliminating the flux leaves a definite
// block in (p, β), so no solver for H(div) is needed.
import type { Element } from '../fem/element.ts';
import { broken } from '../fem/elements/broken.ts';
import { facetElement } from '../fem/elements/facet.ts';
import { p1Bubble } from '../fem/elements/p1-bubble.ts';
import { p1 } from '../fem/elements/p1.ts';
import { rt0 } from '../fem/elements/rt0.ts';
import { quadraticForm, value } from '../fem/forms.ts';
import type { Problem } from '../models/poroelasticity.ts';
import type { MethodOptions } from './options.ts';
import { brokenDarcy } from './parts/broken-darcy.ts';
import { stiffness, weaknessesOfBubbles } from './parts/bubbles.ts';
import { compose, perNetwork } from './parts/part.ts';
import { restingPressure } from './parts/resting-state.ts';
import type { Discretisation, Scheme } from './scheme.ts';
import { fixedStress, solidCapacity, threeFieldSplittings } from './three-field-blocks.ts';
import { inOrder, threeFieldDiscretisation, threeFields } from './three-field.ts';

function hybridFields(displacement: Element, networks: number) {
  const d = displacement.dimension;
  const unknowns = threeFields(displacement, networks, broken(rt0(d)));
  const traces = perNetwork('β', networks, { element: facetElement(d, 0), multiplier: true });
  return { unknowns, traces, fields: [...inOrder(unknowns), ...traces] };
}

function discretise(
  problem: Problem,
  tau: number,
  displacement: Element,
  options: MethodOptions,
): Discretisation {
  const { unknowns, traces, fields } = hybridFields(displacement, problem.networks.length);
  const { u, w, p } = unknowns;
  const { form, eliminated } = stiffness(problem, u, options);
  const solid = compose({ form }, restingPressure(problem, u));
  const flow = brokenDarcy(problem, tau, { w, p, traces });
  return {
    ...threeFieldDiscretisation(problem, tau, unknowns, solid, flow),
    fields,
    eliminated: [...eliminated, ...w.map((field) => ({ field }))],
    // Their Corollary 3.2.
    blocks: () => [
      { fields: [u], own: true, form: [] },
      {
        fields: [...p, ...traces],
        own: true,
        form: quadraticForm(-1, solidCapacity(problem), p.map(value)),
      },
    ],
    splitting: (_name, parameters) =>
      fixedStress(problem, { u, w: [...w, ...traces], p }, parameters),
  };
}

function hybrid(element: (dimension: number) => Element) {
  return {
    dimensions: [2, 3],
    solvers: ['auto', 'direct', 'block', 'split'],
    splittings: threeFieldSplittings,
    order: 1,
    fields: (d, networks) => hybridFields(element(d), networks).fields,
    discretise: (problem, tau, options) =>
      discretise(problem, tau, element(problem.mesh.dimension), options),
  } satisfies Partial<Scheme>;
}

export const hybridBubbleRt0P0: Scheme = {
  title: 'Hybrid P1 with bubbles – RT0 – P0',
  family: 'Three fields, low order',
  description:
    'The solution of the scheme with bubbles, from a system in which a pressure on each facet ' +
    'replaces the flux. Both of its blocks are definite.',
  options: ['integrator', 'reducedQuadrature', 'bubbles'],
  variants: [{ bubbles: 'eliminated' }],
  weaknesses: (options) => ['stretch', ...weaknessesOfBubbles(options)],
  ...hybrid(p1Bubble),
};

export const hybridP1Rt0P0: Scheme = {
  title: 'Hybrid P1 – RT0 – P0',
  family: 'Three fields, low order',
  description:
    'The solution of P1 – RT0 – P0, with a pressure on each facet in place of the flux. It locks ' +
    'and oscillates in the same way.',
  options: ['integrator', 'reducedQuadrature'],
  weaknesses: () => ['stretch', 'incompressibility'],
  ...hybrid((d) => p1(d, d)),
};
