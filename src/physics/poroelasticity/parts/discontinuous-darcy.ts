// Darcy's law for pressures that jump between cells: the symmetric interior penalty method, with
// given pressures held by Nitsche's.
import {
  given,
  grad,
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
import type { OnFacets, Problem } from '../problem.ts';
import type { Biot, Fluid } from '../schemes/unknowns.ts';
import { mobilityTimes, primalDarcy } from './darcy.ts';

/** The facets between two porous cells. */
export function porousFacets({ mesh, elastic }: Problem): Int32Array {
  const isDry = (at: number) =>
    elastic?.isElastic[Math.floor(mesh.facetSides[at] / (mesh.dimension + 1))];
  return interiorFacets(mesh).filter((facet) => !isDry(2 * facet) && !isDry(2 * facet + 1));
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
  const inside = porousFacets(biot);
  const terms = biot.networks.map((network) => {
    const { q, pressure, fluidWeight } = network;
    const [drains, atDrains] = [facetsOf(pressure), pressurePenalty(network, weight)];
    // ⟨{k fluidWeight}·n, [q]⟩
    const weights = [inside, drains].flatMap((facets) =>
      fluidWeight.map((data) => ({ ...data, facets, bothSides: true })),
    );
    return [
      interiorPenalty(atDrains, drains),
      nitscheData(atDrains, pressure),
      given(weights, mobilityTimes(network, timesNormal(q))),
    ];
  });
  return part('weak_drains', [weight], terms);
}

export function discontinuousDarcy(
  biot: Biot,
  weight: Expression,
  weightInside = weight,
): WeakForm {
  const inside = porousFacets(biot);
  return [
    primalDarcy(biot),
    biot.networks.map((network) => interiorPenalty(pressurePenalty(network, weightInside), inside)),
    weakDrains(biot, weight),
  ];
}
