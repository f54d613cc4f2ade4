// The triangles of a tetrahedral mesh that can be seen: its boundary, and where planes cut it.
import type { MeshView } from '../../../run/events.ts';
import type { CellPoint } from '../locate.ts';

/** Keeps the side of `axis = level` that lies towards `keeps`, which is 1 or −1. */
export interface Plane {
  axis: number;
  level: number;
  keeps: number;
}

/** In place of a side of a cell, for a triangle that runs through the cell. */
export const CUT = -1;

/** A corner lies `share` of the way from one corner of its cell to another. */
type Corner = [from: number, to: number, share: number];

export class Surface {
  /** Per triangle. */
  readonly cells: number[] = [];
  /** The corner of the cell that is opposite, or CUT. */
  readonly sides: number[] = [];
  /** Whether it is half of a quadrilateral, joined opposite its second corner. */
  readonly hasSeam: boolean[] = [];
  private readonly corners: Corner[] = [];

  constructor(readonly mesh: MeshView) {}

  add(cell: number, side: number, polygon: Corner[]): void {
    const [a, b, c, d] = polygon;
    if (!c) return;
    for (let half = 2; half < polygon.length; half++) {
      this.cells.push(cell);
      this.sides.push(side);
      this.hasSeam.push(polygon.length === 4);
    }
    this.corners.push(a, b, c);
    if (d) this.corners.push(c, d, a);
  }

  /** Values that are given at the mesh's vertices, at the three corners of each triangle. */
  interpolate(values: Float64Array, components: number): Float64Array {
    const { cells } = this.mesh;
    const result = new Float64Array(components * this.corners.length);
    this.corners.forEach(([from, to, share], corner) => {
      const first = 4 * this.cells[Math.floor(corner / 3)];
      const [a, b] = [components * cells[first + from], components * cells[first + to]];
      for (let c = 0; c < components; c++) {
        result[components * corner + c] = values[a + c] + share * (values[b + c] - values[a + c]);
      }
    });
    return result;
  }

  facetOf(triangle: number): number[] | undefined {
    const [cell, side] = [this.cells[triangle], this.sides[triangle]];
    if (side === CUT) return undefined;
    return SIDES[side].map((corner) => this.mesh.cells[4 * cell + corner]).sort((a, b) => a - b);
  }

  /** The point with these barycentric coordinates in a triangle. */
  pointIn(triangle: number, shares: number[]): CellPoint {
    const weights = [0, 0, 0, 0];
    shares.forEach((weight, corner) => {
      const [from, to, share] = this.corners[3 * triangle + corner];
      weights[from] += weight * (1 - share);
      weights[to] += weight * share;
    });
    return { cell: this.cells[triangle], weights, facet: this.facetOf(triangle) };
  }
}

const SIDES = [
  [1, 2, 3],
  [0, 2, 3],
  [0, 1, 3],
  [0, 1, 2],
];

/** As 4 × cell + side. Sides wait in a list at their lowest vertex until their twin strikes them out. */
function findExterior({ cells, coordinates }: MeshView): number[] {
  const vertexCount = coordinates.length / 3;
  const first = new Int32Array(vertexCount).fill(-1);
  const next = new Int32Array(cells.length);
  const keys = new Float64Array(cells.length);
  for (let side = 0; side < cells.length; side++) {
    const a = cells[side ^ 1];
    const b = cells[side ^ 2];
    const c = cells[side ^ 3];
    const low = Math.min(a, b, c);
    keys[side] = (a + b + c) * vertexCount + Math.max(a, b, c);
    let before = -1;
    let twin = first[low];
    for (; twin >= 0 && keys[twin] !== keys[side]; twin = next[twin]) before = twin;
    if (twin < 0) {
      next[side] = first[low];
      first[low] = side;
    } else if (before < 0) first[low] = next[twin];
    else next[before] = next[twin];
  }
  const exterior: number[] = [];
  for (const head of first) for (let side = head; side >= 0; side = next[side]) exterior.push(side);
  return exterior;
}

const exteriors = new WeakMap<MeshView, number[]>();

/** Positive where the mesh is kept. Vertices all but on the plane count as on it, to avoid slivers. */
function depthsBehind({ coordinates }: MeshView, { axis, level, keeps }: Plane): Float64Array {
  const depths = new Float64Array(coordinates.length / 3).map(
    (_, vertex) => keeps * (coordinates[3 * vertex + axis] - level),
  );
  const slack = 1e-9 * depths.reduce((most, depth) => Math.max(most, Math.abs(depth)), 0);
  return depths.map((depth) => (Math.abs(depth) > slack ? depth : 0));
}

/** The plane between two corners. A corner that is on it is named alone, so repeats can be seen. */
function crossing(kept: number, lost: number, depths: number[]): Corner {
  if (depths[lost] === 0) return [lost, lost, 0];
  return [kept, lost, depths[kept] / (depths[kept] - depths[lost])];
}

const withoutRepeats = (polygon: Corner[]) =>
  polygon.filter(([from, to], n) => polygon.findIndex(([a, b]) => a === from && b === to) === n);

const cornerDepths = ({ cells }: MeshView, cell: number, depths?: Float64Array) =>
  [0, 1, 2, 3].map((corner) => (depths ? depths[cells[4 * cell + corner]] : 1));

function addBoundary(surface: Surface, depths?: Float64Array): void {
  const { mesh } = surface;
  const exterior = exteriors.get(mesh) ?? findExterior(mesh);
  exteriors.set(mesh, exterior);
  for (const facet of exterior) {
    const [cell, side] = [facet >> 2, facet & 3];
    const own = cornerDepths(mesh, cell, depths);
    const polygon: Corner[] = [];
    SIDES[side].forEach((a, n) => {
      const b = SIDES[side][(n + 1) % 3];
      if (own[a] > 0) polygon.push([a, a, 0]);
      if (own[a] > 0 && own[b] <= 0) polygon.push(crossing(a, b, own));
      if (own[a] <= 0 && own[b] > 0) polygon.push(crossing(b, a, own));
    });
    surface.add(cell, side, withoutRepeats(polygon));
  }
}

/** A plane along facets shows the cells on its kept side. */
function addCut(surface: Surface, depths: Float64Array): void {
  const { cells } = surface.mesh;
  for (let at = 0; at < cells.length; at += 4) {
    let keptCount = 0;
    for (let corner = at; corner < at + 4; corner++) if (depths[cells[corner]] > 0) keptCount++;
    if (keptCount % 4 === 0) continue;
    const own = cornerDepths(surface.mesh, at / 4, depths);
    const kept = [0, 1, 2, 3].filter((corner) => own[corner] > 0);
    const lost = [0, 1, 2, 3].filter((corner) => own[corner] <= 0);
    const polygon = kept.flatMap((a) => lost.map((b) => crossing(a, b, own)));
    // Of the four crossings of a quadrilateral, the last two are out of turn.
    if (keptCount === 2) polygon.push(...polygon.splice(2, 1));
    surface.add(at / 4, CUT, withoutRepeats(polygon));
  }
}

/** The whole body, or what one plane leaves of it. */
export function bodySurface(mesh: MeshView, clip?: Plane): Surface {
  const surface = new Surface(mesh);
  const depths = clip && depthsBehind(mesh, clip);
  addBoundary(surface, depths);
  if (depths) addCut(surface, depths);
  return surface;
}

export function sliceSurface(mesh: MeshView, planes: Plane[]): Surface {
  const surface = new Surface(mesh);
  for (const plane of planes) addCut(surface, depthsBehind(mesh, plane));
  return surface;
}
