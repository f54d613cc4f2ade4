export type Sample = [size: number, error: number | undefined];

const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

/** The least-squares q in error = C · size^q, if at least two samples have an error. */
export function fitOrder(samples: Sample[]): number | undefined {
  const logs = samples.flatMap(([size, error]) =>
    error && error > 0 ? [[Math.log(size), Math.log(error)]] : [],
  );
  if (logs.length < 2) return undefined;
  const [x0, y0] = [0, 1].map((axis) => mean(logs.map((point) => point[axis])));
  const slope =
    mean(logs.map(([x, y]) => (x - x0) * (y - y0))) / mean(logs.map(([x]) => (x - x0) ** 2));
  return Number.isFinite(slope) ? slope : undefined;
}

/** Coarse levels are seldom in the asymptotic range, so only the three finest count. */
export function asymptoticOrder(coarsestFirst: Sample[]): number | undefined {
  return fitOrder(coarsestFirst.filter(([, error]) => error !== undefined).slice(-3));
}

/** The order from each sample's predecessor to it, as tables print it. The first has none. */
export const successiveOrders = (samples: Sample[]) =>
  samples.map((_, at) => (at > 0 ? fitOrder(samples.slice(at - 1, at + 1)) : undefined));
