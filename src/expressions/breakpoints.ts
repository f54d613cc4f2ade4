// The times at which expressions of t stop being smooth, for time steps to end on.
import { operandsFirst, operationAt, type Expression } from './algebra.ts';

export interface Breakpoints {
  /** Ascending: every kink and jump. */
  times: Float64Array;
  /** Those of them at which a value jumps. */
  jumps: Float64Array;
}

/** Where an argument is not linear in t, changes of branch are sought between so many samples. */
const SAMPLES = 2048;
const MOST_FOUND = 1e5;
const JUMPING = ['<', 'sign', 'tableSlope'];
const SWITCHING = [...JUMPING, 'min', 'max', 'abs', 'table'];

/** The values of the operands of a node that does not depend on space. */
function operandsAt(node: Expression): (t: number) => number[] {
  const nodes = operandsFirst(node.operands);
  const values = new Float64Array(node.id);
  const operations = nodes.map((each) => each.operands.length > 0 && operationAt(each));
  return (t) => {
    nodes.forEach(({ id, value = t, operands: [a, b = a] }, n) => {
      const operation = operations[n];
      values[id] = operation ? operation(values[a.id], values[b.id]) : value;
    });
    return node.operands.map(({ id }) => values[id]);
  };
}

/** [c, s] if the node is c + s t. */
function lineOf(node: Expression): number[] | undefined {
  if (node.op === 'number') return [node.value!, 0];
  if (node.op === 't') return [0, 1];
  if (!['+', '-', '*', '/'].includes(node.op)) return undefined;
  const a = lineOf(node.operands[0]);
  const b = a && (node.operands[1] === node.operands[0] ? a : lineOf(node.operands[1]));
  if (!a || !b) return undefined;
  if (node.op === '*') return a[1] && b[1] ? undefined : [a[0] * b[0], a[0] * b[1] + a[1] * b[0]];
  if (node.op === '/') return b[1] ? undefined : [a[0] / b[0], a[1] / b[0]];
  return a.map((each, n) => (node.op === '+' ? each + b[n] : each - b[n]));
}

function ascending(lists: ArrayLike<number>[], from: number, to: number): Float64Array {
  const all = new Float64Array(lists.reduce((count, { length }) => count + length, 0));
  lists.reduce((at, list) => (all.set(list, at), at + list.length), 0);
  all.sort();
  return all.filter((t, n) => t >= from && t <= to && !(t - all[n - 1] <= 1e-12 * Math.abs(t)));
}

/** The times at which `branchAt` changes, by bisection between neighbouring samples. */
function changesOf(branchAt: (t: number) => number, samples: Float64Array): number[] {
  const found: number[] = [];
  const finest = 1e-18 * (samples[samples.length - 1] - samples[0]);
  function search(a: number, b: number, first: number, last: number): void {
    if (first === last || found.length > MOST_FOUND) return;
    const middle = (a + b) / 2;
    if (middle === a || middle === b || b - a < finest) {
      return void found.push(Number(a.toPrecision(12)));
    }
    const branch = branchAt(middle);
    search(a, middle, first, branch);
    search(middle, b, branch, last);
  }
  const branches = samples.map(branchAt);
  for (let n = 1; n < samples.length; n++) {
    search(samples[n - 1], samples[n], branches[n - 1], branches[n]);
  }
  return found;
}

/**
 * From `from` to `to` inclusive: the points of tables, and the times at which a comparison, min, max,
 * abs or sign switches. What switches at different times in different places, such as x < t, has none.
 * Points of a table are left out while it stays within `tolerance` times its range without them.
 */
export function breakpoints(
  roots: readonly Expression[],
  from: number,
  to: number,
  tolerance = 0,
): Breakpoints {
  const [times, jumps]: ArrayLike<number>[][] = [[], []];
  const even = Array.from({ length: SAMPLES + 1 }, (_, n) => from + ((to - from) * n) / SAMPLES);
  for (const node of operandsFirst(roots)) {
    if (!node.inTime || node.inSpace || !SWITCHING.includes(node.op)) continue;
    const { op, table } = node;
    const lines = node.operands.map(lineOf);
    if (lines.every((line) => line !== undefined)) {
      const [[c, s], [otherC, otherS] = [0, 0]] = lines;
      const timeOf = (argument: number) => (argument - c + otherC) / (s - otherS);
      times.push((table?.kinks(tolerance) ?? [0]).map(timeOf));
      if (table) jumps.push(table.jumps().map(timeOf));
    } else {
      const operands = operandsAt(node);
      const branchAt = (t: number) => {
        const [a, b = 0] = operands(t);
        return table ? table.pieceAt(a) : Number(a < b) + Number(op === 'sign' && a <= b);
      };
      times.push(changesOf(branchAt, ascending([even, ...times], from, to)));
      if (table?.jumps().length) jumps.push(times.at(-1)!);
    }
    if (JUMPING.includes(op)) jumps.push(times.at(-1)!);
  }
  return { times: ascending(times, from, to), jumps: ascending(jumps, from, to) };
}
