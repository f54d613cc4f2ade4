// Displacement, Darcy flux and pressure: Adler, He, Hu, MacLachlan and Ohm, equations (2.4)–(2.8),
// for any number of networks. Niu, Rui and Hu, (3)–(5) and (11)–(13), break the flux into its cells
// and eliminate it. That leaves a definite block of pressures, so no solver for H(div) is needed.
import { bdm1 } from '../../../../fem/elements/bdm1.ts';
import { broken } from '../../../../fem/elements/broken.ts';
import { facetElement } from '../../../../fem/elements/facet.ts';
import { p0 } from '../../../../fem/elements/p0.ts';
import { p1Bubble } from '../../../../fem/elements/p1-bubble.ts';
import { p1 } from '../../../../fem/elements/p1.ts';
import { rt0 } from '../../../../fem/elements/rt0.ts';
import { defineScheme, whole } from '../define.ts';
import type { SchemeDefinition } from '../scheme.ts';
import { sharedOptions } from '../options.ts';
import { eliminatedBubbles, lowOrderSolid, weaknessesOfBubbles } from '../../parts/bubbles.ts';
import { mixedDarcy } from '../../parts/darcy.ts';
import { biotCoupling, storageAndTransfer } from '../../parts/solid.ts';

const central: SchemeDefinition = {
  title: 'P1 with bubbles – RT0 – P0',
  family: 'Three fields, low order',
  description:
    'Linear displacement with a normal bubble on each facet. With reduced quadrature it is free ' +
    'of locking and of pressure oscillations.',
  options: sharedOptions('integrator', 'reducedQuadrature', 'robustLoad', 'bubbles'),
  variants: [{ bubbles: 'eliminated' }],
  weaknesses: (options) => ['stretch', ...weaknessesOfBubbles(options)],
  spaces: (d) => ({ displacement: p1Bubble(d), flux: rt0(d), pressure: p0(d) }),
  equations: (biot) => [
    lowOrderSolid(biot),
    biotCoupling(biot),
    storageAndTransfer(biot),
    mixedDarcy(biot),
  ],
  eliminated: eliminatedBubbles,
};

const withoutBubbles: SchemeDefinition = {
  ...central,
  title: 'P1 – RT0 – P0',
  description:
    'Plain linear displacement. It locks as ν nears 0.5, and its pressure oscillates at small k. ' +
    'Its divergence is constant in a cell, so both quadratures give the same result.',
  options: sharedOptions('integrator', 'reducedQuadrature'),
  variants: undefined,
  weaknesses: (_, problem) => [
    'stretch',
    'incompressibility',
    ...(problem?.mesh.dimension === 1 ? [] : ['spurious-pressures' as const]),
  ],
  spaces: (d) => ({ displacement: p1(d, d), flux: rt0(d), pressure: p0(d) }),
};

export const bubbleRt0P0 = defineScheme(central);
export const p1Rt0P0 = defineScheme(withoutBubbles);

// The vertex rule makes this a multipoint flux method.
export const bubbleBdm1P0 = defineScheme({
  ...central,
  title: 'P1 with bubbles – BDM1 – P0',
  description:
    'The scheme with bubbles, with a fully linear flux and a pressure-robust load. It stays ' +
    'accurate on stretched cells, with anisotropic k, and under self-weight near ν = 0.5.',
  variants: undefined,
  weaknesses: (options) => weaknessesOfBubbles({ robustLoad: true, ...options }),
  spaces: (d) => ({ displacement: p1Bubble(d), flux: bdm1(d), pressure: p0(d) }),
  fluxRule: 'vertex',
  equations: (biot) => [
    lowOrderSolid(biot, true),
    biotCoupling(biot),
    storageAndTransfer(biot),
    mixedDarcy(biot, () => 'vertex'),
  ],
});

const hybridised = (scheme: SchemeDefinition, description: string) =>
  defineScheme({
    ...scheme,
    title: `Hybrid ${scheme.title}`,
    description,
    spaces: (d) => ({
      ...scheme.spaces(d, {}),
      flux: broken(rt0(d)),
      facetPressure: facetElement(d, 0),
    }),
    eliminated: (biot) => [...eliminatedBubbles(biot), ...whole(biot.w)],
  });

export const hybridBubbleRt0P0 = hybridised(
  central,
  'The solution of the scheme with bubbles, from a system in which a pressure on each facet ' +
    'replaces the flux. Both of its blocks are definite.',
);

export const hybridP1Rt0P0 = hybridised(
  withoutBubbles,
  'The solution of P1 – RT0 – P0, with a pressure on each facet in place of the flux. It locks ' +
    'and oscillates in the same way.',
);
