// The entries of a cell's stiffness and divergence, whether it is plane, solid or a ring.
import { Reals } from './arrays';
import { Grid } from './grid';
import { FIRST_BUBBLE, FUNCTIONS, OUTFLOWS } from './revolved';
import { Coupling } from './solid-cell';

/** Per cell: μ, λ − λ₁, and the block of its bubbles. */
const CELL = 18;
/** Around an axis, what `describeRing` writes. */
const RING = OUTFLOWS + FUNCTIONS;

/** Its methods are inlined, since they stand in the innermost loops. */
export class Entries {
  @inline static numbersOf(grid: Grid, cells: Reals, side: i32): Reals {
    return cells.from((grid.isAxisymmetric ? RING : CELL) * (side >> 2));
  }

  /** As `Coupling.add`, for either kind of cell. */
  @inline static addCoupling(grid: Grid, corner: i32, side: i32, numbers: Reals, out: Reals): void {
    if (!grid.isAxisymmetric) {
      Coupling.add(grid, corner, side, numbers, out);
      return;
    }
    const entries = numbers.from(FUNCTIONS * (FIRST_BUBBLE + (side & 3)) + 2 * (corner & 3));
    out[0] += entries[0];
    out[1] += entries[1];
  }

  /** Adds the d × d entries between two corners of a cell, by columns. */
  @inline static addVertexBlock(
    grid: Grid,
    corner: i32,
    other: i32,
    numbers: Reals,
    block: Reals,
  ): void {
    if (grid.isAxisymmetric) {
      const entries = numbers.from(2 * (FUNCTIONS * (other & 3) + (corner & 3)));
      for (let k = 0; k < 4; k++) block[k] += entries[FUNCTIONS * (k >> 1) + (k & 1)];
      return;
    }
    const d = grid.dimension;
    const g = grid.gradient(corner);
    const h = grid.gradient(other);
    const volume = abs(grid.volumes[corner >> 2]);
    const shear = volume * numbers[0];
    const dilation = volume * numbers[1];
    const both = shear * g.dot(h);
    for (let b = 0; b < d; b++, block = block.from(d)) {
      const s = shear * g[b];
      const t = dilation * h[b];
      block[0] += s * h[0] + t * g[0];
      block[1] += s * h[1] + t * g[1];
      if (d == 3) block[2] += s * h[2] + t * g[2];
      block[b] += both;
    }
  }

  /** Writes −∫ div of the corner's functions. */
  @inline static writeDilations(grid: Grid, corner: i32, out: Reals): void {
    const volume = grid.volume(corner >> 2);
    for (let a = 0; a < grid.dimension; a++) out[a] = -volume * grid.gradient(corner)[a];
    if (grid.isAxisymmetric) out[0] -= (2 * Math.PI * abs(grid.volumes[corner >> 2])) / 3;
  }
}
