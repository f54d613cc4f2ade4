// A solver must give the direct solver's answer, and must not see the units.
import type { RunResult } from '../run/events.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import { demandNear, demandSameProbes, type Check } from './check.ts';
import { solveOnCube, type Subject } from './cube.ts';
import { loaded } from './problems.ts';

export type Solver = NonNullable<ScenarioInput['solver']>;

const PLAIN = { L: 1, S: 1, T: 1 };
const CONVERTED = { L: 1e3, S: 1e-6, T: 1 / 86400 };

/** Checks of one scheme on the problem with every kind of data. Each solver solves it once. */
export function onLoadedCube({ scheme, method, dimension, options }: Subject, levels = 2) {
  const results = new Map<string, Promise<RunResult>>();
  function solved(solver: Solver, units = PLAIN): Promise<RunResult> {
    const key = JSON.stringify([solver, units]);
    if (!results.has(key)) {
      const problem = loaded(dimension, scheme.limits?.networks ? 1 : 2, units);
      const divisions = dimension === 3 ? 1 : 2;
      const refine = levels - 1 + Number(dimension === 1);
      const cube = { dimension, divisions, refine, length: units.L };
      results.set(key, solveOnCube({ ...problem, method, solver }, cube, options));
    }
    return results.get(key)!;
  }
  const direct = { type: 'direct' };
  return {
    balance: (): Check => ({
      name: 'accounts for all fluid',
      async run() {
        const { injected, stored, drained } = (await solved(direct)).balance!;
        // The source is 0.1 x on a unit volume, for a unit of time.
        demandNear(
          'Injected, and stored or drained',
          [injected, stored + drained],
          [0.05, 0.05],
          1e-8,
        );
      },
    }),
    agreement: (solver: Solver): Check => ({
      name: `agrees with the direct solver under ${JSON.stringify(solver)}`,
      run: async () => demandSameProbes(await solved(solver), await solved(direct), 1e-6),
    }),
    units: (solver: Solver): Check => ({
      name: `is indifferent to units under ${JSON.stringify(solver)}`,
      async run() {
        const [original, converted] = [await solved(solver), await solved(solver, CONVERTED)];
        demandSameProbes(converted, original, 1e-7, CONVERTED);
        demandNear('Iterations', converted.iterations, original.iterations, 1, 1);
      },
    }),
  };
}
