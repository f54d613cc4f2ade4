/** The entries of a vector that matter, such as a linear functional that sees few unknowns. */
export interface SparseVector {
  indices: Int32Array;
  values: Float64Array;
}

export function sparseDot({ indices, values }: SparseVector, x: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < indices.length; k++) sum += values[k] * x[indices[k]];
  return sum;
}

/** Takes these entries out of a dense vector, which is left with zeros there. */
export function extract(dense: Float64Array, indices: Int32Array): SparseVector {
  const values = new Float64Array(indices.length);
  for (let k = 0; k < indices.length; k++) {
    values[k] = dense[indices[k]];
    dense[indices[k]] = 0;
  }
  return { indices, values };
}
