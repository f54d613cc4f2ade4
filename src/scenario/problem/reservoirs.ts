// Wells and Windkessels: boundaries whose one pressure is unknown.
import {
  constantFunction,
  evaluateAtPoints,
  valueAt,
  type PointFunction,
} from '../../fem/point-function.ts';
import { dot } from '../../linalg/plain-vectors.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { cellsAtVertices, entitiesAt, pointAt } from '../../mesh/sites.ts';
import type { Drain, Network, OnFacets, Problem } from '../../physics/poroelasticity/problem.ts';
import { refuse } from '../../refusals/errors.ts';
import { toFunction } from '../../expressions/reader.ts';
import type { Reservoir } from '../../time/step-equations.ts';
import type { ReservoirData } from './conditions.ts';

/** Each takes a solve of its own for every length of step. */
const MOST_RESERVOIRS = 100;

/** The drains of one network, each with the data of its reservoir if it has one. */
export type Drains = (Drain & { data?: ReservoirData })[];

function verticesOf(mesh: Mesh, { facets, sites }: Drain): number[] {
  const d = mesh.dimension;
  const corners = [...facets].flatMap((facet) => [
    ...mesh.facets.vertices.subarray(facet * d, facet * d + d),
  ]);
  return [...new Set([...corners, ...entitiesAt(mesh, sites, 0)])];
}

/** The pressure in a column of the network's fluid that stands in the drain, less that at its top. */
function standingColumn(
  mesh: Mesh,
  drain: Drain,
  { fluidWeight }: Pick<Network, 'fluidWeight'>,
): PointFunction {
  const vertices = verticesOf(mesh, drain);
  const [around] = cellsAtVertices(mesh, vertices.slice(0, 1));
  const points = vertices.map((vertex) => pointAt(mesh, vertex));
  const weightIn = (cell: number) => {
    const acting = fluidWeight.filter(({ cells }) => cells?.includes(cell) ?? true);
    const parts = acting.map(({ f }) => evaluateAtPoints(f, [points[0]], 0)[0]);
    return points[0].map((_, a) => parts.reduce((sum, part) => sum + part[a], 0));
  };
  const weight = around.map(({ cell }) => weightIn(cell)).find((each) => each.some(Boolean));
  if (!weight) return constantFunction([0]);
  const top = points.reduce((least, point) => Math.min(least, dot(weight, point)), Infinity);
  return {
    components: 1,
    steady: true,
    evaluate: (x, count) => [
      new Float64Array(count).map((_, n) => weight.reduce((sum, w, a) => sum + w * x[a][n], -top)),
    ],
  };
}

/** Unless it is given, its reference pressure is that with which the fluid beside it starts. */
function reservoirOf(data: ReservoirData, resting: number): Reservoir {
  const { name, compliance, resistance = Infinity, initial } = data;
  const reference = data.reference ? toFunction(data.reference) : constantFunction([resting]);
  return {
    name,
    openings: [],
    rate: toFunction(data),
    compliance,
    conductance: 1 / resistance,
    reference,
    initial: initial ?? valueAt(reference, 0),
  };
}

/** Joins the drains to their reservoirs, and gives the load of those that press on their walls. */
export function joinReservoirs(
  mesh: Mesh,
  drains: Drains[],
  networks: Pick<Network, 'fluidWeight' | 'initialPressure'>[],
): Pick<Problem, 'reservoirs'> & { pressures: Drain[][]; walls: OnFacets[] } {
  const reservoirs = new Map<ReservoirData, Reservoir>();
  const walls: OnFacets[] = [];
  const pressures = drains.map((own, network) =>
    own.map(({ data, ...drain }): Drain => {
      if (!data) return drain;
      const f = standingColumn(mesh, drain, networks[network]);
      if (!reservoirs.has(data)) {
        const place = [pointAt(mesh, verticesOf(mesh, drain)[0])];
        const [[resting], [column]] = [networks[network].initialPressure, f].flatMap((each) =>
          evaluateAtPoints(each, place, 0),
        );
        reservoirs.set(data, reservoirOf(data, resting - column));
        if (data.isWall) walls.push({ facets: drain.facets, f });
        if (reservoirs.size > MOST_RESERVOIRS)
          refuse(
            data.path,
            `Give at most ${MOST_RESERVOIRS} wells and Windkessels. A flux or a source has no such limit.`,
          );
      }
      const reservoir = reservoirs.get(data)!;
      reservoir.openings.push({ balance: network, facets: drain.facets, f });
      return { ...drain, f, reservoir };
    }),
  );
  return { reservoirs: [...reservoirs.values()], pressures, walls };
}
