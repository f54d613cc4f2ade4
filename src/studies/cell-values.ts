import { CellGeometry } from '../mesh/geometry.ts';
import { Mesh } from '../mesh/mesh.ts';
import type { FieldView } from '../run/events.ts';
import type { Snapshot } from './attempt.ts';

export function meshOf({ mesh: { dimension, coordinates, cells } }: Snapshot): Mesh {
  return new Mesh({ dimension, coordinates, cells });
}

export const pressuresOf = ({ fields }: Snapshot): FieldView[] =>
  fields.filter(({ quantity }) => quantity === 'pressure');

/** A scalar field at barycentric coordinates in a cell. */
export function valueAt(mesh: Mesh, field: FieldView, cell: number, weights: ArrayLike<number>) {
  if (field.location === 'cell') return field.values[cell];
  const corners = mesh.cells.subarray(weights.length * cell, weights.length * (cell + 1));
  return corners.reduce((sum, vertex, corner) => sum + weights[corner] * field.values[vertex], 0);
}

/** The places of neighbouring values: across facets, or along edges if continuous. */
export function neighbourPairs(snapshot: Snapshot, { location }: FieldView): [number, number][] {
  const mesh = meshOf(snapshot);
  const ends =
    location === 'vertex'
      ? mesh.entities(1).vertices
      : mesh.facetSides.map((side) => Math.floor(side / (mesh.dimension + 1)));
  const pairs: [number, number][] = [];
  for (let at = 0; at < ends.length; at += 2)
    if (ends[at + 1] >= 0) pairs.push([ends[at], ends[at + 1]]);
  return pairs;
}

/** The differences between neighbouring values, but for those within one polygon. */
export function neighbourJumps(snapshot: Snapshot, field: FieldView): number[] {
  const polygonOf = field.location === 'cell' ? snapshot.mesh.polygons?.ofCell : undefined;
  return neighbourPairs(snapshot, field)
    .filter(([a, b]) => !polygonOf || polygonOf[a] !== polygonOf[b])
    .map(([a, b]) => field.values[a] - field.values[b]);
}

/** For each entry of ∇u, its value in each cell, with u linear between its vertex values. */
export function cellGradients(snapshot: Snapshot): number[][] {
  const mesh = meshOf(snapshot);
  const { dimension: d, cells, cellCount } = mesh;
  const u = snapshot.fields.find(({ quantity }) => quantity === 'displacement')!.values;
  const geometry = new CellGeometry(mesh);
  const entries = Array.from({ length: d * d }, () => new Array<number>(cellCount).fill(0));
  for (let cell = 0; cell < cellCount; cell++) {
    const { gradients } = geometry.moveTo(cell);
    for (let corner = 0; corner <= d; corner++) {
      const vertex = cells[(d + 1) * cell + corner];
      for (let k = 0; k < d * d; k++) {
        entries[k][cell] += u[d * vertex + Math.floor(k / d)] * gradients[d * corner + (k % d)];
      }
    }
  }
  return entries;
}
