// Displacement and fluxes in H(div), with the pressure space equal to their divergences, so that
// each mass balance holds at every point: Hong, Kraus, Lymbery and Philo (2019), equation (36), and
// for viscous fluids Hong, Kraus, Kuchta, Lymbery, Mardal and Rognes (2022), equation (4.1).
import type { Element } from '../fem/element.ts';
import { bdm, raviartThomas } from '../fem/elements/hdiv.ts';
import { discontinuous } from '../fem/elements/lagrange.ts';
import { inner, strain } from '../fem/forms.ts';
import { interiorFacets } from '../fem/interior-penalty.ts';
import type { Field } from '../fem/space.ts';
import type { NamedSplitting } from '../fem/system.ts';
import type { Problem } from '../models/poroelasticity.ts';
import { Unsupported } from '../fem/unsupported.ts';
import {
  brinkmanWeighting,
  conservativeBlocks,
  darcyWeighting,
  uzawa,
  uzawaWeighting,
  type Weighting,
} from './conservative-blocks.ts';
import type { MethodOptions } from './options.ts';
import { biotCoupling, fluidData, storageAndTransfer } from './parts/fluid.ts';
import { hdivSolid, penaltyWeight, tangentialPenalty } from './parts/hdiv-solid.ts';
import { mixedDarcy } from './parts/mixed-darcy.ts';
import { compose, hintsFor, inPores, perNetwork, times, type Part } from './parts/part.ts';
import type { Scheme } from './scheme.ts';
import { fixedStress, threeFieldSplittings } from './three-field-blocks.ts';
import { inOrder, type ThreeFields } from './three-field.ts';

/** Brinkman's term τ ∫ 2 viscosity ε(w):ε(r). Without walls that hold it, the fluid slips. */
function viscousStress(problem: Problem, tau: number, w: Field[], options: MethodOptions): Part {
  const form = problem.networks.flatMap(({ viscosity, flux }, i) => {
    if (!viscosity) return [];
    const walls = options.walls === 'no-slip' ? flux.flatMap(({ facets }) => [...facets]) : [];
    const facets = Int32Array.from([...interiorFacets(problem.mesh), ...walls]);
    const coefficient = times(2 * tau, viscosity);
    const penalty = penaltyWeight(w[i].element, options.penalty);
    return [
      inner(coefficient, strain(w[i])),
      ...tangentialPenalty(coefficient, w[i], facets, penalty),
    ];
  });
  return { form };
}

const splittings: Record<string, NamedSplitting> = {
  ...threeFieldSplittings,
  uzawa: { title: 'Uzawa', options: ['gamma'] },
  'uzawa-equal': { title: 'Uzawa, L₁ = L₂', options: ['gamma'] },
};

function conservative(flux: (d: number, order: number) => Element, weighting: Weighting) {
  const unknownsOf = (d: number, n: number, { order = 1 }: MethodOptions): ThreeFields => ({
    u: { name: 'u', element: bdm(d, order) },
    w: perNetwork('w', n, { element: flux(d, order) }),
    p: perNetwork('p', n, { element: discontinuous(d, order - 1), multiplier: true }),
  });
  return {
    dimensions: [2, 3],
    solvers: ['auto', 'direct', 'block', 'split'],
    splittings,
    order: 1,
    fields: (d, networks, options) => inOrder(unknownsOf(d, networks, options)),
    discretise(problem, tau, options) {
      const d = problem.mesh.dimension;
      const all = unknownsOf(d, problem.networks.length, options);
      const unknowns = { u: all.u, w: inPores(problem, all.w), p: inPores(problem, all.p) };
      const { u, w, p } = unknowns;
      return {
        ...compose(
          hdivSolid(problem, u, options),
          mixedDarcy(problem, tau, w, p),
          viscousStress(problem, tau, w, options),
          biotCoupling(problem, u, p),
          storageAndTransfer(problem, tau, p),
          fluidData(problem, tau, p),
        ),
        fields: inOrder(unknowns),
        displacement: u,
        fluxes: w,
        pressures: p,
        // The spaces are nested, so plain interpolation keeps a displacement free of divergence.
        hints: hintsFor(problem, []),
        blocks: () => conservativeBlocks(problem, tau, unknowns, weighting),
        splitting(name, parameters) {
          if (name === 'fixed-stress') return fixedStress(problem, unknowns, parameters);
          const { gamma } = parameters;
          if (gamma === 0) throw new Unsupported('solver.gamma', 'Uzawa needs a γ greater than 0.');
          return uzawa(problem, tau, unknowns, uzawaWeighting(d, name === 'uzawa', gamma));
        },
      };
    },
  } satisfies Partial<Scheme>;
}

export const bdmRtP: Scheme = {
  title: 'BDM – RT – P',
  family: 'Conservative, in H(div)',
  description:
    'Displacement and fluxes with continuous normal components only. It conserves mass at every ' +
    'point, and its accuracy depends on no parameter.',
  options: ['integrator', 'order', 'penalty', 'penaliseFreeSides'],
  variants: [{ order: 2 }],
  weaknesses: ({ order = 1 }) => (order === 1 ? ['stretch'] : []),
  elasticRegions: true,
  ...conservative((d, order) => raviartThomas(d, order - 1), darcyWeighting),
};

export const biotBrinkman: Scheme = {
  title: 'Biot–Brinkman, BDM – BDM – P',
  family: 'Conservative, in H(div)',
  description:
    'The conservative scheme for fluids with a viscous stress, from Darcy flow to Stokes flow. ' +
    'Give each network its viscosity.',
  options: ['integrator', 'order', 'penalty', 'walls'],
  viscous: true,
  ...conservative(bdm, brinkmanWeighting),
};
