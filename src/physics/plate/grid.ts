// Bogner–Fox–Schmit rectangles: products of cubic Hermite functions, with u, uₓ, u_y, uₓ_y at each vertex.
import { simplexRule } from '../../fem/quadrature.ts';

export type Box = [left: number, bottom: number, right: number, top: number];

/** The four Hermite functions of a cell of length h at the share s: value, slope, value, slope. */
function hermite(s: number, h: number) {
  const [s2, s3] = [s * s, s * s * s];
  return {
    values: [1 - 3 * s2 + 2 * s3, h * (s - 2 * s2 + s3), 3 * s2 - 2 * s3, h * (s3 - s2)],
    curvatures: [(12 * s - 6) / h ** 2, (6 * s - 4) / h, (6 - 12 * s) / h ** 2, (6 * s - 2) / h],
  };
}

/** Of the 16 functions of a cell, with the factor in x running fastest. */
const products = (inX: number[], inY: number[]) =>
  Float64Array.from(inY.flatMap((y) => inX.map((x) => x * y)));

export interface Sample {
  /** Shares of the cell's sides. */
  at: [number, number];
  weight: number;
  values: Float64Array;
  laplacians: Float64Array;
}

export const WHOLE_CELL: Box = [0, 0, 1, 1];

/** Five Gauss points a side integrate the square of the leading, quartic, error exactly. */
const DEGREE = 9;

export class PlateGrid {
  readonly domain: Box;
  readonly counts: number[];
  readonly spacing: number[];
  readonly cellCount: number;
  /** All unknowns, the constrained ones too. */
  readonly size: number;
  /** The pairs of them that share a cell. */
  readonly couplings: number;

  /** `cells` lie along the longer side, and all are as square as can be. */
  constructor(domain: Box, cells: number) {
    const sides = [domain[2] - domain[0], domain[3] - domain[1]];
    const counts = sides.map((side) =>
      Math.max(2, Math.round((cells * side) / Math.max(...sides))),
    );
    this.domain = domain;
    this.counts = counts;
    this.spacing = sides.map((side, a) => side / counts[a]);
    this.cellCount = counts[0] * counts[1];
    this.size = 4 * (counts[0] + 1) * (counts[1] + 1);
    this.couplings = 16 * (3 * counts[0] + 1) * (3 * counts[1] + 1);
  }

  /** The column and row of each vertex. Vertex n has the unknowns from 4n. */
  vertices(): number[][] {
    const across = this.counts[0] + 1;
    return Array.from({ length: this.size / 4 }, (_, n) => [n % across, Math.floor(n / across)]);
  }

  /** The point at a column and row, which need not be whole. */
  point(indices: number[]): number[] {
    return indices.map((index, a) => this.domain[a] + index * this.spacing[a]);
  }

  indicesOf(cell: number): number[] {
    return [cell % this.counts[0], Math.floor(cell / this.counts[0])];
  }

  dofsOf(cell: number): Int32Array {
    const [column, row] = this.indicesOf(cell);
    return new Int32Array(16).map((_, local) => {
      const [a, b] = [local & 3, local >> 2];
      const vertex = column + (a >> 1) + (row + (b >> 1)) * (this.counts[0] + 1);
      return 4 * vertex + (a & 1) + 2 * (b & 1);
    });
  }

  /** What a box covers of a cell, in shares of the cell's sides. */
  overlap(cell: number, box: Box): Box | undefined {
    const corner = this.point(this.indicesOf(cell));
    const part = box.map((x, n) =>
      Math.max(0, Math.min(1, (x - corner[n % 2]) / this.spacing[n % 2])),
    ) as Box;
    return part[2] > part[0] && part[3] > part[1] ? part : undefined;
  }

  sampleAt(at: [number, number], weight = 0): Sample {
    const [x, y] = at.map((share, a) => hermite(share, this.spacing[a]));
    const inY = products(x.values, y.curvatures);
    const laplacians = products(x.curvatures, y.values).map((inX, i) => inX + inY[i]);
    return { at, weight, values: products(x.values, y.values), laplacians };
  }

  /** The Gauss rule on a part of any cell. */
  rule([left, bottom, right, top]: Box = WHOLE_CELL): Sample[] {
    const { points, weights } = simplexRule(1, DEGREE);
    const area = (right - left) * (top - bottom) * this.spacing[0] * this.spacing[1];
    return points.flatMap(([t], j) =>
      points.map(([s], i) =>
        this.sampleAt(
          [left + s * (right - left), bottom + t * (top - bottom)],
          area * weights[i] * weights[j],
        ),
      ),
    );
  }
}
