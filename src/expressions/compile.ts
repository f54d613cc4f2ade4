import { BATCH, type PointFunction } from '../fem/point-function.ts';
import { Arena } from '../kernels/heap.ts';
import { kernels } from '../kernels/runtime.ts';
import { operandsFirst, operationAt, VARIABLES, type Expression } from './algebra.ts';

type Kernel = (count: number, a: number, b: number, out: number) => void;

interface Instruction {
  op: Expression['op'];
  operation: (a: number, b: number) => number;
  kernel?: Kernel;
  call?: (i: number) => number;
  out: Float64Array;
  a: Float64Array;
  b: Float64Array;
}

const KERNEL_NAMES: Partial<Record<Expression['op'], string>> = {
  '+': 'addEntries',
  '-': 'subtractEntries',
  '*': 'multiplyEntries',
};

// All programs share one set of buffers in the kernels' memory, so none has anything to free.
const permanent = new Arena();
const buffers: Float64Array[] = [];
let lastUse: { program: unknown; time: number } | undefined;

function execute({ op, operation, kernel, call, out, a, b }: Instruction, count: number): void {
  if (kernel) kernel(count, a.byteOffset, b.byteOffset, out.byteOffset);
  else if (call) for (let i = 0; i < count; i++) out[i] = call(i);
  else if (op === 'sin') for (let i = 0; i < count; i++) out[i] = Math.sin(a[i]);
  else if (op === 'cos') for (let i = 0; i < count; i++) out[i] = Math.cos(a[i]);
  else for (let i = 0; i < count; i++) out[i] = operation(a[i], b[i]);
}

/** Gives each node a buffer, reusing those whose value is no longer needed. */
function translate(roots: readonly Expression[], fields: readonly string[]) {
  const nodes = operandsFirst(roots);
  const lastUser = new Map(nodes.flatMap((node) => node.operands.map((a) => [a, node] as const)));
  const bufferOf = new Map<Expression, Float64Array>();
  const spare: Float64Array[] = [];
  let used = 0;
  const places: [Float64Array, number][] = [];
  let clock: Float64Array | undefined;
  const numbers: [Float64Array, number][] = [];
  const perTime: Instruction[] = [];
  const perPoint: Instruction[] = [];
  for (const node of nodes) {
    const isComputed = node.operands.length > 0;
    const out =
      (isComputed && node.inSpace && spare.pop()) || (buffers[used++] ??= permanent.f64(BATCH));
    bufferOf.set(node, out);
    if (node.op === 'number') numbers.push([out, node.value!]);
    else if (node.op === 't') clock = out;
    else if (node.field !== undefined) places.push([out, 3 + fields.indexOf(node.field)]);
    else if (!isComputed) places.push([out, VARIABLES.findIndex((name) => name === node.op)]);
    else {
      const { op, call } = node;
      const kernel = kernels<Record<string, Kernel | undefined>>()[KERNEL_NAMES[op] ?? ''];
      const [a, b = a, c, d] = node.operands.map((operand) => bufferOf.get(operand)!);
      (node.inSpace ? perPoint : perTime).push({
        op,
        operation: operationAt(node),
        kernel,
        call: call && ((i) => call(a[i], b[i], c[i], d[i])),
        out,
        a,
        b,
      });
    }
    for (const operand of new Set(node.operands)) {
      const isDone = lastUser.get(operand) === node && !roots.includes(operand);
      if (isDone && operand.inSpace) spare.push(bufferOf.get(operand)!);
    }
  }
  return {
    places,
    clock,
    numbers,
    perTime,
    perPoint,
    results: roots.map((root) => bufferOf.get(root)!),
  };
}

/**
 * A function with one component per expression. Shared subexpressions are computed once. It takes the
 * values of the cell `fields` as further coordinates, after z.
 */
export function compile(
  roots: readonly Expression[],
  fields: readonly string[] = [],
): PointFunction {
  let program: ReturnType<typeof translate> | undefined;
  return {
    components: roots.length,
    steady: roots.every((root) => !root.inTime),
    constant: roots.every(({ op }) => op === 'number') ? roots.map((r) => r.value!) : undefined,
    evaluate(coordinates, count, time) {
      program ??= translate(roots, fields);
      const { places, clock, numbers, perTime, perPoint, results } = program;
      if (lastUse?.program !== program || lastUse.time !== time) {
        lastUse = { program, time };
        for (const [buffer, value] of numbers) buffer.fill(value);
        clock?.fill(time);
        for (const instruction of perTime) execute(instruction, BATCH);
      }
      for (const [buffer, axis] of places) buffer.set(coordinates[axis]);
      for (const instruction of perPoint) execute(instruction, count);
      return results;
    },
  };
}
