// A leakage coefficient that depends on t is part of the matrix, so each solve takes its own value.
import { smallest } from '../../fem/cell-values.ts';
import { boxSides } from '../../mesh/geometry.ts';
import type { Network, Problem } from './problem.ts';

/** Forms divide by the coefficient, so for 0 they get this share of what the body itself conducts. */
const CLOSED = 1e-14;

const withLeakage = (
  problem: Problem,
  leakageOf: (network: Network, i: number) => Network['leakage'],
): Problem => ({
  ...problem,
  networks: problem.networks.map((network, i) => ({ ...network, leakage: leakageOf(network, i) })),
});

export const hasVaryingLeakage = ({ networks }: Problem) =>
  networks.some(({ leakage }) => leakage.some(({ coefficientAt }) => coefficientAt));

/** The problem with the coefficients of this time. It is the same object if none differs. */
export function withLeakageAt(problem: Problem, time: number, isUsed = true): Problem {
  if (!hasVaryingLeakage(problem)) return problem;
  const size = Math.hypot(...boxSides(problem.mesh));
  let isNew = false;
  const changed = withLeakage(problem, ({ leakage, k }) =>
    leakage.map((leak) => {
      if (!leak.coefficientAt) return leak;
      const coefficient = Math.max(leak.coefficientAt(time, isUsed), (CLOSED * smallest(k)) / size);
      isNew ||= coefficient !== leak.coefficient;
      return { ...leak, coefficient };
    }),
  );
  return isNew ? changed : problem;
}

/** For judging which parts are sealed at this time. It lacks conditions on the facets of closed leaks. */
export const withoutClosedLeaks = (problem: Problem, time: number) =>
  withLeakage(problem, ({ leakage }) =>
    leakage.filter(({ coefficientAt }) => coefficientAt?.(time) !== 0),
  );

export const withLeaksOf = (problem: Problem, { networks }: Problem) =>
  withLeakage(problem, (_, i) => networks[i].leakage);
