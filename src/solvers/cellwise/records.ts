// Hands arrays to the kernels of kernels/assembly/cellwise.
import type { CellValues } from '../../fem/cell-values.ts';
import type { Arena } from '../../kernels/heap.ts';
import { kernels } from '../../kernels/runtime.ts';

/** An array from an arena stands for its address. */
type Argument = number | boolean | ArrayBufferView;

const wordOf = (value: Argument) => (typeof value === 'object' ? value.byteOffset : Number(value));

export function call(kernel: string, ...values: Argument[]): number {
  return kernels<Record<string, (...words: number[]) => number>>()[kernel](...values.map(wordOf));
}

/** The fields, and their `record` for the kernels, whose class must list them in the same order. */
export function withRecord<Fields extends Record<string, Argument>>(fields: Fields, arena: Arena) {
  return { ...fields, record: arena.copyOfI32(Object.values(fields).map(wordOf)) };
}

/** As the class `Coefficients`. */
export function coefficients(list: CellValues[], arena: Arena): Int32Array {
  const constants = arena.f64(list.length);
  const words = list.flatMap((values, n) => {
    if (typeof values !== 'number') return [arena.copyOfF64(values).byteOffset, -1];
    constants[n] = values;
    return [constants.byteOffset + 8 * n, 0];
  });
  return arena.copyOfI32(words);
}
