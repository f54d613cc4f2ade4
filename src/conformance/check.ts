import type { RunResult } from '../run/events.ts';

/** One property that a method must have. `run` throws, or rejects, with the reason if it lacks it. */
export interface Check {
  name: string;
  run(): void | Promise<void>;
}

export class ConformanceError extends Error {
  override name = 'ConformanceError';
}

export function demand(holds: boolean, otherwise: string): asserts holds {
  if (!holds) throw new ConformanceError(otherwise);
}

export const brief = (value: number) => Number(value.toPrecision(3));

const largest = (values: number[]) => values.reduce((most, v) => Math.max(most, Math.abs(v)), 0);

/** |actual − expected| ≤ tolerance·size in every entry. By default the size is the largest expected. */
export function demandNear(
  what: string,
  actual: number[],
  expected: number[],
  tolerance: number,
  size = largest(expected),
): void {
  const error = largest(actual.map((value, n) => value - expected[n]));
  const [shown, wanted] = [actual, expected].map((all) => all.slice(0, 6).map(brief).join(', '));
  demand(
    actual.length === expected.length && error <= tolerance * size,
    `${what}: ${shown} against ${wanted}. They differ by ${brief(error)}, and may by ${brief(tolerance * size)}.`,
  );
}

/** The first result has its lengths in units of L, and its stresses in units of S. */
export function demandSameProbes(
  actual: RunResult,
  expected: RunResult,
  tolerance: number,
  { L, S } = { L: 1, S: 1 },
): void {
  const readings = ({ probes }: RunResult, key: 'u' | 'p', unit = 1) =>
    probes.flatMap((probe) => probe[key].map((value) => value / unit));
  demandNear('Displacements', readings(actual, 'u', L), readings(expected, 'u'), tolerance);
  demandNear('Pressures', readings(actual, 'p', S), readings(expected, 'p'), tolerance);
}

export const under = (title: string, checks: Check[]): Check[] =>
  checks.map(({ name, run }) => ({ name: `${title} ${name}`, run }));
