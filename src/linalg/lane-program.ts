// Straight-line programs of sums of products, which the kernels run on eight sets of inputs at once.
import type { Arena } from '../kernels/heap.ts';
import { kernels } from '../kernels/runtime.ts';

export const LANES = 8;

/** A multiple of a register. */
export interface Value {
  register: number;
  factor: number;
}

/** factor·a·b. An absent value is zero. */
export type Product = [factor: number, a: Value | undefined, b: Value | undefined];

export const constant = (factor: number): Value | undefined =>
  factor === 0 ? undefined : { register: 0, factor };

export const ONE = constant(1);

interface LaneKernels {
  runInstructions(first: number, end: number, registers: number, out: number): void;
}

const PAIR = 2 ** 20;

/** Like products gathered and put in order, as the pair of registers a·PAIR + b and its factor. */
function collect(products: readonly Product[]): [pair: number, factor: number][] {
  const factors = new Map<number, number>();
  for (const [factor, a, b] of products) {
    if (!a || !b) continue;
    const pair = Math.max(a.register, b.register) * PAIR + Math.min(a.register, b.register);
    factors.set(pair, (factors.get(pair) ?? 0) + factor * a.factor * b.factor);
  }
  return [...factors].filter(([, factor]) => factor !== 0).sort(([a], [b]) => a - b);
}

/** Equal for two lists of products that a program would sum alike, and empty for zero. */
export const nameOfSum = (products: readonly Product[]) => collect(products).join();

/** Builds a program, leaving out what is zero or has been computed before. Register 0 holds 1. */
export class LaneProgram {
  private registers = 1;
  /** Three numbers a line: a head (products, target, 0), and then each product (a, b, factor). */
  private readonly lines: number[] = [];
  private readonly known = new Map<string, number>();

  /** The place of the next instruction. */
  get position(): number {
    return this.lines.length / 3;
  }

  /** Registers that the caller fills. They follow one another. */
  inputs(count: number): Value[] {
    return Array.from({ length: count }, () => ({ register: this.registers++, factor: 1 }));
  }

  private write(terms: [number, number][], target: number): void {
    this.lines.push(terms.length, target, 0);
    for (const [pair, factor] of terms)
      this.lines.push(Math.floor(pair / PAIR), pair % PAIR, factor);
  }

  sum(products: readonly Product[]): Value | undefined {
    let terms = collect(products);
    if (terms.length === 0) return undefined;
    let factor = 1;
    if (terms.length === 1) {
      const [[pair, own]] = terms;
      if (pair % PAIR === 0) return { register: pair / PAIR, factor: own };
      [terms, factor] = [[[pair, 1]], own];
    }
    const name = terms.join();
    if (!this.known.has(name)) {
      this.known.set(name, this.registers);
      this.write(terms, this.registers++);
    }
    return { register: this.known.get(name)!, factor };
  }

  /** Makes a sum the next result. */
  emit(products: readonly Product[]): void {
    this.write(collect(products), 0);
  }

  /** Puts the program in the kernels' memory. Register r of lane l is registers[LANES·r + l]. */
  load(arena: Arena) {
    const { lines } = this;
    const code = arena.f64(2 * this.position);
    const words = new Int32Array(code.buffer, code.byteOffset, 2 * code.length);
    for (let line = 0, head = 0; line < this.position; line++) {
      const isHead = line === head;
      if (isHead) head += lines[3 * line] + 1;
      words[4 * line] = lines[3 * line] * (isHead ? 1 : 8 * LANES);
      words[4 * line + 1] = lines[3 * line + 1] * 8 * LANES;
      code[2 * line + 1] = lines[3 * line + 2];
    }
    const registers = arena.f64(LANES * this.registers).fill(1, 0, LANES);
    const { runInstructions } = kernels<LaneKernels>();
    const [start, file] = [code.byteOffset, registers.byteOffset];
    /** Runs the instructions between two positions, with their results at the address `out`. */
    const run = (from: number, to: number, out: number) =>
      runInstructions(start + 16 * from, start + 16 * to, file, out);
    return { registers, run };
  }
}
