// The two-grid factor against ω. Away from the best ω, ρ(θ) has narrow peaks, so every point
// takes all the frequencies, as the factor in use does.
import type { Damping } from '../../solvers/definition.ts';
import { sampleFrequencies } from './frequencies.ts';
import type { TwoGridOperators } from './operators.ts';
import { factorOf, twoGridSymbol } from './two-grid.ts';
import type { Work } from './work.ts';

export type CurvePoint = [omega: number, factor: number];

const OMEGAS = Array.from({ length: 38 }, (_, n) => (n + 1) / 25);
/** Points that are added on each side at once, and so share their symbols. */
const BATCH = 2;

/** Beyond its range of convergence ρ grows like a power of ω, and the curve ends above this. */
export function highestFactor(points: readonly CurvePoint[]): number {
  return 1.5 * Math.max(1, Math.min(...points.map(([, factor]) => factor)));
}

/** Adds the best ω and the next values on both sides of it. A finished curve gains no points. */
export function* extendCurve(
  operators: TwoGridOperators,
  damping: Damping,
  bestOmega: number,
  points: readonly CurvePoint[],
): Work<CurvePoint[]> {
  const known = new Map(points);
  const highest = known.has(bestOmega) ? highestFactor(points) : Infinity;
  const nextOf = (outwards: number[]) => {
    const end = outwards.findIndex((omega) => (known.get(omega) ?? 0) > highest);
    const open = outwards.slice(0, end < 0 ? undefined : end).filter((omega) => !known.has(omega));
    return open.slice(0, BATCH);
  };
  const added = [
    ...nextOf([bestOmega]),
    ...nextOf(OMEGAS.filter((omega) => omega < bestOmega).reverse()),
    ...nextOf(OMEGAS.filter((omega) => omega > bestOmega)),
  ].map((omega): CurvePoint => [omega, 0]);
  for (const theta of added.length > 0 ? sampleFrequencies() : []) {
    const symbol = twoGridSymbol(operators, theta);
    for (const point of added) {
      point[1] = Math.max(point[1], factorOf(symbol, { ...damping, omega: point[0] }));
      yield;
    }
  }
  return [...points, ...added].sort(([a], [b]) => a - b);
}
