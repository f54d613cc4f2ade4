// Displacement and fluxes in H(div), with the pressure space equal to their divergences, so that
// each mass balance holds at every point: Hong, Kraus, Lymbery and Philo (2019), equation (36), and
// for viscous fluids Hong, Kraus, Kuchta, Lymbery, Mardal and Rognes (2022), equation (4.1).
import {
  dx,
  interiorPenalty,
  strain,
  test,
  times,
  type WeakForm,
} from '../../../../fem/algebra/index.ts';
import type { Element } from '../../../../fem/element.ts';
import { bdm, raviartThomas } from '../../../../fem/elements/hdiv.ts';
import { discontinuous } from '../../../../fem/elements/lagrange.ts';
import { refuse } from '../../../../refusals/errors.ts';
import {
  brinkmanWeighting,
  conservativeBlocks,
  darcyWeighting,
  uzawaWeighting,
  type Weighting,
} from './hdiv-blocks.ts';
import { defaultSplitting, splittingsFor } from '../default-blocks.ts';
import { defineScheme } from '../define.ts';
import type { SchemeDefinition } from '../scheme.ts';
import { menu } from '../../../../solvers/option.ts';
import { sharedOptions } from '../options.ts';
import { mixedDarcy } from '../../parts/darcy.ts';
import { facetsOf, porousFacets } from '../../parts/discontinuous-darcy.ts';
import { hdivSolid, penaltyWeight, tangentialPenalty } from '../../parts/hdiv-solid.ts';
import { biotCoupling, storageAndTransfer } from '../../parts/solid.ts';
import type { Biot } from '../unknowns.ts';

const ownOptions = { walls: menu('Walls', { slip: 'Slip', 'no-slip': 'No slip' }) };
type Own = typeof ownOptions;

/** Brinkman's term ∫ 2 viscosity ε(w):ε(r). Without walls that hold it, the fluid slips. */
const viscousStress = (biot: Biot<Own>): WeakForm =>
  biot.networks.map(({ viscosity, flux }, i) => {
    if (!viscosity) return false;
    const [w, { walls, penalty }] = [biot.w[i], biot.options];
    const facets = Int32Array.from([
      ...porousFacets(biot, biot.networks[i]),
      ...facetsOf(walls === 'no-slip' ? flux : []),
    ]);
    const joint = tangentialPenalty(times(2, viscosity), w, penaltyWeight(w.element, penalty));
    return [dx(2, viscosity, strain(w), strain(test(w))), interiorPenalty(joint, facets)];
  });

export const conservative = (flux: (d: number, order: number) => Element, weighting: Weighting) =>
  ({
    family: 'Conservative, in H(div)',
    holdsTangentsWeakly: true,
    spaces: (d, { order = 1 }) => ({
      displacement: bdm(d, order),
      flux: flux(d, order),
      pressure: discontinuous(d, order - 1),
    }),
    equations: (biot) => [
      hdivSolid(biot),
      biotCoupling(biot),
      storageAndTransfer(biot),
      mixedDarcy(biot),
      viscousStress(biot),
    ],
    blocks: (step) => conservativeBlocks(step, weighting),
  }) satisfies Partial<SchemeDefinition<Own>>;

export const raviartThomasFlow = {
  ...conservative((d, order) => raviartThomas(d, order - 1), darcyWeighting),
  weaknesses: ({ order = 1 }) => (order === 1 ? ['stretch'] : []),
} satisfies Partial<SchemeDefinition>;

/** Fluxes, then pressures cell by cell, then the solid. A first visit to the pressures augments the fluxes' load. */
const withUzawa = {
  splittings: {
    ...splittingsFor({}),
    uzawa: { title: 'Uzawa', options: ['gamma'] },
    'uzawa-equal': { title: 'Uzawa, L₁ = L₂', options: ['gamma'] },
  },
  splitting(step, name, parameters) {
    if (name === 'fixed-stress') return defaultSplitting(step, name, parameters);
    const { gamma } = parameters;
    if (gamma === 0)
      refuse('solver.gamma', 'Uzawa needs a γ greater than 0.', { code: 'unsuited-value' });
    const weighting = uzawaWeighting(step.mesh.dimension, name === 'uzawa', gamma);
    return { blocks: conservativeBlocks(step, weighting), visits: [2, 1, 2, 0] };
  },
} satisfies Partial<SchemeDefinition>;

export const bdmRtP = defineScheme({
  title: 'BDM – RT – P',
  description:
    'Displacement and fluxes with continuous normal components only. It conserves mass at every ' +
    'point, and its accuracy depends on no parameter.',
  options: sharedOptions('integrator', 'order', 'penalty', 'penaliseFreeSides'),
  variants: [{ order: 2 }],
  ...raviartThomasFlow,
  ...withUzawa,
});

export const biotBrinkman = defineScheme({
  title: 'Biot–Brinkman, BDM – BDM – P',
  description:
    'The conservative scheme for fluids with a viscous stress, from Darcy flow to Stokes flow. ' +
    'Give each network its viscosity.',
  options: { ...sharedOptions('integrator', 'order', 'penalty'), ...ownOptions },
  viscous: true,
  ...conservative(bdm, brinkmanWeighting),
  ...withUzawa,
});
