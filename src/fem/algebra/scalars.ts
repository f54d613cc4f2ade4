// The parts of an integrand that hold no function: coefficients by cell, and lengths of the mesh.
import { mapAllCells, type CellValues } from '../cell-values.ts';
import type { Sizes, Weight } from '../sizes.ts';
import { isCellValues, type Expression } from './expression.ts';

type Leaf = CellValues | keyof Sizes;

/** Its coefficients and sizes; undefined if it holds a function. */
export function leavesOf(x: Expression): Leaf[] | undefined {
  if (isCellValues(x)) return [x];
  if (!('kind' in x) || x.kind === 'test' || x.kind === 'operator') return undefined;
  if (x.kind === 'size') return [x.name];
  if (x.kind === 'named') return leavesOf(x.of);
  const parts = (x.kind === 'power' ? [x.base] : x.of).map(leavesOf);
  return parts.includes(undefined) ? undefined : (parts as Leaf[][]).flat();
}

/** The value of such an expression, given those of its leaves. */
function scalarValue(x: Expression, valueOf: (leaf: Leaf) => number): number {
  if (typeof x === 'number') return x;
  if (x instanceof Float64Array) return valueOf(x);
  if (!('kind' in x) || x.kind === 'test' || x.kind === 'operator')
    throw new Error('Not a scalar.');
  if (x.kind === 'size') return valueOf(x.name);
  if (x.kind === 'named') return scalarValue(x.of, valueOf);
  if (x.kind === 'power') {
    const base = scalarValue(x.base, valueOf);
    return x.exponent === -1 ? 1 / base : base ** x.exponent;
  }
  const values = x.of.map((each) => scalarValue(each, valueOf));
  if (x.kind === 'max') return Math.max(...values);
  return x.kind === 'sum' ? values.reduce((a, b) => a + b, 0) : values.reduce((a, b) => a * b, 1);
}

/** An expression in coefficients alone, cell by cell. */
export function cellValuesOf(x: Expression): CellValues {
  if (isCellValues(x)) return x;
  const inputs = [...new Set(leavesOf(x) as CellValues[])];
  const [values] = mapAllCells(inputs, (inCell) => [
    scalarValue(x, (leaf) => inCell[inputs.indexOf(leaf as CellValues)]),
  ]);
  return values;
}

/** An expression in sizes alone, as a function of them. */
export const weightOf =
  (x: Expression): Weight =>
  (sizes) =>
    scalarValue(x, (name) => sizes[name as keyof Sizes]);

/** factor · Π cells */
export interface Product {
  factor: number;
  cells: Float64Array[];
}

export function sumOfProducts(products: readonly Product[]): CellValues {
  const varying = products.filter(({ factor, cells }) => factor !== 0 && cells.length > 0);
  const uniform = products.reduce(
    (all, { factor, cells }) => all + (cells.length > 0 ? 0 : factor),
    0,
  );
  if (varying.length === 0) return uniform;
  const values = new Float64Array(varying[0].cells[0].length).fill(uniform);
  for (const { factor, cells } of varying) {
    for (let cell = 0; cell < values.length; cell++) {
      let product = factor;
      for (let k = 0; k < cells.length; k++) product *= cells[k][cell];
      values[cell] += product;
    }
  }
  return values;
}
