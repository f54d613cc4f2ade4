import type { Damping } from '../../solvers/definition.ts';
import { frequencyAt } from './frequencies.ts';
import type { TwoGridOperators } from './operators.ts';
import type { Frequency } from './stencil.ts';
import { factorOf, twoGridSymbol } from './two-grid.ts';
import type { Work } from './work.ts';

/** The two-grid factor over the low frequencies. */
export interface FactorMap {
  resolution: number;
  /** In the order of `frequencyAt`. */
  factors: Float64Array;
  /** The largest factor, and where it is. */
  factor: number;
  slowest: Frequency;
}

export function* factorMap(
  operators: TwoGridOperators,
  damping: Damping,
  resolution: number,
): Work<FactorMap> {
  const factors = new Float64Array(resolution ** 2);
  let worst = factors.length - 1;
  for (let n = factors.length / 2; n < factors.length; n++) {
    const factor = factorOf(twoGridSymbol(operators, frequencyAt(n, resolution)), damping);
    // ρ(−θ) = ρ(θ)
    factors[n] = factors[factors.length - 1 - n] = factor;
    if (factor > factors[worst]) worst = n;
    yield;
  }
  return { resolution, factors, factor: factors[worst], slowest: frequencyAt(worst, resolution) };
}
