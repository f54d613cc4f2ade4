import { useMemo, useState } from 'react';
import type { RunEvent } from '../../../run/events.ts';
import type { ScenarioInput } from '../../../scenario/schema.ts';
import { WorkerClient } from '../../../worker/client.ts';
import { readMeshFile } from '../../meshes/files.ts';
import { applyEvent, newProgress, type Progress } from '../../state/run.ts';
import { useJob } from '../../state/useJob.ts';

const FRAME_BUDGET = 96e6;

const client = new WorkerClient(readMeshFile);

export interface ModelProgress extends Progress {
  /** Those of each step, with its `time`. */
  readings: Record<string, number>[];
}

const progressOf = (scenario: ScenarioInput, events: RunEvent[]): ModelProgress => ({
  ...events.reduce(applyEvent, newProgress(scenario)),
  readings: events.flatMap((event) =>
    event.type === 'step' && event.readings ? { ...event.readings, time: event.time } : [],
  ),
});

export interface ModelRun {
  /** The run under way, or the one that ended last. */
  latest?: ModelProgress;
  /** The last run that had something to show. It stays while the next is solved. */
  shown?: ModelProgress;
  isStale: boolean;
  /** Why the scenario was refused. */
  failure?: string;
}

export function useModelRun(scenario: ScenarioInput): ModelRun {
  const request = useMemo(() => ({ scenario, frameBudget: FRAME_BUDGET }), [scenario]);
  const { input, events, failure } = useJob(client, 'solve', request);
  const latest = useMemo(() => input && progressOf(input.scenario, events), [input, events]);
  const [shown, keep] = useState<ModelProgress>();
  if (latest !== shown && (latest?.result || latest?.frames.length)) keep(latest);
  return failure
    ? { failure, isStale: false }
    : { latest, shown, isStale: shown?.input !== scenario };
}
