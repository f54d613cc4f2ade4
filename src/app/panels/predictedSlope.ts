import type { ScenarioInput } from '../../scenario/schema.ts';
import { DEFAULT_SMOOTHER } from '../../solvers/multigrid/smoothers.ts';
import { WorkerClient } from '../../worker/client.ts';
import { formatNumber } from '../../io/figures/format.ts';
import type { Series } from '../../io/figures/series.ts';
import { useDisplay } from '../state/display.ts';
import { frameAt } from '../state/run.ts';
import { useRuns } from '../state/runs.ts';
import { useScenario } from '../state/scenario.ts';
import { useJob } from '../state/useJob.ts';

const FEWEST_ITERATIONS = 15;
/** A rising line ends at this multiple of its start. */
const MOST_GROWTH = 100;

/** Apart from the solver's worker, so that no solve waits for an analysis. */
export const analysisClient = new WorkerClient();

/** The line r₀ ρⁿ, if the run on show is that of `input`. */
export function useSlope(input: ScenarioInput | undefined, factor: number | undefined): Series[] {
  const run = useRuns((state) => state.latest);
  const time = useDisplay((state) => state.time);
  if (!run || run.input !== input || !factor) return [];
  const [curve] = (time === undefined ? undefined : frameAt(run, time)?.curves) ?? run.curves;
  const start = curve?.solver === 'multigrid' ? curve.points[0].residual : 0;
  const end = factor < 1 ? run.scenario.solver.tolerance : MOST_GROWTH * start;
  const untilEnd = Math.log(end / start) / Math.log(factor);
  if (!(start > 0 && untilEnd > 0)) return [];
  const count = Math.min(untilEnd, Math.max(FEWEST_ITERATIONS, curve.points.length - 1));
  const alone = run.scenario.solver.krylov === 'none' ? '' : ', no FGMRES';
  return [
    {
      name: 'Predicted',
      legend: `Predicted ρ = ${formatNumber(factor)}${alone}`,
      points: [0, count].map((n) => [n, start * factor ** n]),
      colour: 4,
      dashed: true,
    },
  ];
}

/** The slope that Fourier analysis predicts for the scenario, where it applies. */
export function usePredictedSlope(): Series[] {
  const request = useScenario(({ input, scenario }) =>
    (scenario.solver.smoother ?? DEFAULT_SMOOTHER) === DEFAULT_SMOOTHER ? undefined : input,
  );
  const { input, events } = useJob(analysisClient, 'predict', request);
  return useSlope(input, events[0]?.predicted);
}
