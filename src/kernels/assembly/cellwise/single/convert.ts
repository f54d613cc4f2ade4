// Between a level's vectors and the smoother's, which are scaled, rounded and in another order.
import { argument, setArgument, share } from '../../team';
import { Reals } from '../arrays';
import { Rows } from '../rows';
import { Layout } from './layout';

/** Rows in a task. See solvers/cellwise/single.ts. */
const SLICE = 4096;
/** Added to each load, so that nothing decays into subnormal numbers, which some processors take slowly. */
const FLOOR = 1e-22;

function reals(slot: i32): Reals {
  return changetype<Reals>(argument<usize>(slot));
}

function roundSlice(slice: i32): void {
  const layout = changetype<Layout>(argument<usize>(0));
  const scales = reals(1), weights = reals(2), x = reals(3), b = reals(4); // prettier-ignore
  const state = layout.state, loads = layout.loads, slots = layout.slots; // prettier-ignore
  const ofState = f64x2.splat(argument<f64>(5));
  const ofLoad = f64x2.splat(argument<f64>(6));
  const floor = f64x2.splat(FLOOR);
  let stateSquares = f64x2.splat(0);
  let loadSquares = stateSquares;
  for (let row = slice * SLICE, end = min(row + SLICE, layout.level.size); row < end; row += 2) {
    const first: usize = slots[row] << 2;
    const second: usize = slots[row + 1] << 2;
    const value = f64x2.mul(ofState, f64x2.mul(scales.pair(row), x.pair(row)));
    const load = f64x2.mul(ofLoad, f64x2.mul(weights.pair(row), b.pair(row)));
    stateSquares = f64x2.add(stateSquares, f64x2.mul(value, value));
    loadSquares = f64x2.add(loadSquares, f64x2.mul(load, load));
    const roundedValue = f32x4.demote_f64x2_zero(value);
    const roundedLoad = f32x4.demote_f64x2_zero(f64x2.add(load, floor));
    v128.store32_lane(state + first, roundedValue, 0);
    v128.store32_lane(state + second, roundedValue, 1);
    v128.store32_lane(loads + first, roundedLoad, 0);
    v128.store32_lane(loads + second, roundedLoad, 1);
  }
  reals(7).setPair(2 * slice, f64x2(Rows.total(stateSquares), Rows.total(loadSquares)));
}

function widenSlice(slice: i32): void {
  const layout = changetype<Layout>(argument<usize>(0));
  const weights = reals(2), x = reals(3), state = layout.state, slots = layout.slots; // prettier-ignore
  const keep = f64x2.splat(argument<f64>(5));
  const factor = f64x2.splat(argument<f64>(6));
  for (let row = slice * SLICE, end = min(row + SLICE, layout.level.size); row < end; row += 2) {
    const first = v128.load32_zero(state + (slots[row] << 2));
    const pair = f64x2.promote_low_f32x4(v128.load32_lane(state + (slots[row + 1] << 2), first, 1));
    const value = f64x2.mul(factor, f64x2.mul(weights.pair(row), pair));
    x.setPair(row, f64x2.add(f64x2.mul(keep, x.pair(row)), value));
  }
}

function convert(task: (slice: i32) => void, layout: Layout, weights: usize, x: usize): i32 {
  const slices = (layout.level.size + SLICE - 1) / SLICE;
  setArgument<usize>(0, changetype<usize>(layout));
  setArgument<usize>(2, weights);
  setArgument<usize>(3, x);
  share(task, 0, slices);
  return slices;
}

/**
 * Gives the smoother ofState·x and ofLoad·b. Leaves the squares of their scaled norms at the start of
 * `sums`, which has room for two numbers a slice.
 */
export function roundVectors(
  layout: Layout,
  scales: usize,
  weights: usize,
  x: usize,
  ofState: f64,
  b: usize,
  ofLoad: f64,
  sums: Reals,
): void {
  setArgument<usize>(1, scales);
  setArgument<usize>(4, b);
  setArgument<f64>(5, ofState);
  setArgument<f64>(6, ofLoad);
  setArgument<usize>(7, changetype<usize>(sums));
  const slices = convert(roundSlice, layout, weights, x);
  for (let slice = 1; slice < slices; slice++)
    sums.setPair(0, f64x2.add(sums.pair(0), sums.pair(2 * slice)));
}

/** x = keep·x + factor times the smoother's unknowns */
export function widenState(layout: Layout, weights: usize, x: usize, keep: f64, factor: f64): void {
  setArgument<f64>(5, keep);
  setArgument<f64>(6, factor);
  convert(widenSlice, layout, weights, x);
}
