// Does the scheme solve the right equations, and how well?
import { errorOf, shortfall } from '../../conformance/orders.ts';
import type { Role } from '../../fem/space.ts';
import { formatCount, formatPercent, formatSeconds } from '../../io/figures/format.ts';
import type { Solved } from '../attempt.ts';
import { measures } from '../measures.ts';
import {
  brief,
  concluded,
  either,
  formatRate,
  lastOf,
  lastRate,
  logarithmic,
  MESH_SIZE,
  pointsOf,
  type Sampled,
  type Test,
} from './bench.ts';
import { ROUNDING } from './catalogue.ts';
import type { Curve } from './finding.ts';
import { flowingPatch, smoothSquare, strainedPatch } from './problems.ts';

const largerError = (solved: Solved) =>
  Math.max(measures.displacementError.read(solved)!, measures.pressureError.read(solved)!);

const largestOf = ({ points }: Curve) => Math.max(...points.map(({ y }) => y!));

export const patch: Test = async (bench) => {
  const sizes = [1 / 4, 1 / 8];
  const strained = await bench.along(sizes, strainedPatch);
  const flowing = await bench.along(sizes, flowingPatch, { allErrors: true });
  const curve = (id: string, title: string, points: Curve['points']): Curve => ({
    id,
    x: MESH_SIZE,
    y: logarithmic(title),
    points,
    limit: ROUNDING,
  });
  // The true flux has the norm 1, and without a flux unknown it is −∇p.
  const fluxError = ({ result: { errors } }: Solved) => errors?.fluxL2 ?? errors?.pressureH1;
  const curves = [
    curve('strain', 'Relative error under uniform strain', pointsOf(strained, largerError)),
    curve('flow', 'Relative error of a uniform flux', pointsOf(flowing, fluxError)),
  ];
  const [ofStrain, ofFlow] = curves.map(largestOf);
  return concluded(
    curves,
    (ofFlow > Math.max(ofStrain, ROUNDING) ? flowing : strained)[0].scenario,
    () =>
      either(
        Math.max(ofStrain, ofFlow) <= ROUNDING,
        ['Exact', 'Not exact'],
        `The error is ${brief(ofStrain)} under uniform strain, and ${brief(ofFlow)} in uniform flow.`,
      ),
  );
};

const fieldNames: Record<Role, string> = {
  displacement: '∇u',
  facetDisplacement: 'u on facets',
  flux: 'the flux',
  totalPressure: 'the total pressure',
  content: 'the fluid content',
  pressure: 'p',
  facetPressure: 'p on facets',
};

export const orders: Test = async (bench) => {
  const runs = await bench.along(bench.sizes(4, 2, 1, 0.5), smoothSquare, { solution: true });
  const { scenario } = runs.at(-1)!;
  const allowed = bench.ordersOn(scenario);
  const fields = runs.find(({ solved }) => solved)?.solved!.result.solution!.space.fields;
  const roles = fields?.map(({ role }) => role!) ?? (['displacement'] as const);
  const curves = roles.map((role, n): Curve => ({
    id: role,
    x: MESH_SIZE,
    y: logarithmic(`L² error of ${fieldNames[role]}`),
    points: pointsOf(runs, ({ result: { solution } }) =>
      errorOf(solution!, solution!.space.fields[n]),
    ),
    order: allowed[role],
  }));
  return concluded(curves, scenario, () => {
    const short = roles.filter((_, n) => lastRate(curves[n]) < curves[n].order! - shortfall(2));
    const rates = curves.map(
      (curve, n) => `${formatRate(lastRate(curve))} of ${curve.order} in ${fieldNames[roles[n]]}`,
    );
    return either(
      short.length === 0,
      ['Full orders', `Short in ${short.map((role) => fieldNames[role]).join(', ')}`],
      `The orders are ${rates.join(', ')}.`,
    );
  });
};

export const mass: Test = async (bench) => {
  const runs = await bench.along(bench.sizes(4, 2, 1), smoothSquare, { massDefect: true });
  const curve: Curve = {
    id: 'defect',
    x: MESH_SIZE,
    y: logarithmic(measures.massDefect.title),
    points: pointsOf(runs, measures.massDefect.read),
    limit: ROUNDING,
  };
  return concluded([curve], runs.at(-1)!.scenario, () => {
    const holds = largestOf(curve) <= ROUNDING;
    const evidence = holds
      ? `The defect is at most ${brief(largestOf(curve))}.`
      : `The defect is ${brief(lastOf(curve))} at h = 1/${bench.cells}, and has the order ${formatRate(lastRate(curve))}.`;
    return either(holds, ['Conservative', 'Not conservative'], evidence);
  });
};

/** A mesh of this many unknowns is the last. */
const ENOUGH_UNKNOWNS = 12_000;
const TARGET_ERROR = 0.01;

const secondsOf = ({ result: { seconds } }: Solved) =>
  seconds.assemble + seconds.setup + seconds.solve;

export const cost: Test = async (bench) => {
  const runs: Sampled[] = [];
  const problemAt = (h: number) => ({ ...smoothSquare(h), solver: { type: 'auto' } });
  for (const h of bench.sizes(4, 2, 1, 0.5, 0.25)) {
    // The first run of a solver would be timed with the compiling of its code.
    const [first, second] = await bench.along([h, h], problemAt);
    const isFaster =
      first.solved && second.solved && secondsOf(first.solved) < secondsOf(second.solved);
    runs.push(isFaster ? first : second);
    if (!second.solved || second.solved.result.unknowns > ENOUGH_UNKNOWNS) break;
  }
  const against = (id: string, title: string, read: (solved: Solved) => number): Curve => ({
    id,
    x: { title, scale: 'log' },
    y: logarithmic('Relative error'),
    points: pointsOf(
      runs.map((run) => ({ ...run, x: run.solved ? read(run.solved) : 0 })),
      largerError,
    ),
  });
  const curves = [
    against('seconds', 'Time, s', secondsOf),
    against('unknowns', 'Unknowns', ({ result }) => result.unknowns),
  ];
  return concluded(curves, runs.at(-1)!.scenario, () => {
    const solved = runs.map((run) => run.solved!);
    const last = solved.at(-1)!;
    const reached = (one: Solved) =>
      `${formatPercent(largerError(one))} in ${formatSeconds(secondsOf(one))}`;
    return {
      status: 'measured',
      verdict: reached(solved.find((one) => largerError(one) <= TARGET_ERROR) ?? last),
      evidence: `The finest mesh has ${formatCount(last.result.unknowns)} unknowns, and gives ${reached(last)}.`,
    };
  });
};
