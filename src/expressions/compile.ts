import { BATCH, type PointFunction } from '../fem/point-function.ts';
import { Arena } from '../kernels/heap.ts';
import { kernels } from '../kernels/runtime.ts';
import {
  operationOf,
  VARIABLES,
  type Expression,
  type Operation,
  type Variable,
} from './algebra.ts';

type Kernel = (count: number, a: number, b: number, out: number) => void;

interface Instruction {
  op: Operation;
  kernel?: Kernel;
  out: Float64Array;
  a: Float64Array;
  b: Float64Array;
}

const KERNEL_NAMES: Partial<Record<Operation, string>> = {
  '+': 'addEntries',
  '-': 'subtractEntries',
  '*': 'multiplyEntries',
};

// All programs share one set of buffers in the kernels' memory, so none has anything to free.
const permanent = new Arena();
const buffers: Float64Array[] = [];
let lastUse: { program: unknown; time: number } | undefined;

/** Every node that the roots use, operands first. */
function schedule(roots: readonly Expression[]): Expression[] {
  const used = new Set(roots);
  for (const node of used) for (const operand of node.operands) used.add(operand);
  return [...used].sort((a, b) => a.id - b.id);
}

function execute({ op, kernel, out, a, b }: Instruction, count: number): void {
  if (kernel) kernel(count, a.byteOffset, b.byteOffset, out.byteOffset);
  else if (op === 'sin') for (let i = 0; i < count; i++) out[i] = Math.sin(a[i]);
  else if (op === 'cos') for (let i = 0; i < count; i++) out[i] = Math.cos(a[i]);
  else {
    const f = operationOf(op);
    for (let i = 0; i < count; i++) out[i] = f(a[i], b[i]);
  }
}

/** Gives each node a buffer, reusing those whose value is no longer needed. */
function translate(roots: readonly Expression[]) {
  const nodes = schedule(roots);
  const lastUser = new Map(nodes.flatMap((node) => node.operands.map((a) => [a, node] as const)));
  const bufferOf = new Map<Expression, Float64Array>();
  const spare: Float64Array[] = [];
  let used = 0;
  const variables = VARIABLES.map((): Float64Array | undefined => undefined);
  const numbers: [Float64Array, number][] = [];
  const perTime: Instruction[] = [];
  const perPoint: Instruction[] = [];
  for (const node of nodes) {
    const isComputed = node.operands.length > 0;
    const out =
      (isComputed && node.inSpace && spare.pop()) || (buffers[used++] ??= permanent.f64(BATCH));
    bufferOf.set(node, out);
    if (node.op === 'number') numbers.push([out, node.value!]);
    else if (!isComputed) variables[VARIABLES.indexOf(node.op as Variable)] = out;
    else {
      const op = node.op as Operation;
      const kernel = kernels<Record<string, Kernel | undefined>>()[KERNEL_NAMES[op] ?? ''];
      const [a, b = a] = node.operands.map((operand) => bufferOf.get(operand)!);
      (node.inSpace ? perPoint : perTime).push({ op, kernel, out, a, b });
    }
    for (const operand of new Set(node.operands)) {
      const isDone = lastUser.get(operand) === node && !roots.includes(operand);
      if (isDone && operand.inSpace) spare.push(bufferOf.get(operand)!);
    }
  }
  return {
    variables,
    numbers,
    perTime,
    perPoint,
    results: roots.map((root) => bufferOf.get(root)!),
  };
}

/** A function with one component per expression. Shared subexpressions are computed once. */
export function compile(roots: readonly Expression[]): PointFunction {
  let program: ReturnType<typeof translate> | undefined;
  return {
    components: roots.length,
    steady: roots.every((root) => !root.inTime),
    constant: roots.every(({ op }) => op === 'number') ? roots.map((r) => r.value!) : undefined,
    evaluate(coordinates, count, time) {
      const { variables, numbers, perTime, perPoint, results } = (program ??= translate(roots));
      if (lastUse?.program !== program || lastUse.time !== time) {
        lastUse = { program, time };
        for (const [buffer, value] of numbers) buffer.fill(value);
        variables[3]?.fill(time);
        for (const instruction of perTime) execute(instruction, BATCH);
      }
      for (let axis = 0; axis < 3; axis++) variables[axis]?.set(coordinates[axis]);
      for (const instruction of perPoint) execute(instruction, count);
      return results;
    },
  };
}
