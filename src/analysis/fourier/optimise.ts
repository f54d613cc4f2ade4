// Minimises the largest two-grid factor over a set of frequencies.
import type { Damping } from '../../solvers/definition.ts';
import type { TwoGridOperators } from './operators.ts';
import type { Frequency } from './stencil.ts';
import { factorOf, twoGridSymbol, type TwoGridSymbol } from './two-grid.ts';
import type { Work } from './work.ts';

export interface Optimum extends Damping {
  factor: number;
}

/** Weights are multiples of 0.02 between 0 and 2. */
const STEPS_PER_UNIT = 50;
/** Factors this close count as equal. */
const TIE = 2e-4;

/** `factor` is the largest over the frequencies in `tried`, and so a lower bound. */
interface Candidate extends Optimum {
  tried: Set<Frequency>;
}

/** The allowed weights among centre + n·stride steps for |n| ≤ reach, nearest first. */
function weightsAround(centre: number, stride: number, reach: number): number[] {
  const middle = Math.round(centre * STEPS_PER_UNIT);
  return Array.from({ length: 2 * reach + 1 }, (_, n) => (n % 2 ? -(n + 1) : n) / 2)
    .map((n) => (middle + n * stride) / STEPS_PER_UNIT)
    .filter((weight) => weight > 0 && weight < 2);
}

/**
 * Branch and bound: only the candidate with the lowest bound is tried at another frequency, and
 * those that raised a bound go first. Most candidates are dismissed after one or two.
 */
function bestOfCandidates(operators: TwoGridOperators, frequencies: readonly Frequency[]) {
  const order = [...frequencies];
  const symbols = new Map<Frequency, TwoGridSymbol>();
  const known = new Map<string, Candidate>();
  const candidateFor = (damping: Damping) => {
    const key = `${damping.omega} ${damping.omegaJacobi}`;
    if (!known.has(key)) known.set(key, { ...damping, factor: 0, tried: new Set() });
    return known.get(key)!;
  };

  return function* (dampings: Damping[]): Work<Candidate> {
    const candidates = dampings.map(candidateFor);
    for (;;) {
      const lowest = Math.min(...candidates.map(({ factor }) => factor));
      const best = candidates.find(({ factor }) => factor <= lowest + TIE)!;
      const next = order.findIndex((theta) => !best.tried.has(theta));
      if (next < 0) return best;
      const theta = order[next];
      if (!symbols.has(theta)) symbols.set(theta, twoGridSymbol(operators, theta));
      const factor = factorOf(symbols.get(theta)!, best);
      best.tried.add(theta);
      if (factor > best.factor + TIE) order.unshift(...order.splice(next, 1));
      best.factor = Math.max(best.factor, factor);
      yield;
    }
  };
}

/**
 * The best weights, keeping those that are given. One weight is searched over all its values. Two
 * are searched on a grid of 0.1 by 0.2, and then on ever finer ones that follow the best point.
 */
export function* optimise(
  operators: TwoGridOperators,
  given: Partial<Damping>,
  frequencies: readonly Frequency[],
): Work<Optimum> {
  const bestOf = bestOfCandidates(operators, frequencies);
  const pairs = (omegas: number[], jacobis: number[]) =>
    omegas.flatMap((omega) => jacobis.map((omegaJacobi) => ({ omega, omegaJacobi })));
  const valuesOf = (weight?: number) =>
    weight === undefined ? weightsAround(1, 1, STEPS_PER_UNIT) : [weight];

  let best: Candidate;
  if (given.omega !== undefined || given.omegaJacobi !== undefined) {
    best = yield* bestOf(pairs(valuesOf(given.omega), valuesOf(given.omegaJacobi)));
  } else {
    best = yield* bestOf(pairs(weightsAround(0.8, 5, 7), weightsAround(1, 10, 4)));
    for (const stride of [2, 1]) {
      for (const visited = new Set<Candidate>(); !visited.has(best);) {
        visited.add(best);
        // Of equally good weights, an over-relaxed Jacobi sweep is the likeliest to fail at a wall.
        const jacobis = weightsAround(best.omegaJacobi, stride, 3).sort(
          (a, b) => Math.abs(a - 1) - Math.abs(b - 1),
        );
        best = yield* bestOf(pairs(weightsAround(best.omega, stride, 2), jacobis));
      }
    }
  }
  return { omega: best.omega, omegaJacobi: best.omegaJacobi, factor: best.factor };
}
