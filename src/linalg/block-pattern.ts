/** Where a small square matrix has its entries, by local rows. Blocks of one kind share a pattern. */
export interface BlockPattern {
  /** The local unknown of each row that has entries, and where these start. */
  rows: Int32Array;
  start: Int32Array;
  columns: Int32Array;
  /**
   * How far each entry and its mirror image lie from the block's first value. Where symmetry
   * and zeros are part of the pattern, both are one array.
   */
  place: Int32Array;
  mirror: Int32Array;
}

/** A block's local unknown i is dofs[firstDof + i]. */
export type BlockVisitor = (
  pattern: BlockPattern,
  dofs: Int32Array,
  firstDof: number,
  values: Float64Array | Float32Array,
  firstValue: number,
) => void;

/** From entries [row, column, place], or with the mirror's place too, in any order. */
export function blockPattern(entries: number[][]): BlockPattern {
  const sorted = entries.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const firsts = sorted.flatMap(([row], k) => (row === sorted[k - 1]?.[0] ? [] : k));
  const [columns, place] = [1, 2].map((n) => Int32Array.from(sorted, (entry) => entry[n]));
  const mirror = sorted[0]?.length > 3 ? Int32Array.from(sorted, (entry) => entry[3]) : place;
  const rows = Int32Array.from(firsts, (k) => sorted[k][0]);
  return { rows, start: Int32Array.from([...firsts, sorted.length]), columns, place, mirror };
}
