/** sin(nθx) for n = 1, 2, …, and its first two derivatives, at one x at a time. */
function harmonics(side: number, largestWave: number) {
  const first = Math.PI / side;
  const waves = Float64Array.from({ length: largestWave / first }, (_, n) => (n + 1) * first);
  const byOrder = [0, 1, 2].map(() => new Float64Array(waves.length));
  const [values, slopes, curvatures] = byOrder;
  function moveTo(x: number): void {
    const turnSine = Math.sin(first * x);
    const turnCosine = Math.cos(first * x);
    for (let n = 0, sine = 0, cosine = 1; n < waves.length; n++) {
      const turned = sine * turnCosine + cosine * turnSine;
      cosine = cosine * turnCosine - sine * turnSine;
      values[n] = sine = turned;
      slopes[n] = waves[n] * cosine;
      curvatures[n] = -waves[n] * waves[n] * sine;
    }
  }
  return { waves, byOrder, moveTo };
}

/** Σ coefficient(a, b) sin ax sin by over the modes of a rectangle with a² + b² ≤ `cutoff`. */
export function sineSeries(
  size: readonly number[],
  cutoff: number,
  coefficient: (a: number, b: number) => number,
) {
  const [alongX, alongY] = size.map((side) => harmonics(side, Math.sqrt(cutoff)));
  const rows = Array.from(alongX.waves, (a) =>
    alongY.waves.filter((b) => a * a + b * b <= cutoff).map((b) => coefficient(a, b)),
  );
  return {
    moveTo(point: Float64Array): void {
      alongX.moveTo(point[0]);
      alongY.moveTo(point[1]);
    },
    /** Of these orders in x and y, each at most 2. */
    derivative(inX: number, inY: number): number {
      const xFactors = alongX.byOrder[inX];
      const yFactors = alongY.byOrder[inY];
      let sum = 0;
      for (let i = 0; i < rows.length; i++) {
        const row = rows[i];
        let inner = 0;
        for (let j = 0; j < row.length; j++) inner += row[j] * yFactors[j];
        sum += xFactors[i] * inner;
      }
      return sum;
    },
  };
}
