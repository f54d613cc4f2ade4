// Rodrigo, Gaspar, Adler, Hu, Ohm and Zikatanov, §3.2.2: a linear displacement that is continuous
// only at the centres of facets, and a lumped flux.
import { crouzeixRaviart } from '../fem/elements/crouzeix-raviart.ts';
import { component, inner, onFacets, value, weighted } from '../fem/forms.ts';
import { interiorFacets } from '../fem/interior-penalty.ts';
import { jump } from '../fem/operands.ts';
import type { Field } from '../fem/space.ts';
import type { Network, Problem } from '../models/poroelasticity.ts';
import { Unsupported } from '../fem/unsupported.ts';
import { canLump, lumpedFlux } from './parts/lumped-flux.ts';
import { fluxConditions, fluxInCells, resistance } from './parts/mixed-darcy.ts';
import { compose, times, type Part } from './parts/part.ts';
import { restingStressOnJumps } from './parts/resting-state.ts';
import { elasticity } from './parts/solid.ts';
import type { Scheme } from './scheme.ts';
import { threeFieldSplittings } from './three-field-blocks.ts';
import { inOrder, threeFieldDiscretisation, threeFields } from './three-field.ts';

/**
 * 2μη Σ h⁻¹ ∫ [u]·[v], without which cells could turn against each other at no cost. Where a
 * component is given on the boundary, its jump is the difference from that. On a loaded boundary
 * the term would act as a spring.
 */
function jumpPenalty({ mesh, mu, displacement }: Problem, u: Field, eta: number): Part {
  const coefficient = times(2 * eta, mu);
  const weight = ({ h }: { h: number }) => 1 / h;
  const held = displacement.flatMap(({ facets, f, component: axis }) => {
    if (typeof axis !== 'number') return [];
    const exterior = facets.filter((facet) => mesh.facetSides[2 * facet + 1] < 0);
    return { facets: exterior, f, operator: (field: Field) => component(field, axis) };
  });
  const penalised = [
    onFacets(interiorFacets(mesh), inner(coefficient, jump(value(u)))),
    ...held.map(({ facets, operator }) => onFacets(facets, inner(coefficient, operator(u)))),
  ];
  return {
    form: penalised.map((term) => weighted(weight, term)),
    loads: held.map((data) => ({ field: u, ...data, factor: 1, coefficient, weight })),
  };
}

/** Unless the scenario chooses, it is lumped wherever that is consistent. */
function isLumped({ mesh }: Problem, network: Network, choice?: 'lumped' | 'exact'): boolean {
  const lumps = choice !== 'exact' && canLump(mesh, network);
  if (lumps || choice !== 'lumped') return lumps;
  throw new Unsupported(
    'method.fluxMass',
    'Lumping needs a Delaunay mesh and a mobility that is the same in every direction. Use "exact".',
  );
}

export const crRt0P0: Scheme = {
  title: 'Crouzeix–Raviart – RT0 – P0',
  family: 'Three fields, low order',
  description:
    'Nonconforming linear displacement with a penalty on its jumps, free of locking. On Delaunay ' +
    'meshes the flux is lumped, which stops the pressure overshooting in short steps.',
  options: ['integrator', 'fluxMass', 'penalty'],
  weaknesses: ({ fluxMass }, problem) =>
    problem?.networks.every((network) => isLumped(problem, network, fluxMass))
      ? ['weight']
      : ['stretch', 'weight'],
  dimensions: [2, 3],
  solvers: ['auto', 'direct', 'block', 'split'],
  splittings: threeFieldSplittings,
  order: 1,
  fields: (d, networks) => inOrder(threeFields(crouzeixRaviart(d, d), networks)),
  discretise(problem, tau, { fluxMass, penalty = 0.5 }) {
    const { mesh, networks } = problem;
    const unknowns = threeFields(crouzeixRaviart(mesh.dimension, mesh.dimension), networks.length);
    const { u, w, p } = unknowns;
    const masses = networks.flatMap((network, i) => {
      const mass = resistance(network, tau, w[i]);
      return isLumped(problem, network, fluxMass) ? mass.map(lumpedFlux) : mass;
    });
    return threeFieldDiscretisation(
      problem,
      tau,
      unknowns,
      compose(
        elasticity(problem, u),
        jumpPenalty(problem, u, penalty),
        restingStressOnJumps(problem, u),
      ),
      compose({ form: masses }, fluxConditions(problem, tau, w), fluxInCells(problem, tau, w, p)),
    );
  },
};
