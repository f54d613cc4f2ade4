// What a paper would report about a scheme. All is measured: what a scheme declares of itself is not read.
import { refuse } from '../../refusals/errors.ts';
import { lookUp } from '../../refusals/suggest.ts';
import type { RunOptions } from '../../run/options.ts';
import { resolveScenario } from '../../scenario/resolve.ts';
import { Bench, type Test } from './bench.ts';
import { testNames, type TestName } from './catalogue.ts';
import { cost, mass, orders, patch } from './consistency.ts';
import { MOST_CANDIDATES, USUAL_CELLS, type AssessmentPlan, type Finding } from './finding.ts';
import { smoothSquare } from './problems.ts';
import { iterations, locking, pressureRobustness, stretch } from './robustness.ts';
import { infSup, oscillation, overshoot } from './stability.ts';

const tests: Record<TestName, Test> = {
  patch,
  orders,
  locking,
  oscillation,
  overshoot,
  'inf-sup': infSup,
  mass,
  stretch,
  'pressure-robustness': pressureRobustness,
  iterations,
  cost,
};

/** One finding for each test and candidate; the candidates change fastest. */
export async function* assess(
  plan: AssessmentPlan,
  options: RunOptions = {},
): AsyncGenerator<Finding> {
  const { candidates, tests: names = testNames, cells = USUAL_CELLS } = plan;
  if (candidates.length > MOST_CANDIDATES)
    refuse('', `At most ${MOST_CANDIDATES} methods are assessed side by side. Leave some out.`);
  const chosen = names.map((name) => [name, lookUp(tests, name, 'test', '')] as const);
  const benches = candidates.map((candidate) => new Bench(candidate, cells, options));
  // A method that cannot be read, or has no plane form, is refused once and not by every test.
  for (const bench of benches) resolveScenario(bench.pose(smoothSquare(1 / cells)), options);
  for (const [test, perform] of chosen) {
    for (const [candidate, bench] of benches.entries())
      yield { test, candidate, ...(await perform(bench)) };
  }
}
