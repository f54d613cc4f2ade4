import type { BlockSet, MatrixPart } from './blocks.ts';
import { addressOf, clear, copy } from './vectors.ts';

/**
 * A square matrix kept as the sum of its cell matrices. Fixed unknowns stay in the numbering:
 * their rows of every product are zero, and solvers keep their entries of every vector zero.
 */
export class BlockMatrix {
  readonly size: number;
  readonly parts: readonly MatrixPart[];
  /** The unknowns that essential conditions fix. */
  readonly fixed: Int32Array;

  constructor(size: number, parts: readonly MatrixPart[], fixed: Int32Array) {
    this.size = size;
    this.parts = parts;
    this.fixed = fixed;
  }

  get freeCount(): number {
    return this.size - this.fixed.length;
  }

  clearFixed(y: Float64Array): void {
    const { fixed } = this;
    for (let k = 0; k < fixed.length; k++) y[fixed[k]] = 0;
  }

  /** y += factor·A x */
  addProduct(x: Float64Array, y: Float64Array, factor = 1): void {
    [x, y].forEach(addressOf);
    for (const part of this.parts) part.addProduct(x, y, factor);
    this.clearFixed(y);
  }

  /** y = A x */
  multiply(x: Float64Array, y: Float64Array): void {
    clear(y);
    this.addProduct(x, y);
  }

  /** r = b − A x */
  residual(b: Float64Array, x: Float64Array, r: Float64Array): void {
    copy(b, r);
    this.addProduct(x, r, -1);
  }

  /** y = |A| |x| cell by cell, or with the entries of A squared. */
  magnitudes(x: Float64Array, y: Float64Array, squared = false): void {
    clear(y);
    for (const part of this.parts) part.addMagnitudes(x, y, squared);
    this.clearFixed(y);
  }

  diagonal(y: Float64Array): void {
    y.fill(0);
    for (const part of this.parts) part.addDiagonal(y);
    this.clearFixed(y);
  }

  /** The parts as dense blocks, for solvers that combine those. Packed cells are assembled again. */
  denseParts(): BlockSet[] {
    return this.parts.flatMap((part) => part.dense());
  }
}

/** One byte per unknown: 1 where it is fixed. */
export function fixedFlags(size: number, fixed: Int32Array): Uint8Array {
  const flags = new Uint8Array(size);
  for (let k = 0; k < fixed.length; k++) flags[fixed[k]] = 1;
  return flags;
}
