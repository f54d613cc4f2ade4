// Is the pressure under control when hardly any fluid flows in a step?
import { infSupConstant } from '../../analysis/spectrum/inf-sup.ts';
import { formatPercent } from '../../io/figures/format.ts';
import { ScenarioError } from '../../refusals/errors.ts';
import { prepare } from '../../run/prepare.ts';
import { LAST_FRAME_ONLY, type Solved } from '../attempt.ts';
import { neighbourPairs, pressuresOf } from '../cell-values.ts';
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
  type Bench,
  type Test,
} from './bench.ts';
import { HALF_AN_ORDER, OVERSHOOT, ZERO_INF_SUP } from './catalogue.ts';
import type { Curve, Point } from './finding.ts';
import { bracket, CONFINED_MODULUS, mobilityFor, suddenColumn, undrainedBox } from './problems.ts';

const FOURIER_NUMBERS = [1, 0.1, 0.01, 1e-4, 1e-6];
const FOURIER_NUMBER = { title: 'τk(λ + 2μ)/h²', scale: 'log' } as const;

function shorterSteps(bench: Bench, problem: typeof suddenColumn) {
  const h = 1 / bench.cells;
  const problemAt = (fourier: number) => problem(h, mobilityFor(fourier, h));
  return bench.along(FOURIER_NUMBERS, problemAt, { frameBudget: LAST_FRAME_ONLY });
}

/** The pressure is singular at the clamped corners, so only the free half of the bracket counts. */
function roughnessOfFreeHalf({ snapshot }: Solved): number {
  const [field] = pressuresOf(snapshot!);
  const { coordinates, cells } = snapshot!.mesh;
  const xOf = (at: number) => coordinates[2 * (field.location === 'cell' ? cells[3 * at] : at)];
  let [jumps, sizes] = [0, 0];
  for (const pair of neighbourPairs(snapshot!, field)) {
    if (pair.some((at) => xOf(at) < 0.5)) continue;
    const [a, b] = pair.map((at) => field.values[at]);
    jumps += (a - b) ** 2;
    sizes += (a ** 2 + b ** 2) / 2;
  }
  return Math.sqrt(jumps / sizes);
}

export const oscillation: Test = async (bench) => {
  const [title, read] = [measures.roughness.title, roughnessOfFreeHalf];
  const overStep = await shorterSteps(bench, bracket);
  const shortest = (h: number) => bracket(h, mobilityFor(FOURIER_NUMBERS.at(-1)!, h));
  const overH = await bench.along(bench.sizes(2, 1, 0.5), shortest, {
    frameBudget: LAST_FRAME_ONLY,
  });
  const curves: Curve[] = [
    { id: 'step', x: FOURIER_NUMBER, y: logarithmic(title), points: pointsOf(overStep, read) },
    {
      id: 'h',
      x: MESH_SIZE,
      y: logarithmic('Roughness in the shortest step'),
      points: pointsOf(overH, read),
      order: 1,
    },
  ];
  return concluded(curves, overStep.at(-1)!.scenario, () =>
    either(
      lastRate(curves[1]) > HALF_AN_ORDER,
      ['Smooth', 'Oscillates'],
      `In the shortest step the jumps are ${formatPercent(lastOf(curves[0]))} of the pressure, and their order in h is ${formatRate(lastRate(curves[1]))}.`,
    ),
  );
};

/** How far the pressure leaves [0, 1], at the vertices or the cells' centroids. */
const excess = ({ snapshot }: Solved) =>
  pressuresOf(snapshot!)[0].values.reduce((most, p) => Math.max(most, p - 1, -p), 0);

export const overshoot: Test = async (bench) => {
  const runs = await shorterSteps(bench, suddenColumn);
  const curve: Curve = {
    id: 'excess',
    x: FOURIER_NUMBER,
    y: { title: 'Excess pressure over the load', log: false },
    points: pointsOf(runs, excess),
    limit: OVERSHOOT,
  };
  const worst = Math.max(...curve.points.map(({ y }) => y!));
  const percent = (share: number) => (share < 1e-4 ? 'under 0.01 %' : formatPercent(share));
  return concluded([curve], runs.at(-1)!.scenario, () =>
    either(
      lastOf(curve) < OVERSHOOT,
      [worst < OVERSHOOT ? 'None' : 'Only in longer steps', 'Overshoots'],
      `The excess is ${percent(lastOf(curve))} in the shortest step, and ${percent(worst)} at worst.`,
    ),
  );
};

async function infSupAt(bench: Bench, h: number): Promise<Point> {
  try {
    const { problem, discretisation } = await prepare(bench.pose(undrainedBox(h)), bench.options);
    const beta = await infSupConstant(
      problem.mesh,
      discretisation,
      discretisation.pressures,
      bench.options,
    );
    if (beta !== undefined) return { x: h, y: beta * Math.sqrt(CONFINED_MODULUS) };
    return {
      x: h,
      failure: { status: 'not converged', reason: 'The least eigenvalue did not settle.' },
    };
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    return { x: h, failure: { status: 'refused', reason: error.issues[0].message } };
  }
}

export const infSup: Test = async (bench) => {
  const points: Point[] = [];
  for (const h of bench.sizes(4, 2, 1)) points.push(await infSupAt(bench, h));
  const curve: Curve = {
    id: 'beta',
    x: MESH_SIZE,
    y: { title: 'Inf–sup constant β', log: false },
    points,
  };
  return concluded([curve], bench.pose(undrainedBox(1 / bench.cells)), () => {
    const isZero = lastOf(curve) < ZERO_INF_SUP;
    return either(
      !isZero && lastRate(curve) < HALF_AN_ORDER,
      ['Stable', 'Unstable'],
      isZero
        ? 'β is zero but for rounding and the trace of flow: the solid does not feel some pressures at all.'
        : `β is ${points.map(({ y }) => brief(y!)).join(', ')} under refinement, and its order in h is ${formatRate(lastRate(curve))}.`,
    );
  });
};
