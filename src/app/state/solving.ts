// Keeps one run going for the scenario in the store.
import { INSTANT_MS } from '../../worker/batches.ts';
import { WorkerClient } from '../../worker/client.ts';
import { extrasFor, lacksExtra } from '../field/extras.ts';
import { readMeshFile } from '../meshes/files.ts';
import { useDisplay } from './display.ts';
import { applyEvent, newRun, type Run } from './run.ts';
import { beginRun, updateRun, useRuns } from './runs.ts';
import { useScenario } from './scenario.ts';

export const FRAME_BUDGET = 96e6;

const client = new WorkerClient(readMeshFile);
let active: { controller: AbortController; startedAt: number } | undefined;
let isAnotherWanted = false;

/** Only the newest mark is kept, so that a long visit does not collect them. */
function mark(name: 'poroscope:change' | 'poroscope:result'): void {
  performance.clearMarks(name);
  performance.mark(name);
}

function measureLatency(): void {
  mark('poroscope:result');
  performance.clearMeasures('poroscope:latency');
  performance.measure('poroscope:latency', 'poroscope:change', 'poroscope:result');
}

async function solve(isRetry = false): Promise<void> {
  const { input, scenario } = useScenario.getState();
  const controller = new AbortController();
  active = { controller, startedAt: performance.now() };
  isAnotherWanted = false;
  const extras = extrasFor(useDisplay.getState().field);
  let run: Run = { ...newRun(input, scenario), extras };
  beginRun(run);

  const outcome = await client.stream(
    'solve',
    { scenario: input, frameBudget: FRAME_BUDGET, ...extras },
    (events) => {
      run = events.reduce(applyEvent, run);
      updateRun(run);
      if (run.result && !isAnotherWanted) measureLatency();
    },
    controller.signal,
  );
  active = undefined;

  if (isAnotherWanted) return void solve();
  if (run.result) return;
  if (controller.signal.aborted) return updateRun({ ...run, status: 'cancelled' });
  if (outcome.status === 'refused') return updateRun({ ...run, ...outcome });
  if (outcome.status !== 'crashed') return;
  if (!isRetry) return void solve(true);
  const message = `The solver stopped unexpectedly. ${outcome.message}`;
  updateRun({ ...run, status: 'crashed', issues: [{ path: '', message, code: 'fault' }] });
}

export function requestSolve(): void {
  mark('poroscope:change');
  if (!active) return void solve();
  isAnotherWanted = true;
  const { controller, startedAt } = active;
  setTimeout(() => controller.abort(), startedAt + INSTANT_MS - performance.now());
}

export function cancelSolve(): void {
  isAnotherWanted = false;
  active?.controller.abort();
}

export function solveOnChange(): void {
  useScenario.subscribe((state, before) => {
    if (state.input !== before.input) requestSolve();
  });
  useDisplay.subscribe(({ field }, before) => {
    const { latest } = useRuns.getState();
    // The estimate may be all that kept the run from its result.
    const isHeldUp = latest?.extras?.estimate && !latest.result;
    if (field !== before.field && (isHeldUp || lacksExtra(latest, field))) requestSolve();
  });
  requestSolve();
}
