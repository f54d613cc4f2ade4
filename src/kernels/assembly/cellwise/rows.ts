// The products of a level's rows with a vector. `d` is a constant wherever one is inlined.
import { Ints, Reals } from './arrays';
import { Level } from './level';

export class Rows {
  @inline static bubbleWidth(d: i32): i32 {
    return 3 * d + 4;
  }

  @inline static bubbleLength(d: i32): i32 {
    return d * (d + 4) + 3;
  }

  @inline static dilationLength(d: i32): i32 {
    return (d + 1) * (d + 2);
  }

  @inline static total(pair: v128): f64 {
    return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
  }

  @inline static gather(columns: Ints, at: i32, x: Reals): v128 {
    const low = v128.load64_zero(changetype<usize>(x.from(columns[at])));
    return v128.load64_lane(changetype<usize>(x.from(columns[at + 1])), low, 1);
  }

  /** Two entries from `k` on, whose columns are listed from `at` on. */
  @inline static two(columns: Ints, at: i32, values: Reals, k: i32, x: Reals): v128 {
    return f64x2.mul(values.pair(k), Rows.gather(columns, at, x));
  }

  @inline static twoDifferences(columns: Ints, values: Reals, k: i32, x: Reals, own: v128): v128 {
    return f64x2.mul(values.pair(k), f64x2.sub(Rows.gather(columns, k, x), own));
  }

  @inline static fourDifferences(columns: Ints, values: Reals, k: i32, x: Reals, own: v128): v128 {
    return f64x2.add(
      Rows.twoDifferences(columns, values, k, x, own),
      Rows.twoDifferences(columns, values, k + 2, x, own),
    );
  }

  /** The entries of the n-th vertex, as two sums. */
  @inline static vertex(d: i32, columns: Ints, n: i32, values: Reals, x: Reals): v128 {
    const u = x.from(columns[n]);
    const plane = f64x2.mul(values.pair(d * n), u.pair(0));
    if (d == 2) return plane;
    const z = v128.load64_zero(changetype<usize>(u), 16);
    return f64x2.add(plane, f64x2.mul(values.twice(3 * n + 2), z));
  }

  @inline static corners(d: i32, columns: Ints, values: Reals, x: Reals): v128 {
    const two = f64x2.add(
      Rows.vertex(d, columns, 0, values, x),
      Rows.vertex(d, columns, 1, values, x),
    );
    const third = Rows.vertex(d, columns, 2, values, x);
    return f64x2.add(two, d == 2 ? third : f64x2.add(third, Rows.vertex(d, columns, 3, values, x)));
  }

  /** The 2d + 2 entries in which a bubble's row ends. */
  @inline static around(d: i32, columns: Ints, values: Reals, x: Reals): v128 {
    const four = f64x2.add(Rows.two(columns, 0, values, 0, x), Rows.two(columns, 2, values, 2, x));
    const two = Rows.two(columns, 4, values, 4, x);
    return f64x2.add(four, d == 2 ? two : f64x2.add(two, Rows.two(columns, 6, values, 6, x)));
  }

  /** Without the diagonal. */
  @inline static bubble(d: i32, columns: Ints, values: Reals, x: Reals): f64 {
    const linear = f64x2.add(
      Rows.corners(d, columns, values, x),
      Rows.vertex(d, columns, d + 1, values, x),
    );
    const rest = Rows.around(d, columns.from(d + 2), values.from(d * (d + 2)), x);
    return Rows.total(f64x2.add(linear, rest));
  }

  @inline static dilation(d: i32, columns: Ints, values: Reals, x: Reals): f64 {
    const k = d * (d + 1);
    const sum = f64x2.add(
      Rows.corners(d, columns, values, x),
      Rows.two(columns, d + 1, values, k, x),
    );
    if (d == 2) return Rows.total(sum) + values[k + 2] * x[columns[5]];
    return Rows.total(f64x2.add(sum, Rows.two(columns, 6, values, k + 2, x)));
  }

  @inline static trace(d: i32, columns: Ints, values: Reals, sum: f64, x: Reals, own: f64): f64 {
    const twice = f64x2.splat(own);
    const rest =
      d == 2
        ? Rows.twoDifferences(columns, values, 4, x, twice)
        : Rows.fourDifferences(columns, values, 4, x, twice);
    return (
      Rows.total(f64x2.add(Rows.fourDifferences(columns, values, 0, x, twice), rest)) + sum * own
    );
  }

  /** A network's row in a cell, whose length is a multiple of four. */
  @inline static flow(level: Level, row: i32, x: Reals, own: f64): f64 {
    const first = level.flowStart[row];
    const twice = f64x2.splat(own);
    let columns = level.flowColumns.from(first);
    let values = level.flowValues.from(first);
    let sum = f64x2.splat(0);
    for (let left = level.flowStart[row + 1] - first; left > 0; left -= 4) {
      sum = f64x2.add(sum, Rows.fourDifferences(columns, values, 0, x, twice));
      columns = columns.from(4);
      values = values.from(4);
    }
    return Rows.total(sum) + level.flowSums[row] * own;
  }

  /** Writes the d products of a vertex's rows. */
  @inline static ofVertex(d: i32, level: Level, vertex: i32, x: Reals, out: Reals): void {
    let plane = f64x2.splat(0);
    let other = plane;
    let z = plane;
    let first = level.neighbourStart[vertex];
    let columns = level.neighbours.from(first);
    let values = level.blocks.from(d * d * first);
    for (let left = level.neighbourStart[vertex + 1] - first; left > 0; left--) {
      const u = x.from(columns[0]);
      const u0 = u.twice(0);
      const u1 = u.twice(1);
      plane = f64x2.add(plane, f64x2.mul(values.pair(0), u0));
      other = f64x2.add(other, f64x2.mul(values.pair(d), u1));
      if (d == 3) {
        const u2 = u.twice(2);
        plane = f64x2.add(plane, f64x2.mul(values.pair(6), u2));
        const two = f64x2.add(f64x2.mul(values.twice(2), u0), f64x2.mul(values.twice(5), u1));
        z = f64x2.add(z, f64x2.add(two, f64x2.mul(values.twice(8), u2)));
      }
      columns = columns.from(1);
      values = values.from(d * d);
    }
    first = level.couplingStart[vertex];
    columns = level.couplingColumns.from(first);
    let addresses = level.couplings.from(first);
    for (let left = level.couplingStart[vertex + 1] - first; left > 0; left--) {
      const entries = changetype<Reals>(addresses[0]);
      const value = x.twice(columns[0]);
      other = f64x2.add(other, f64x2.mul(entries.pair(0), value));
      if (d == 3) z = f64x2.add(z, f64x2.mul(entries.twice(2), value));
      columns = columns.from(1);
      addresses = addresses.from(1);
    }
    out.setPair(0, f64x2.add(plane, other));
    if (d == 3) out[2] = f64x2.extract_lane(z, 0);
  }
}
