import { enumerateEntities } from '../../mesh/entities.ts';
import type { FieldView, MeshView } from '../../run/events.ts';

export interface Bounds {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

export interface CellPoint {
  cell: number;
  /** Barycentric coordinates, in the order of the cell's vertices. */
  weights: number[];
  /** Where a solid is picked on its boundary: the vertices of that facet, in rising order. */
  facet?: number[];
}

/** The box round a mesh, with one entry per direction. */
export interface Extent {
  min: number[];
  max: number[];
}

export type Locator = (...point: number[]) => CellPoint | undefined;

const wholes = new WeakMap<MeshView, MeshView>();

/** Gives a stage's mesh the extent of the whole, so that the view stays as cells come and go. */
export function framedBy(whole: MeshView, part = whole): MeshView {
  wholes.set(part, whole);
  return part;
}

/** Round all the meshes, which must have the same dimension. */
export function extentOf(...meshes: MeshView[]): Extent {
  const d = meshes[0]?.dimension ?? 2;
  const [min, max] = [Infinity, -Infinity].map((start) => new Array<number>(d).fill(start));
  for (const { coordinates } of meshes.map((mesh) => wholes.get(mesh) ?? mesh)) {
    for (let at = 0; at < coordinates.length; at++) {
      min[at % d] = Math.min(min[at % d], coordinates[at]);
      max[at % d] = Math.max(max[at % d], coordinates[at]);
    }
  }
  return { min, max };
}

export function boundsOf(...meshes: MeshView[]): Bounds {
  const { min, max } = extentOf(...meshes);
  return { left: min[0], right: max[0], bottom: min[1], top: max[1] };
}

export const longerSide = ({ left, right, bottom, top }: Bounds) =>
  Math.max(right - left, top - bottom);

/** Each corner's weight is the signed volume between the point and the opposite side. */
function weightsIn({ dimension: d, cells, coordinates }: MeshView, cell: number, point: number[]) {
  const arm = (corner: number, axis: number) =>
    coordinates[d * cells[(d + 1) * cell + corner] + axis] - point[axis];
  const area = (i: number, j: number) => arm(i, 0) * arm(j, 1) - arm(j, 0) * arm(i, 1);
  const volume = (i: number, j: number, k: number) =>
    arm(i, 2) * area(j, k) + arm(j, 2) * area(k, i) + arm(k, 2) * area(i, j);
  const parts =
    d === 1
      ? [arm(1, 0), -arm(0, 0)]
      : d === 2
        ? [area(1, 2), area(2, 0), area(0, 1)]
        : [volume(1, 2, 3), volume(0, 3, 2), volume(0, 1, 3), volume(0, 2, 1)];
  const total = parts.reduce((sum, part) => sum + part);
  return parts.map((part) => part / total);
}

/** Sorts the cells into a grid of buckets, each a linked list. */
function buildLocator(mesh: MeshView): Locator {
  const { dimension: d, cells, coordinates } = mesh;
  const { min, max } = extentOf(mesh);
  const cellCount = cells.length / (d + 1);
  const side = Math.ceil((cellCount / 8) ** (1 / d));
  const slot = (x: number, a: number) =>
    Math.max(0, Math.min(side - 1, Math.floor((side * (x - min[a])) / (max[a] - min[a]))));
  const first = new Int32Array(side ** d).fill(-1);
  const next: number[] = [];
  const members: number[] = [];
  const [from, to] = [new Int32Array(3), new Int32Array(3)];
  for (let cell = 0; cell < cellCount; cell++) {
    for (let a = 0; a < d; a++) {
      from[a] = side;
      to[a] = 0;
      for (let corner = (d + 1) * cell; corner < (d + 1) * (cell + 1); corner++) {
        const at = slot(coordinates[d * cells[corner] + a], a);
        from[a] = Math.min(from[a], at);
        to[a] = Math.max(to[a], at);
      }
    }
    for (let k = from[2]; k <= to[2]; k++) {
      for (let j = from[1]; j <= to[1]; j++) {
        for (let i = from[0]; i <= to[0]; i++) {
          const bucket = side * (side * k + j) + i;
          next.push(first[bucket]);
          first[bucket] = members.push(cell) - 1;
        }
      }
    }
  }
  return (...point) => {
    const bucket = point.reduceRight((index, x, a) => side * index + slot(x, a), 0);
    for (let entry = first[bucket]; entry >= 0; entry = next[entry]) {
      const weights = weightsIn(mesh, members[entry], point);
      if (weights.every((weight) => weight >= -1e-9)) return { cell: members[entry], weights };
    }
    return undefined;
  };
}

const locators = new WeakMap<MeshView, Locator>();

export function locatorOf(mesh: MeshView): Locator {
  const locator = locators.get(mesh) ?? buildLocator(mesh);
  locators.set(mesh, locator);
  return locator;
}

type Sampled = Pick<FieldView, 'location' | 'components' | 'values' | 'midpoints'>;

const knownEdges = new WeakMap<Int32Array, Int32Array>();

/** Cell after cell, numbered as a field's midpoints are. */
function edgesOf({ dimension: d, cells, coordinates }: MeshView): Int32Array {
  if (!knownEdges.has(cells)) {
    const edges =
      d === 1
        ? new Int32Array(cells.length / 2).map((_, cell) => cell)
        : enumerateEntities(cells, d + 1, coordinates.length / d, 2).ofCell;
    knownEdges.set(cells, edges);
  }
  return knownEdges.get(cells)!;
}

/** Each edge ij adds 4 λᵢ λⱼ times what the linear part leaves over at its middle. */
function addQuadraticPart(mesh: MeshView, field: Sampled, point: CellPoint, sample: number[]) {
  const { values, components, midpoints } = field;
  const { cell, weights } = point;
  const [edges, corners] = [edgesOf(mesh), weights.length];
  let edge = (cell * corners * (corners - 1)) / 2;
  for (let i = 0; i < corners; i++) {
    for (let j = i + 1; j < corners; j++, edge++) {
      const from = components * mesh.cells[corners * cell + i];
      const to = components * mesh.cells[corners * cell + j];
      for (let c = 0; c < components; c++) {
        const chord = (values[from + c] + values[to + c]) / 2;
        sample[c] +=
          4 * weights[i] * weights[j] * (midpoints![components * edges[edge] + c] - chord);
      }
    }
  }
}

export function sampleField(mesh: MeshView, field: Sampled, point: CellPoint): number[] {
  const { values, components } = field;
  const { cell, weights } = point;
  const sample = new Array<number>(components).fill(0);
  for (let c = 0; c < components; c++) {
    if (field.location === 'cell') sample[c] = values[components * cell + c];
    else
      weights.forEach(
        (w, i) => (sample[c] += w * values[components * mesh.cells[weights.length * cell + i] + c]),
      );
  }
  if (field.midpoints) addQuadraticPart(mesh, field, point, sample);
  return sample;
}

export function positionOf(mesh: MeshView, point: CellPoint): number[] {
  const { dimension: components, coordinates: values } = mesh;
  return sampleField(mesh, { location: 'vertex', components, values }, point);
}
