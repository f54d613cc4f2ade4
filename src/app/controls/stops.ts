// The values that sliders stop at: evenly spaced on a logarithmic scale, and short to write.

/** The given mantissas in each decade from 10^from, and finally 10^to. */
export function decades(from: number, to: number, mantissas = [1, 2, 5]): number[] {
  const stops: number[] = [];
  for (let e = from; e < to; e++) stops.push(...mantissas.map((m) => Number(`${m}e${e}`)));
  return [...stops, Number(`1e${to}`)];
}

/** From 0 to 0.4999999, logarithmic in 0.5 − ν. */
export const poissonStops = decades(-7, 0, [1, 1.3, 1.6, 2, 2.5, 3, 4, 5, 6, 8])
  .filter((gap) => gap <= 0.5)
  .map((gap) => Number((0.5 - gap).toFixed(8)))
  .reverse();

export function nearestStop(stops: number[], value: number): number {
  const distances = stops.map((stop) => Math.abs(stop - value));
  return value > stops[stops.length - 1]
    ? stops.length - 1
    : distances.indexOf(Math.min(...distances));
}

/** Two decades to each side of a value, with its sign. Around zero, from −1 to 1. */
export function stopsAround(value: number): number[] {
  if (value === 0) return Array.from({ length: 41 }, (_, n) => (n - 20) / 20);
  const size = Math.abs(value);
  const exponent = Math.floor(Math.log10(size));
  const near = decades(exponent - 2, exponent + 3, [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8]).filter(
    (stop) => stop !== size && stop >= size / 101 && stop <= size * 101,
  );
  return [...near, size].map((stop) => Math.sign(value) * stop).sort((a, b) => a - b);
}
