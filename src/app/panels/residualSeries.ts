import { solvers } from '../../scenario/registry.ts';
import type { Series } from '../../io/figures/series.ts';
import type { Curve } from '../state/run.ts';

export type Abscissa = 'iterations' | 'time';

/** An exact solve reports zero, which a logarithmic axis cannot show. */
const FLOOR = 1e-17;

const solverTitle = (solver: string) => solvers[solver]?.title ?? solver;

/** One series per solver. Against time, a solver that takes over starts where the last gave up. */
export function residualSeries(
  curves: Curve[],
  against: Abscissa,
  style: (solver: string, position: number) => Omit<Series, 'points'>,
): Series[] {
  let spent = 0;
  return curves.map(({ solver, points }, position) => {
    const start = spent;
    spent += points[points.length - 1].seconds;
    return {
      ...style(solverTitle(solver), position),
      points: points.map(({ iteration, residual, seconds }) => [
        against === 'time' ? 1000 * (start + seconds) : iteration,
        Math.max(residual, FLOOR),
      ]),
    };
  });
}
