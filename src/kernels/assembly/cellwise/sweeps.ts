// Products and Gauss–Seidel sweeps. Each visit either relaxes x towards A x = b with ω = factor, or
// adds factor·A x to b. It is inlined with constants for that and for the dimension.
import { argument, scratch, setArgument, share } from '../team';
import { Reals } from './arrays';
import { Rows } from './rows';
import { Step } from './step';

export class Visit {
  /** A symmetric matrix's first two rows, `step` apart, times a pair. */
  @inline static times(matrix: Reals, step: i32, pair: v128): v128 {
    return f64x2.add(
      f64x2.mul(matrix.pair(0), v128.shuffle<f64>(pair, pair, 0, 0)),
      f64x2.mul(matrix.pair(step), v128.shuffle<f64>(pair, pair, 1, 1)),
    );
  }

  @inline static vertices(
    d: i32,
    relaxes: bool,
    step: Step,
    first: i32,
    end: i32,
    b: Reals,
    x: Reals,
    factor: f64,
  ): void {
    const level = step.level;
    const products = changetype<Reals>(scratch);
    const factors = f64x2.splat(factor);
    for (let v = first, row = d * first; v < end; v++, row += d) {
      Rows.ofVertex(d, level, v, x, products);
      if (!relaxes) {
        b.setPair(row, f64x2.add(b.pair(row), f64x2.mul(factors, products.pair(0))));
        if (d == 3) b[row + 2] += factor * products[2];
        continue;
      }
      const inverse = level.vertexInverses.from(d * row);
      const plane = f64x2.mul(factors, f64x2.sub(b.pair(row), products.pair(0)));
      let change = Visit.times(inverse, d, plane);
      if (d == 3) {
        const z = factor * (b[row + 2] - products[2]);
        change = f64x2.add(change, f64x2.mul(inverse.pair(6), f64x2.splat(z)));
        x[row + 2] += Rows.total(f64x2.mul(inverse.pair(6), plane)) + inverse[8] * z;
      }
      x.setPair(row, f64x2.add(x.pair(row), change));
    }
  }

  @inline static bubbles(
    d: i32,
    relaxes: bool,
    step: Step,
    first: i32,
    end: i32,
    b: Reals,
    x: Reals,
    factor: f64,
  ): void {
    const level = step.level;
    let columns = level.bubbleColumns.from((first - level.firstBubble) * Rows.bubbleWidth(d));
    let values = level.bubbleValues.from((first - level.firstBubble) * Rows.bubbleLength(d));
    for (let row = first; row < end; row++) {
      const product = Rows.bubble(d, columns, values, x);
      const inverse = values[Rows.bubbleLength(d) - 1];
      if (relaxes) x[row] = (1 - factor) * x[row] + factor * inverse * (b[row] - product);
      else b[row] += factor * (product + x[row] / inverse);
      columns = columns.from(Rows.bubbleWidth(d));
      values = values.from(Rows.bubbleLength(d));
    }
  }

  /** The pressures of a trace's two cells follow it, as if they were eliminated. ω is 1. */
  @inline static traces(
    d: i32,
    relaxes: bool,
    step: Step,
    first: i32,
    end: i32,
    b: Reals,
    x: Reals,
    factor: f64,
  ): void {
    const level = step.level;
    const scale = relaxes ? 1 / step.tau : factor * step.tau;
    const sums = level.flowSums.from(-level.firstTrace);
    let columns = level.flowColumns.from((first - level.firstTrace) * (2 * d + 2));
    let values = level.flowValues.from((first - level.firstTrace) * (2 * d + 2));
    let steps = step.traceSteps.from(3 * (first - level.firstTrace));
    for (let row = first; row < end; row++) {
      const own = x[row];
      const product = Rows.trace(d, columns, values, sums[row], x, own);
      if (relaxes) {
        const residual = scale * b[row] - product;
        x[row] = own + steps[0] * residual;
        x[columns[0]] += steps[1] * residual;
        x[columns[1]] += steps[2] * residual;
      } else b[row] += scale * product;
      columns = columns.from(2 * d + 2);
      values = values.from(2 * d + 2);
      steps = steps.from(3);
    }
  }

