// The matrices, loads and norms of the biharmonic wave equation, on the unknowns that are free.
import { BATCH, evaluateAtPoints, type PointFunction } from '../../fem/point-function.ts';
import { sumEntries, type SparseMatrix } from '../../linalg/sparse.ts';
import { WHOLE_CELL, type Box, type PlateGrid, type Sample } from './grid.ts';

export type Edges = 'clamped' | 'left-clamped' | 'left-pinned';

/** Later patches lie over earlier ones. */
export interface Patch {
  box: Box;
  stiffness: number;
}

function addProducts(matrix: Float64Array, weight: number, values: Float64Array): void {
  for (let at = 0; at < 256; at++) matrix[at] += weight * (values[at >> 4] * values[at & 15]);
}

/** The rectangles into which the edges of these parts cut a cell. */
function piecesOf(parts: Box[]): Box[] {
  const [xs, ys] = [0, 1].map((a) =>
    [...new Set([0, 1, ...parts.flatMap((part) => [part[a], part[a + 2]])])].sort((p, q) => p - q),
  );
  return ys.slice(1).flatMap((y, j) => xs.slice(1).map((x, i): Box => [xs[i], ys[j], x, y]));
}

const contains = (outer: Box, inner: Box) =>
  [0, 1].every((a) => outer[a] <= inner[a] && inner[a + 2] <= outer[a + 2]);

export class PlateSpace {
  readonly grid: PlateGrid;
  readonly size: number;
  /** The number of each of the grid's unknowns, or −1 where the edges fix it. */
  readonly ranks: Int32Array;
  private readonly cellDofs: Int32Array[];
  private readonly rule: Sample[];
  /** x, y and z of every Gauss point, cell by cell. */
  private readonly points: Float64Array[];

  constructor(grid: PlateGrid, edges: Edges) {
    const isFixed = ([column, row]: number[], kind: number) =>
      edges === 'clamped'
        ? column % grid.counts[0] === 0 || row % grid.counts[1] === 0
        : column === 0 && (edges === 'left-clamped' || kind % 2 === 0);
    const [vertices, rule] = [grid.vertices(), grid.rule()];
    let size = 0;
    this.ranks = new Int32Array(grid.size).map((_, dof) =>
      isFixed(vertices[dof >> 2], dof & 3) ? -1 : size++,
    );
    [this.grid, this.size, this.rule] = [grid, size, rule];
    this.cellDofs = Array.from({ length: grid.cellCount }, (_, cell) =>
      grid.dofsOf(cell).map((dof) => this.ranks[dof]),
    );
    this.points = [0, 1, 2].map(() => new Float64Array(grid.cellCount * rule.length));
    for (let cell = 0; cell < grid.cellCount; cell++) {
      grid.point(grid.indicesOf(cell)).forEach((start, a) => {
        const places = rule.map(({ at }) => start + at[a] * grid.spacing[a]);
        this.points[a].set(places, cell * rule.length);
      });
    }
  }

  private assemble(matrixOf: (cell: number) => Float64Array): SparseMatrix {
    const matrices = this.cellDofs.map((_, cell) => matrixOf(cell));
    return sumEntries(this.size, (visit) =>
      this.cellDofs.forEach((dofs, cell) => {
        for (let at = 0; at < 256; at++) {
          const [row, column] = [dofs[at >> 4], dofs[at & 15]];
          if (row >= 0 && column >= 0) visit(row, column, matrices[cell][at]);
        }
      }),
    );
  }

  /** (φ, ψ) */
  mass(): SparseMatrix {
    const matrix = new Float64Array(256);
    for (const { weight, values } of this.rule) addProducts(matrix, weight, values);
    return this.assemble(() => matrix);
  }

  /** (c Δφ, Δψ), exactly: a cell is split wherever the edge of a patch crosses it. */
  bending(stiffness: number, patches: Patch[]): SparseMatrix {
    const known = new Map<string, Float64Array>();
    return this.assemble((cell) => {
      const layers = patches.flatMap((patch) => {
        const box = this.grid.overlap(cell, patch.box);
        return box ? { ...patch, box } : [];
      });
      const key = JSON.stringify(layers);
      if (known.has(key)) return known.get(key)!;
      const matrix = new Float64Array(256);
      layers.unshift({ box: WHOLE_CELL, stiffness });
      for (const piece of piecesOf(layers.map(({ box }) => box))) {
        const c = layers.findLast(({ box }) => contains(box, piece))!.stiffness;
        for (const at of this.grid.rule(piece)) addProducts(matrix, c * at.weight, at.laplacians);
      }
      known.set(key, matrix);
      return matrix;
    });
  }

  private addTo(target: Float64Array, cell: number, factor: number, values: Float64Array): void {
    const dofs = this.cellDofs[cell];
    for (let i = 0; i < 16; i++) if (dofs[i] >= 0) target[dofs[i]] += factor * values[i];
  }

  valueAt(u: Float64Array, cell: number, { values }: Sample): number {
    const dofs = this.cellDofs[cell];
    let sum = 0;
    for (let i = 0; i < 16; i++) if (dofs[i] >= 0) sum += u[dofs[i]] * values[i];
    return sum;
  }

  private forEachSample(
    f: PointFunction,
    time: number,
    visit: (cell: number, sample: Sample, value: number) => void,
  ): void {
    const { points, rule } = this;
    for (let first = 0; first < points[0].length; first += BATCH) {
      const batch = points.map((axis) => axis.subarray(first, first + BATCH));
      const [values] = f.evaluate(batch, batch[0].length, time);
      for (let n = 0; n < batch[0].length; n++) {
        visit(Math.floor((first + n) / rule.length), rule[(first + n) % rule.length], values[n]);
      }
    }
  }

  /** (f, ψ) */
  load(f: PointFunction, time: number): Float64Array {
    const load = new Float64Array(this.size);
    this.forEachSample(f, time, (cell, { weight, values }, value) => {
      if (value !== 0) this.addTo(load, cell, weight * value, values);
    });
    return load;
  }

  /** ∫ ψ over a box. */
  integralsOver(box: Box): Float64Array {
    const integrals = new Float64Array(this.size);
    for (let cell = 0; cell < this.grid.cellCount; cell++) {
      const part = this.grid.overlap(cell, box);
      if (!part) continue;
      for (const at of this.grid.rule(part)) this.addTo(integrals, cell, at.weight, at.values);
    }
    return integrals;
  }

  /** ‖u − f‖² in L². */
  squaredError(u: Float64Array, f: PointFunction, time: number): number {
    let sum = 0;
    this.forEachSample(f, time, (cell, sample, value) => {
      sum += sample.weight * (this.valueAt(u, cell, sample) - value) ** 2;
    });
    return sum;
  }

  /**
   * The Hermite interpolant of the function whose components are u, uₓ, u_y and uₓ_y, and the
   * largest deflection within a cell, roughly, of what it keeps and of what the edges cut off.
   */
  interpolate(jet: PointFunction, time: number) {
    const { grid, ranks } = this;
    const vertices = grid.vertices().map((vertex) => grid.point(vertex));
    const [hx, hy] = grid.spacing;
    const lengths = [1, hx, hy, hx * hy];
    const values = new Float64Array(this.size);
    let [kept, dropped] = [0, 0];
    evaluateAtPoints(jet, vertices, time)
      .flat()
      .forEach((value, dof) => {
        const deflection = Math.abs(value) * lengths[dof & 3];
        if (ranks[dof] < 0) dropped = Math.max(dropped, deflection);
        else [values[ranks[dof]], kept] = [value, Math.max(kept, deflection)];
      });
    return { values, kept, dropped };
  }
}
