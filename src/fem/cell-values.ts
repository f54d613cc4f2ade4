import { classify, type Classes } from '../linalg/interner.ts';

/** A coefficient: one number for the whole mesh, or one per cell. */
export type CellValues = number | Float64Array;

export function valueIn(values: CellValues, cell: number): number {
  return typeof values === 'number' ? values : values[cell];
}

export function mapCells(values: CellValues, map: (value: number) => number): CellValues {
  return typeof values === 'number' ? map(values) : values.map(map);
}

export function isSameIn(a: CellValues, b: CellValues): boolean {
  if (a === b || typeof a === 'number' || typeof b === 'number') return a === b;
  for (let cell = 0; cell < a.length; cell++) if (a[cell] !== b[cell]) return false;
  return true;
}

export const scaleCells = (factor: number, values: CellValues) =>
  mapCells(values, (v) => factor * v);

/** The number r for which each of `as` is r times its fellow in `bs`, to rounding, if there is one. */
export function commonRatio(
  as: readonly CellValues[],
  bs: readonly CellValues[],
): number | undefined {
  let ratio: number | undefined;
  for (const [n, a] of as.entries()) {
    const b = bs[n];
    const cells = typeof a !== 'number' ? a.length : typeof b !== 'number' ? b.length : 1;
    for (let cell = 0; cell < cells; cell++) {
      const [now, before] = [valueIn(a, cell), valueIn(b, cell)];
      if (now === 0 && before === 0) continue;
      ratio ??= now / before;
      if (!(Math.abs(now - ratio * before) <= 4 * Number.EPSILON * Math.abs(now))) return undefined;
    }
  }
  return ratio ?? 1;
}

export function largest(values: CellValues): number {
  return typeof values === 'number' ? values : values.reduce((a, b) => Math.max(a, b));
}

export function smallest(values: CellValues): number {
  return typeof values === 'number' ? values : values.reduce((a, b) => Math.min(a, b));
}

/** The largest of all the values over the smallest positive one. */
export function contrastOf(coefficients: readonly CellValues[]): number {
  let [least, most] = [Infinity, 0];
  for (const values of coefficients) {
    for (const value of typeof values === 'number' ? [values] : values) {
      if (value > 0 && value < least) least = value;
      if (value > most) most = value;
    }
  }
  return most / least;
}

export function addCells(a: CellValues, b: CellValues): CellValues {
  if (typeof a === 'number') return mapCells(b, (value) => a + value);
  return a.map((value, cell) => value + valueIn(b, cell));
}

/** Applies a function of several coefficients, with several results, cell by cell. */
export function mapAllCells(
  inputs: CellValues[],
  map: (values: number[]) => number[],
): CellValues[] {
  const at = (cell: number) => map(inputs.map((values) => valueIn(values, cell)));
  const cells = inputs.find((values) => typeof values !== 'number')?.length;
  if (cells === undefined) return at(0);
  const results = at(0).map(() => new Float64Array(cells));
  const varying = inputs.filter((values) => typeof values !== 'number');
  let mapped: number[] = [];
  for (let cell = 0; cell < cells; cell++) {
    // Neighbours in the numbering are mostly of one material.
    let isNew = cell === 0;
    for (let k = 0; k < varying.length; k++) isNew ||= varying[k][cell] !== varying[k][cell - 1];
    if (isNew) mapped = at(cell);
    for (let n = 0; n < mapped.length; n++) results[n][cell] = mapped[n];
  }
  return results;
}

/** The mean over the children of each cell of the next coarser mesh. */
export function coarsenCells(values: CellValues, dimension: number): CellValues {
  if (typeof values === 'number') return values;
  let means = values;
  // By pairs, so that equal children give their parent exactly their value.
  for (let halving = 0; halving < dimension; halving++) {
    const pairs = means;
    means = new Float64Array(pairs.length / 2);
    for (let k = 0; k < means.length; k++) means[k] = (pairs[2 * k] + pairs[2 * k + 1]) / 2;
  }
  return means;
}

/** Splits classes further, until the values are constant on each. */
export function splitClasses({ classOf }: Classes, values: Float64Array): Classes {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const key = new Int32Array(3);
  return classify(classOf.length, key, (cell) => {
    key[0] = classOf[cell];
    key[1] = words[2 * cell];
    key[2] = words[2 * cell + 1];
    return 3;
  });
}
