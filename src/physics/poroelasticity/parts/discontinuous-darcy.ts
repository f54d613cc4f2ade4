// Darcy's law for pressures that jump between cells: the symmetric interior penalty method, with
// given pressures held by Nitsche's.
import {
  given,
  grad,
  hybridPenalty,
  sum,
  interiorPenalty,
  named,
  nitscheData,
  normalPart,
  part,
  times,
  timesNormal,
} from '../../../fem/algebra/index.ts';
import type { Expression, Penalty, WeakForm } from '../../../fem/algebra/index.ts';
import { interiorFacets } from '../../../mesh/interior-facets.ts';
import { mobilityBound } from '../mobility.ts';
import type { Network, OnFacets, Problem } from '../problem.ts';
import type { Biot, Fluid } from '../schemes/unknowns.ts';
import { mobilityTimes, primalDarcy } from './darcy.ts';
import { interiorDrains, restrictedTo } from '../drains.ts';

/** The facets between two porous cells, except for those where this network is drained. */
export function porousFacets({ mesh, elastic }: Problem, network?: Network): Int32Array {
  const drained = new Set(network && facetsOf(interiorDrains(mesh, network)));
  const isDry = (at: number) =>
    elastic?.isElastic[Math.floor(mesh.facetSides[at] / (mesh.dimension + 1))];
  return interiorFacets(mesh).filter(
    (facet) => !isDry(2 * facet) && !isDry(2 * facet + 1) && !drained.has(facet),
  );
}

export const facetsOf = (data: OnFacets[]) =>
  Int32Array.from(data.flatMap(({ facets }) => [...facets]));

export const pressurePenalty = (network: Fluid, weight: Expression): Penalty => ({
  trace: network.p,
  flux: normalPart(mobilityTimes(network, grad(network.p))),
  penalty: times(named('k_max', mobilityBound(network)), weight),
});

/** Nitsche's terms where a pressure is given, and what the fluid's weight adds to the flux through facets. */
export function weakDrains(biot: Biot, weight: Expression): WeakForm {
  const terms = biot.networks.map((network) => {
    const { q, fluidWeight } = network;
    const inside = porousFacets(biot, network);
    const pressure = restrictedTo('outside', biot.mesh, network.pressure);
    const [drains, atDrains] = [facetsOf(pressure), pressurePenalty(network, weight)];
    // ⟨{k fluidWeight}·n, [q]⟩
    const weights = [inside, drains].flatMap((facets) =>
      fluidWeight.map((data) => ({ ...data, facets, bothSides: true })),
    );
    return [
      interiorPenalty(atDrains, drains),
      nitscheData(atDrains, pressure),
      given(weights, mobilityTimes(network, timesNormal(q))),
      // A drain inside the mesh is a boundary to the cells on either side.
      interiorDrains(biot.mesh, network).map(({ f, ...sides }) => [
        hybridPenalty(atDrains, sum(), sides.facets),
        nitscheData(atDrains, [{ f, ...sides }]),
        given(
          fluidWeight.map((data) => ({ ...data, ...sides })),
          mobilityTimes(network, timesNormal(q)),
        ),
      ]),
    ];
  });
  return part('weak_drains', [weight], terms);
}

/** Darcy’s law for a pressure that jumps between cells, by an interior penalty of this weight. */
export function discontinuousDarcy(
  biot: Biot,
  weight: Expression,
  weightInside = weight,
): WeakForm {
  return [
    primalDarcy(biot),
    biot.networks.map((network) =>
      interiorPenalty(pressurePenalty(network, weightInside), porousFacets(biot, network)),
    ),
    weakDrains(biot, weight),
  ];
}
