// A deflection on a regular grid of triangles, as a surface in space.
import type { MeshView } from '../../../../run/events.ts';
import { toneOf } from '../../../field/colourMaps.ts';
import { extentOf, type Extent } from '../../../field/locate.ts';
import type { SolidPane } from '../../../field/paneStore.ts';
import { sceneUnits } from '../../../field/solid/orbit.ts';
import { roundDown } from '../../../../io/figures/ticks.ts';

/** The most that the largest deflection may take of the longer side. */
const RELIEF = 0.25;
/** Stronger than a solid's, since only shading shows a gentle slope. */
const SHADING = 3;

export interface Relief {
  mesh: MeshView;
  extent: Extent;
  exaggeration: number;
  /** The largest deflection of all frames. */
  peak: number;
  /** Vertices along x and y. */
  counts: number[];
}

export function reliefOf(mesh: MeshView, largest: number): Relief {
  const { min, max } = extentOf(mesh);
  const peak = largest > 1e-200 ? largest : 1;
  const height = RELIEF * Math.max(max[0] - min[0], max[1] - min[1]);
  const across = mesh.coordinates.findIndex((y, at) => at % 2 === 1 && y > min[1]) >> 1;
  return {
    mesh,
    peak,
    extent: { min: [min[0], min[1], -height], max: [max[0], max[1], height] },
    exaggeration: roundDown(height / peak),
    counts: [across, mesh.coordinates.length / 2 / across],
  };
}

function normalAt({ mesh, counts, exaggeration }: Relief, u: Float64Array, vertex: number) {
  const indices = [vertex % counts[0], Math.floor(vertex / counts[0])];
  const [x, y] = [1, counts[0]].map((stride, a) => {
    const from = indices[a] > 0 ? vertex - stride : vertex;
    const to = indices[a] < counts[a] - 1 ? vertex + stride : vertex;
    const run = mesh.coordinates[2 * to + a] - mesh.coordinates[2 * from + a];
    return (exaggeration * (u[from] - u[to])) / run;
  });
  const length = Math.hypot(x, y, 1);
  return [x / length, y / length, 1 / length];
}

export function cornersOf(relief: Relief, u: Float64Array): SolidPane['corners'] {
  const { mesh, extent, exaggeration, peak } = relief;
  const toScene = sceneUnits(extent);
  const perCorner = (size: number, at: (vertex: number) => number[]) => {
    const ofVertex = Array.from(u, (_, vertex) => at(vertex));
    const values = new Float32Array(size * mesh.cells.length);
    for (let k = 0; k < values.length; k++) {
      values[k] = ofVertex[mesh.cells[Math.floor(k / size)]][k % size];
    }
    return { size, values };
  };
  const placeOf = (n: number) =>
    [mesh.coordinates[2 * n], mesh.coordinates[2 * n + 1], exaggeration * u[n]].map(toScene);
  return {
    position: perCorner(3, placeOf),
    tone: perCorner(1, (n) => [toneOf(u[n], { min: -peak, max: peak })]),
    facing: perCorner(3, (n) => normalAt(relief, u, n)),
    finish: perCorner(3, () => [0, SHADING, 1]),
    paint: { size: 4, values: new Float32Array(4 * mesh.cells.length) },
  };
}

/** The edge of a box, as points in space at the surface's nearest vertices' height. */
export function outlineOf(
  { extent, counts, exaggeration }: Relief,
  u: Float64Array,
  box: number[],
) {
  const { min, max } = extent;
  const [left, bottom, right, top] = box.map((x, n) =>
    Math.max(min[n % 2], Math.min(max[n % 2], x)),
  );
  const [xs, ys] = [
    [left, right, right, left, left],
    [bottom, bottom, top, top, bottom],
  ];
  const indexOf = (x: number, a: number) =>
    Math.round(((counts[a] - 1) * (x - min[a])) / (max[a] - min[a]));
  return [0, 1, 2, 3].flatMap((side) => {
    const a = side % 2;
    const [from, to] = [side, side + 1].map((corner) => indexOf([xs, ys][a][corner], a));
    const length = Math.max(1, Math.abs(to - from));
    return Array.from({ length }, (_, n) => {
      const [x, y] = [xs, ys].map(
        (ends) => ends[side] + (n / length) * (ends[side + 1] - ends[side]),
      );
      return [x, y, exaggeration * u[indexOf(x, 0) + counts[0] * indexOf(y, 1)]];
    });
  });
}
