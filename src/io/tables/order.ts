/** The first point that keeps a table from being a function, and the end of a sentence about it. */
export function orderFault(points: Float64Array, values: Float64Array) {
  let jumps = 0;
  for (let at = 1; at < points.length; at++) {
    if (points[at] < points[at - 1]) {
      return {
        at,
        cause: 'is less than in the row before. Correct it, or sort the rows by this column.',
      };
    }
    jumps = points[at] > points[at - 1] ? 0 : jumps + Number(values[at] !== values[at - 1]);
    if (jumps > 1) {
      return {
        at,
        cause:
          'has three different values, and only two make a jump. Write this column with more digits.',
      };
    }
  }
  return undefined;
}
