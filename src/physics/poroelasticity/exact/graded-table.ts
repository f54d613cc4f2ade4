const ORDER = 14;
const MOST_LEVELS = 40;

const ANGLES = Array.from({ length: ORDER }, (_, n) => (Math.PI * (n + 0.5)) / ORDER);
/** Takes values at the Chebyshev points to coefficients. */
const ANALYSIS = ANGLES.map((_, k) =>
  ANGLES.map((angle) => ((k === 0 ? 1 : 2) * Math.cos(k * angle)) / ORDER),
);

/**
 * A cheap stand-in, good to about 1e-9, for a costly function on [0, 1] with boundary layers no
 * thinner than `layer`. Chebyshev panels halve towards both ends and are filled on first use. The
 * returned values are valid until the next call.
 */
export function gradedTable(
  f: (x: number) => number[],
  layer: number,
): (x: number) => Float64Array {
  const last = Math.max(1, Math.min(MOST_LEVELS, Math.ceil(-Math.log2(layer))));
  const panels = new Array<{ near: number; width: number; series: Float64Array[] }>(2 * last + 2);
  let values = new Float64Array(0);

  function fill(level: number, isUpper: boolean) {
    const far = 2 ** -level;
    const near = level === last ? 0 : far / 2;
    const samples = ANGLES.map((angle) => {
      const depth = near + ((far - near) * (1 + Math.cos(angle))) / 2;
      return f(isUpper ? 1 - depth : depth);
    });
    values = new Float64Array(samples[0].length);
    const series = samples[0].map((_, c) =>
      Float64Array.from(ANALYSIS, (row) => row.reduce((sum, w, n) => sum + w * samples[n][c], 0)),
    );
    return { near, width: far - near, series };
  }

  return (x) => {
    const isUpper = x > 0.5;
    const depth = Math.max(0, isUpper ? 1 - x : x);
    let level = 1;
    for (let bound = 0.25; level < last && depth < bound; bound /= 2) level++;
    const { near, width, series } = (panels[2 * level + Number(isUpper)] ??= fill(level, isUpper));
    const t = (2 * (depth - near)) / width - 1;
    for (let c = 0; c < series.length; c++) {
      // Clenshaw's recurrence
      const coefficients = series[c];
      let current = 0;
      let later = 0;
      for (let k = ORDER - 1; k > 0; k--) {
        const earlier = coefficients[k] + 2 * t * current - later;
        later = current;
        current = earlier;
      }
      values[c] = coefficients[0] + t * current - later;
    }
    return values;
  };
}
