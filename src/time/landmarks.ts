// Where adaptive steps must end, and how far each may reach, by the data alone.
import { operandsFirst, type Expression } from '../expressions/algebra.ts';
import { breakpoints } from '../expressions/breakpoints.ts';
import { compile } from '../expressions/compile.ts';
import { Table } from '../expressions/table.ts';
import { BATCH } from '../fem/point-function.ts';

export interface Landing {
  time: number;
  isOutput: boolean;
  isJump: boolean;
}

export interface Landmarks {
  /** Ascending, and the last is the end. */
  landings: Landing[];
  /** Ascending. Between two of them all data are linear in t, to the tolerance. */
  bends: Float64Array;
  /** Some value switches at different times in different places, as x < t does. */
  hasFronts: boolean;
}

/** Steps land on every kink of data that have at most so many. A recording's are thinned out. */
const [MOST_KINKS, FEW_KINKS] = [400, 40];
const SAMPLES = 2048;

/** The largest parts of the expressions that depend on t alone. */
function factorsInTime(roots: readonly Expression[]): Expression[] {
  const operands = operandsFirst(roots).flatMap((node) => (node.inSpace ? node.operands : []));
  const parts = [...new Set([...roots, ...operands])];
  return parts.filter(({ inTime, inSpace, op }) => inTime && !inSpace && op !== 't');
}

const PIECEWISE_LINEAR = ['t', '+', '-', '<', 'min', 'max', 'abs', 'sign', 'table', 'tableSlope'];

/** Whether it can make a curve of operands that are linear in t. */
function isCurved({ op, inTime, operands }: Expression): boolean {
  if (op === '*') return operands.every((operand) => operand.inTime);
  return op === '/' ? operands[1].inTime : inTime && !PIECEWISE_LINEAR.includes(op);
}

/** They keep a step from passing over a smooth pulse unseen. */
function smoothBends(data: readonly Expression[], from: number, to: number, tolerance: number) {
  const factors = factorsInTime(data).filter((factor) => operandsFirst([factor]).some(isCurved));
  if (factors.length === 0) return [];
  const f = compile(factors);
  const nowhere = [0, 1, 2].map(() => new Float64Array(BATCH));
  const times = new Float64Array(SAMPLES + 1).map((_, n) => from + ((to - from) * n) / SAMPLES);
  const columns = factors.map(() => new Float64Array(times.length));
  times.forEach((time, n) =>
    f.evaluate(nowhere, 1, time).forEach(([value], k) => {
      columns[k][n] = Number.isFinite(value) ? value : 0;
    }),
  );
  return columns.flatMap((values) => [...new Table(times, values).kinks(tolerance)]);
}

/** Times that differ by rounding become one landing, at the time of its output. */
function merged(all: Landing[], from: number, to: number): Landing[] {
  const slack = 1e-11 * to;
  const landings: Landing[] = [];
  for (const each of all.toSorted((a, b) => a.time - b.time)) {
    if (!each.isOutput && each.time <= from + slack) continue;
    const last = landings.at(-1);
    if (!last || each.time > last.time * (1 + 1e-11)) landings.push({ ...each });
    else {
      if (each.isOutput) last.time = each.time;
      last.isOutput ||= each.isOutput;
      last.isJump ||= each.isJump;
    }
  }
  return landings;
}

/** The kinks that matter. Where they only sample a smooth curve, steps need not end on them. */
function kinksOf(data: readonly Expression[], from: number, to: number, tolerance: number) {
  const all = breakpoints(data, from, to);
  if (all.times.length <= MOST_KINKS) return { ...all, areCorners: true };
  const thinned = breakpoints(data, from, to, tolerance);
  const count = thinned.times.length;
  // A rough recording keeps all its points, whose even spacing needs one length of step.
  if (count > all.times.length / 4) return { ...all, areCorners: true };
  // At a sixteenth of the tolerance, a smooth curve needs four times the points.
  const finer = () => breakpoints(data, from, to, tolerance / 16).times.length;
  return { ...thinned, areCorners: count <= FEW_KINKS || finer() < 1.5 * count };
}

/** `outputs` end with the stage, and `kinks` are any besides those of the data. */
export function landmarksOf(
  data: readonly Expression[],
  from: number,
  { outputs, kinks, tolerance }: { outputs: number[]; kinks: number[]; tolerance: number },
): Landmarks {
  const to = outputs.at(-1)!;
  const found = kinksOf(data, from, to, tolerance);
  const at = (times: Iterable<number>, kind: Partial<Landing> = {}) =>
    Array.from(times, (time) => ({ time, isOutput: false, isJump: false, ...kind }));
  const all = [
    ...at(outputs, { isOutput: true }),
    ...at(found.jumps, { isJump: true }),
    ...at(found.areCorners ? [...kinks, ...found.times] : kinks),
  ];
  const bends = new Set(smoothBends(data, from, to, tolerance));
  if (!found.areCorners) for (const time of found.times) bends.add(time);
  const hasFronts = operandsFirst(data).some(
    ({ op, inSpace, inTime }) => inSpace && inTime && (op === '<' || op === 'sign'),
  );
  return { landings: merged(all, from, to), bends: Float64Array.from(bends).sort(), hasFronts };
}
