// Darcy's law put into the mass balances, for pressures that jump between cells: the symmetric
// interior penalty method, with given pressures held by Nitsche's. Each balance is scaled by −τ.
import { gradient, value, type Operand } from '../../fem/forms.ts';
import { interiorFacets, interiorPenalty, nitscheLoads } from '../../fem/interior-penalty.ts';
import type { Load } from '../../fem/loads.ts';
import { mapped, normalPart, timesNormal } from '../../fem/operands.ts';
import type { Weight } from '../../fem/sizes.ts';
import type { Field } from '../../fem/space.ts';
import { mobilityBound, mobilityTensor } from '../../models/mobility.ts';
import type { Network, Problem } from '../../models/poroelasticity.ts';
import { compose, times, type Part } from './part.ts';
import { primalDarcy } from './primal-darcy.ts';

/** k times a vector, as a sum of coefficients times operands. */
export function timesMobility({ k, resistivity }: Network, vector: Operand) {
  if (!resistivity) return [{ coefficient: k, operand: vector }];
  const d = vector.size;
  return mobilityTensor(resistivity).map((coefficient, n) => ({
    coefficient,
    operand: mapped(vector, d, (a, b) => Number(a * d + b === n)),
  }));
}

/** The facets between two porous cells. */
function porousFacets({ mesh, elastic }: Problem): Int32Array {
  const isDry = (at: number) =>
    elastic?.isElastic[Math.floor(mesh.facetSides[at] / (mesh.dimension + 1))];
  return interiorFacets(mesh).filter((facet) => !isDry(2 * facet) && !isDry(2 * facet + 1));
}

export function drainedFacets({ pressure }: Network): Int32Array {
  return Int32Array.from(pressure.flatMap(({ facets }) => [...facets]));
}

function jumpTerms(
  network: Network,
  tau: number,
  p: Field,
  inside: Int32Array,
  penalty: Weight,
  penaltyInside: Weight,
) {
  const drains = drainedFacets(network);
  const traces = [value(p)];
  const bound = { coefficient: times(-tau, mobilityBound(network)), traces, fluxes: [], penalty };
  const consistent = timesMobility(network, gradient(p)).map(({ coefficient, operand }) => ({
    coefficient: times(-tau, coefficient),
    traces,
    fluxes: [normalPart(operand)],
    penalty: () => 0,
  }));
  const pieces = [bound, ...consistent];
  const on = (facets: Int32Array, penalty: Weight) =>
    [{ ...bound, penalty }, ...consistent].flatMap((each) => interiorPenalty({ ...each, facets }));
  // ⟨{k fluidWeight}·n, [q]⟩
  const weight = (facets: Int32Array) =>
    network.fluidWeight.flatMap((data) =>
      timesMobility(network, timesNormal(value(p))).map(({ coefficient, operand }): Load => {
        const operator = () => operand;
        return { field: p, ...data, operator, coefficient, facets, bothSides: true, factor: tau };
      }),
    );
  const given = network.pressure.flatMap((data) => pieces.flatMap((e) => nitscheLoads(e, data)));
  const outflow = on(drains, penalty);
  const conduction = on(inside, penaltyInside);
  return {
    form: [...conduction, ...outflow],
    conduction,
    outflow,
    loads: [...given, ...weight(inside), ...weight(drains)],
  } satisfies Part;
}

export function discontinuousDarcy(
  problem: Problem,
  tau: number,
  p: Field[],
  penalty: Weight,
  penaltyInside = penalty,
) {
  const inside = porousFacets(problem);
  return compose(
    { ...primalDarcy(problem, tau, p), constraints: [] },
    ...problem.networks.map((network, i) =>
      jumpTerms(network, tau, p[i], inside, penalty, penaltyInside),
    ),
  );
}
