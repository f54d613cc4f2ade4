// Does the scheme stay accurate, and its solver fast, where a parameter is extreme?
import { formatPercent } from '../../io/figures/format.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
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
  POISSON_RATIO,
  type Test,
} from './bench.ts';
import { HALF_AN_ORDER, ROUNDING, SPARE_ITERATIONS } from './catalogue.ts';
import type { Curve } from './finding.ts';
import { bracket, gradientForce, swirl, wideColumn } from './problems.ts';

const RATIOS = [0.3, 0.49, 0.499, 0.4999, 0.499999];
const MOBILITY = { title: 'Mobility k', scale: 'log' } as const;

export const locking: Test = async (bench) => {
  const { title, read } = measures.displacementError;
  const extreme = RATIOS.at(-1)!;
  const overNu = await bench.along(RATIOS, (nu) => swirl(1 / bench.cells, nu));
  const overH = await bench.along(bench.sizes(2, 1, 0.5), (h) => swirl(h, extreme));
  const { scenario } = overNu.at(-1)!;
  const order = bench.ordersOn(scenario).displacement!;
  const curves: Curve[] = [
    { id: 'nu', x: POISSON_RATIO, y: logarithmic(title), points: pointsOf(overNu, read) },
    {
      id: 'h',
      x: MESH_SIZE,
      y: logarithmic(`Error of u at ν = ${extreme}`),
      points: pointsOf(overH, read),
      order,
    },
  ];
  return concluded(curves, scenario, () =>
    either(
      lastRate(curves[1]) > order - HALF_AN_ORDER,
      ['Does not lock', 'Locks'],
      `The error goes from ${formatPercent(curves[0].points[0].y!)} at ν = ${RATIOS[0]} to ${formatPercent(lastOf(curves[0]))} at ν = ${extreme}, where its order is ${formatRate(lastRate(curves[1]))} of ${order}.`,
    ),
  );
};

const ASPECTS = [1, 10, 100, 1000];

export const stretch: Test = async (bench) => {
  const { title, read } = measures.pressureError;
  const [h, extreme] = [1 / bench.cells, ASPECTS.at(-1)!];
  const overAspect = await bench.along(ASPECTS, (aspect) => wideColumn(h, aspect * h));
  const overH = await bench.along(bench.sizes(4, 2, 1), (layer) => wideColumn(layer, extreme * h));
  const curves: Curve[] = [
    {
      id: 'aspect',
      x: { title: 'Aspect of the cells', scale: 'log' },
      y: logarithmic(title),
      points: pointsOf(overAspect, read),
    },
    {
      id: 'h',
      x: { ...MESH_SIZE, title: 'Thickness h of the layers' },
      y: logarithmic('Error of p in the widest column'),
      points: pointsOf(overH, read),
      order: 1,
    },
  ];
  return concluded(curves, overAspect.at(-1)!.scenario, () =>
    either(
      lastRate(curves[1]) >= HALF_AN_ORDER,
      ['Unharmed', 'Stops converging'],
      `The error goes from ${formatPercent(curves[0].points[0].y!)} on square cells to ${formatPercent(lastOf(curves[0]))} at ${extreme}:1, where its order is ${formatRate(lastRate(curves[1]))}.`,
    ),
  );
};

export const pressureRobustness: Test = async (bench) => {
  const runs = await bench.along([1e-2, 1e-4, 1e-6, 1e-8, 1e-10], (k) =>
    gradientForce(2 / bench.cells, k),
  );
  const falseStrain = ({ result: { errors } }: Solved) =>
    errors!.displacementH1 / errors!.exactPressureL2;
  const curve: Curve = {
    id: 'k',
    x: MOBILITY,
    y: logarithmic('False displacement μ‖∇u‖/‖p‖'),
    points: pointsOf(runs, falseStrain),
  };
  return concluded([curve], runs.at(-1)!.scenario, () =>
    either(
      lastOf(curve) <= ROUNDING || lastRate(curve) > HALF_AN_ORDER,
      ['Robust', 'Not robust'],
      `At τk = 10⁻¹⁰ the false displacement is ${brief(lastOf(curve))}, and its order in τk is ${formatRate(lastRate(curve))}.`,
    ),
  );
};

/** Where a sweep does not vary them. Storage and flow then hide nothing from the preconditioner. */
const HARD = { k: 1e-8, nu: 0.4 };

const MOST_ITERATIONS = 200;

export const iterations: Test = async (bench) => {
  // With a limit of its own, a run is tried even if it is expected to exceed it.
  const solver = { type: 'block', maxIterations: MOST_ITERATIONS, ...bench.candidate.solver };
  const usual = 1 / bench.cells;
  const sweeps: [string, Curve['x'], number[], (x: number) => ScenarioInput][] = [
    ['h', MESH_SIZE, bench.sizes(2, 1, 0.5), (h) => bracket(h, HARD.k, HARD.nu)],
    ['ν', POISSON_RATIO, [0.3, 0.49, 0.4999, 0.499999], (nu) => bracket(usual, HARD.k, nu)],
    ['k', MOBILITY, [1, 1e-4, 1e-8, 1e-12], (k) => bracket(usual, k, HARD.nu)],
  ];
  const curves: Curve[] = [];
  let worst: { count: number; scenario: ScenarioInput } | undefined;
  for (const [name, x, values, problemAt] of sweeps) {
    const runs = await bench.along(values, (value) => ({ ...problemAt(value), solver }));
    const points = pointsOf(runs, measures.iterations.read);
    curves.push({
      id: name === 'ν' ? 'nu' : name,
      x,
      y: { title: 'Iterations', log: false },
      points,
    });
    points.forEach(({ y: count = Infinity }, n) => {
      if (!worst || count > worst.count) worst = { count, scenario: runs[n].scenario };
    });
  }
  return concluded(curves, worst!.scenario, () => {
    const counts = curves.map(({ points }) => points.map(({ y }) => y!));
    const grows = (all: number[]) =>
      all.at(-1)! > 2 ** HALF_AN_ORDER * all.at(-2)! + SPARE_ITERATIONS;
    const growing = sweeps.filter((_, n) => grows(counts[n])).map(([name]) => name);
    return either(
      growing.length === 0,
      [`At most ${worst!.count}`, `Depend on ${growing.join(', ')}`],
      `The solver "${solver.type}" takes ${sweeps.map(([name], n) => `${counts[n].join(', ')} over ${name}`).join('; ')}.`,
    );
  });
};
