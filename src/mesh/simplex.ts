/** The sub-simplices with `size` vertices of a simplex with `corners` vertices, in lexical order. */
export function subsimplices(corners: number, size: number, from = 0): number[][] {
  if (size === 0) return [[]];
  const subsets: number[][] = [];
  for (let first = from; first <= corners - size; first++) {
    for (const rest of subsimplices(corners, size - 1, first + 1)) subsets.push([first, ...rest]);
  }
  return subsets;
}

/** In lexical order, local facet f is the one without this vertex (and the reverse holds too). */
export function oppositeVertex(dimension: number, facet: number): number {
  return dimension - facet;
}

export function facetCorners(dimension: number, facet: number): number[] {
  return [...Array(dimension + 1).keys()].filter((i) => i !== oppositeVertex(dimension, facet));
}

export function factorial(n: number): number {
  return n <= 1 ? 1 : n * factorial(n - 1);
}

/** Sorts each consecutive group of `size` numbers in place. */
export function sortTuples(tuples: Int32Array, size: number): Int32Array {
  for (let start = 0; start < tuples.length; start += size) {
    for (let i = start + 1; i < start + size; i++) {
      const value = tuples[i];
      let j = i;
      for (; j > start && tuples[j - 1] > value; j--) tuples[j] = tuples[j - 1];
      tuples[j] = value;
    }
  }
  return tuples;
}
