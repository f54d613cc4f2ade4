import { setThreads } from '../kernels/threads.ts';
import type { RunEvent } from '../run/events.ts';
import { run } from '../run/run.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import type { JobContext } from './jobContext.ts';

const MAX_THREADS = 4;

// Not awaited: helpers join when they are ready, and without them one thread does all the work.
setThreads(Math.min(navigator.hardwareConcurrency || 1, MAX_THREADS)).catch(() => undefined);

interface SolveRequest {
  scenario: ScenarioInput;
  frameBudget: number;
  derivedFields?: boolean;
  massDefect?: boolean;
}

export default function solve(
  { scenario, ...options }: SolveRequest,
  context: JobContext,
): AsyncGenerator<RunEvent> {
  return run(scenario, { ...context, ...options, curvedFields: true });
}
