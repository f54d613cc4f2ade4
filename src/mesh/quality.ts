import { CellGeometry } from './geometry.ts';
import type { Mesh } from './mesh.ts';
import { cornersOf, meanOf } from './places.ts';

export interface CellQuality {
  /** A cell's longest edge over its least height. `at` is the centre of the most stretched. */
  aspectRatio: { median: number; max: number; at: number[] };
  /** Between the sides of a cell, in degrees: dihedral angles in 3D. */
  angles: { min: number; max: number };
  edges: { min: number; max: number };
}

/** Lengths, areas or volumes by name. */
export type GroupMeasures = Record<'boundaries' | 'regions', Record<string, number>>;

function edgeSquare({ dimension: d, corners }: CellGeometry, i: number, j: number): number {
  let sum = 0;
  for (let a = 0; a < d; a++) sum += (corners[i * d + a] - corners[j * d + a]) ** 2;
  return sum;
}

function gradientProduct({ dimension: d, gradients }: CellGeometry, i: number, j: number): number {
  let sum = 0;
  for (let a = 0; a < d; a++) sum += gradients[i * d + a] * gradients[j * d + a];
  return sum;
}

/** The longest edge over the least height; not finite for a flat cell. */
export function aspectRatio(cell: CellGeometry): number {
  let [longest, steepest] = [0, 0];
  for (let i = 0; i <= cell.dimension; i++) {
    for (let j = 0; j < i; j++) longest = Math.max(longest, edgeSquare(cell, i, j));
    steepest = Math.max(steepest, gradientProduct(cell, i, i));
  }
  return Math.sqrt(longest * steepest);
}

export function cellQuality(mesh: Mesh): CellQuality {
  const geometry = new CellGeometry(mesh);
  const ratios = new Float64Array(mesh.cellCount);
  let [shortest, longest, leastCosine, greatestCosine, worst] = [Infinity, 0, 1, -1, 0];
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    ratios[cell] = aspectRatio(geometry.moveTo(cell));
    if (ratios[cell] > ratios[worst]) worst = cell;
    for (let i = 1; i <= mesh.dimension; i++) {
      for (let j = 0; j < i; j++) {
        shortest = Math.min(shortest, edgeSquare(geometry, i, j));
        longest = Math.max(longest, edgeSquare(geometry, i, j));
        const squares = gradientProduct(geometry, i, i) * gradientProduct(geometry, j, j);
        const cosine = -gradientProduct(geometry, i, j) / Math.sqrt(squares);
        leastCosine = Math.min(leastCosine, cosine);
        greatestCosine = Math.max(greatestCosine, cosine);
      }
    }
  }
  const degrees = (cosine: number) =>
    (180 / Math.PI) * Math.acos(Math.max(-1, Math.min(1, cosine)));
  const [max, at] = [ratios[worst], meanOf(cornersOf(mesh, worst))];
  return {
    aspectRatio: { median: ratios.sort()[ratios.length >> 1], max, at },
    angles: { min: degrees(greatestCosine), max: degrees(leastCosine) },
    edges: { min: Math.sqrt(shortest), max: Math.sqrt(longest) },
  };
}

export function groupMeasures(mesh: Mesh): GroupMeasures {
  const corners = mesh.dimension + 1;
  const geometry = new CellGeometry(mesh);
  const totals = (groups: Mesh['regions'], measure: (member: number) => number) =>
    Object.fromEntries(
      [...groups].map(([name, members]) => [
        name,
        members.reduce((sum, member) => sum + measure(member), 0),
      ]),
    );
  return {
    boundaries: totals(mesh.boundaries, (facet) => {
      const side = mesh.facetSides[2 * facet];
      return geometry.moveTo(Math.floor(side / corners)).facetMeasure(side % corners);
    }),
    regions: totals(mesh.regions, (cell) => geometry.moveTo(cell).measure),
  };
}

/** The least and greatest value of each cell field, and the number of cells without one. */
export function fieldRanges({ cellFields }: Mesh) {
  const rangeOf = (values: Float64Array) => {
    const given = values.filter(Number.isFinite);
    return {
      min: given.reduce((a, b) => Math.min(a, b), Infinity),
      max: given.reduce((a, b) => Math.max(a, b), -Infinity),
      missing: values.length - given.length,
    };
  };
  return Object.fromEntries([...cellFields].map(([name, values]) => [name, rangeOf(values)]));
}
