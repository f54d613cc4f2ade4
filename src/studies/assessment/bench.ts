// What the tests share: running one candidate along a parameter, and reading a rate off the result.
import { formatNumber } from '../../io/figures/format.ts';
import { formatOrder } from '../../io/figures/labels.ts';
import type { RunOptions } from '../../run/options.ts';
import { schemeOf } from '../../scenario/registry.ts';
import { resolveScenario } from '../../scenario/resolve.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { attempt, type Solved } from '../attempt.ts';
import { fitOrder } from '../orders.ts';
import type { Candidate, Curve, Finding, Point, Verdict } from './finding.ts';

/** One run, at the value `x` of a parameter. */
export interface Sampled extends Omit<Point, 'y'> {
  scenario: ScenarioInput;
  solved?: Solved;
}

export class Bench {
  constructor(
    readonly candidate: Candidate,
    /** Along a side of the usual mesh. */
    readonly cells: number,
    readonly options: RunOptions,
  ) {}

  /** The problem under the candidate, and by default under the direct solver. */
  pose(problem: ScenarioInput): ScenarioInput {
    return { solver: { type: 'direct' }, ...problem, method: this.candidate.method };
  }

  /** What the candidate's spaces allow, by the roles of its fields. */
  ordersOn(problem: ScenarioInput) {
    const scenario = resolveScenario(this.pose(problem), this.options);
    return schemeOf(scenario).orders(2, scenario.method);
  }

  async along(values: number[], problemAt: (x: number) => ScenarioInput, wanted: RunOptions = {}) {
    const runs: Sampled[] = [];
    for (const x of values) {
      const scenario = this.pose(problemAt(x));
      const outcome = await attempt(scenario, { ...this.options, totals: false, ...wanted });
      if (outcome.status === 'converged') runs.push({ x, scenario, solved: outcome });
      else {
        const reason = ('message' in outcome && outcome.message) || outcome.reason;
        runs.push({ x, scenario, failure: { status: outcome.status, reason } });
      }
    }
    return runs;
  }

  /** The mesh sizes that are these multiples of the usual one. */
  sizes = (...multiples: number[]) => multiples.map((multiple) => multiple / this.cells);
}

export type Test = (bench: Bench) => Promise<Omit<Finding, 'test' | 'candidate'>>;

export const pointsOf = (runs: Sampled[], read: (solved: Solved) => number | undefined): Point[] =>
  runs.map(({ x, solved, failure }) => {
    if (!solved) return { x, failure };
    const y = read(solved);
    if (Number.isFinite(y)) return { x, y };
    return { x, failure: { status: 'refused', reason: 'This scheme does not give the measure.' } };
  });

export const MESH_SIZE = { title: 'Mesh size h', scale: 'log' } as const;
export const POISSON_RATIO = { title: 'Poisson ratio ν', scale: 'poisson' } as const;
export const logarithmic = (title: string) => ({ title, log: true });

export const lastOf = ({ points }: Curve) => points.at(-1)!.y!;

/** The order between the last two points. An error that has vanished has any order. */
export const lastRate = ({ points }: Curve) =>
  fitOrder(points.slice(-2).map(({ x, y }) => [x, y])) ?? Infinity;

export const formatRate = (rate: number) => formatOrder(Number.isFinite(rate) ? rate : undefined);

export const brief = (value: number) => formatNumber(value, 2);

export const either = (holds: boolean, [yes, no]: [string, string], evidence: string): Verdict => ({
  status: holds ? 'passes' : 'fails',
  verdict: holds ? yes : no,
  evidence,
});

/** `judge` is asked only if every point has a value. A run that breaks down fails the test. */
export function concluded(curves: Curve[], scenario: ScenarioInput, judge: () => Verdict) {
  const failed = curves.flatMap(({ x, points }) =>
    points.flatMap(({ x: at, failure }) =>
      failure ? { ...failure, at: `${x.title} = ${at}` } : [],
    ),
  );
  const broken = failed.find(({ status }) => status === 'not converged');
  const verdict: Verdict = broken
    ? { status: 'fails', verdict: 'Does not converge', evidence: `${broken.at}: ${broken.reason}` }
    : failed.length > 0
      ? { status: 'untested', verdict: 'Refused', evidence: failed[0].reason }
      : judge();
  return { ...verdict, curves, scenario };
}