  /** A cell's pressures are solved for together, and its bubbles respond. ω is 1. */
  @inline static cells(
    d: i32,
    relaxes: bool,
    step: Step,
    first: i32,
    end: i32,
    b: Reals,
    x: Reals,
    factor: f64,
  ): void {
    const level = step.level;
    const width = level.networks + 1;
    const tau = step.tau;
    const products = changetype<Reals>(scratch);
    let columns = level.dilationColumns.from(first * (2 * d + 2));
    let values = level.dilationValues.from(first * Rows.dilationLength(d));
    let block = step.cellBlocks.from(first * width * width);
    let inverse = step.cellInverses.from(first * width * width);
    let flow = level.flowRow(first, 0);
    for (
      let row = level.firstCell + first * width, left = end - first;
      left > 0;
      left--, row += width
    ) {
      const own = x.from(row);
      const target = b.from(row);
      const dilation = Rows.dilation(d, columns, values, x);
      let change = 0.0;
      if (width == 2) {
        const outflow = tau * Rows.flow(level, flow, x, own[1]);
        const product = f64x2.add(f64x2(dilation, outflow), Visit.times(block, 2, own.pair(0)));
        if (relaxes) {
          const changes = Visit.times(inverse, 2, f64x2.sub(target.pair(0), product));
          own.setPair(0, f64x2.add(own.pair(0), changes));
          change = f64x2.extract_lane(changes, 0);
        } else
          target.setPair(0, f64x2.add(target.pair(0), f64x2.mul(f64x2.splat(factor), product)));
      } else {
        for (let i = 0; i < width; i++) {
          const outer = i == 0 ? dilation : tau * Rows.flow(level, flow + i - 1, x, own[i]);
          const product = outer + Visit.dot(block.from(i * width), own, width);
          if (relaxes) products[i] = target[i] - product;
          else target[i] += factor * product;
        }
        for (let i = width - 1; relaxes && i >= 0; i--) {
          change = Visit.dot(inverse.from(i * width), products, width);
          own[i] += change;
        }
      }
      if (relaxes) {
        const responses = values.from((d + 1) * (d + 1));
        x[columns[d + 1]] += responses[0] * change;
        x[columns[d + 2]] += responses[1] * change;
        x[columns[d + 3]] += responses[2] * change;
        if (d == 3) x[columns[7]] += responses[3] * change;
      }
      columns = columns.from(2 * d + 2);
      values = values.from(Rows.dilationLength(d));
      block = block.from(width * width);
      inverse = inverse.from(width * width);
      flow += width - 1;
    }
  }

  @inline static dot(a: Reals, b: Reals, n: i32): f64 {
    let sum = 0.0;
    for (let k = 0; k < n; k++) sum += a[k] * b[k];
    return sum;
  }

  @inline static chunk(d: i32, relaxes: bool, step: Step, chunk: i32): void {
    const b = changetype<Reals>(argument<usize>(1));
    const x = changetype<Reals>(argument<usize>(2));
    const factor = argument<f64>(3);
    const starts = step.chunkStarts.from(4 * chunk);
    if (relaxes) Visit.vertices(d, relaxes, step, starts[0], starts[4], b, x, factor);
    Visit.bubbles(d, relaxes, step, starts[1], starts[5], b, x, factor);
    Visit.cells(d, relaxes, step, starts[3], starts[7], b, x, factor);
    // A product takes the vertices once the rows that hold their couplings are in the cache.
    if (!relaxes) Visit.vertices(d, relaxes, step, starts[0], starts[4], b, x, factor);
    Visit.traces(d, relaxes, step, starts[2], starts[6], b, x, factor);
  }
}

// As two branches of one function, the optimiser would merge these and make d a variable.
function multiplyTriangles(chunk: i32): void {
  Visit.chunk(2, false, changetype<Step>(argument<usize>(0)), chunk);
}

function multiplyTetrahedra(chunk: i32): void {
  Visit.chunk(3, false, changetype<Step>(argument<usize>(0)), chunk);
}

function sweepChunk(task: i32): void {
  const step = changetype<Step>(argument<usize>(0));
  for (let left = argument<i32>(4); left > 0; left--) {
    if (step.level.dimension == 2) Visit.chunk(2, true, step, step.chunks[task]);
    else Visit.chunk(3, true, step, step.chunks[task]);
  }
}

function setArguments(step: Step, b: usize, x: usize, factor: f64): void {
  setArgument<usize>(0, changetype<usize>(step));
  setArgument<usize>(1, b);
  setArgument<usize>(2, x);
  setArgument<f64>(3, factor);
}

/** y += factor·A x */
export function addLevelProduct(step: Step, x: usize, y: usize, factor: f64): void {
  setArguments(step, y, x, factor);
  share(step.level.dimension == 2 ? multiplyTriangles : multiplyTetrahedra, 0, step.chunkCount);
}

/** Sweeps each chunk `repeats` times running, while its rows are in the cache. */
export function sweepLevel(step: Step, b: usize, x: usize, omega: f64, repeats: i32): void {
  setArguments(step, b, x, omega);
  setArgument<i32>(4, repeats);
  for (let colour = 0; colour < step.colours; colour++)
    share(sweepChunk, step.colourStart[colour], step.colourStart[colour + 1]);
}
