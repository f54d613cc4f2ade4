import { useMemo } from 'react';
import type { ErrorStart } from '../../../analysis/error-modes/start-options.ts';
import type { CycleTrace, TraceRequest } from '../../../analysis/error-modes/trace.ts';
import { WorkerClient } from '../../../worker/client.ts';
import { readMeshFile } from '../../meshes/files.ts';
import { useScenario } from '../../state/scenario.ts';
import { useJob } from '../../state/useJob.ts';
import { useChoices } from './choices.ts';
import { hasPatches } from './labels.ts';

const client = new WorkerClient(readMeshFile);

function useRequest(): TraceRequest {
  const scenario = useScenario((state) => state.input);
  const { start: type, seed, target: key, halfWaves, dabs, cycle } = useChoices();
  return useMemo(() => {
    const [, field = 'u', axis = 'x'] = /^(u|[pw]\d+)([xyz])?$/.exec(key) ?? [];
    const target = { field, axis: 'xyz'.indexOf(axis) };
    const starts: Record<ErrorStart['type'], ErrorStart> = {
      random: { type: 'random', seed },
      wave: { type: 'wave', target, halfWaves },
      painted: { type: 'painted', target, dabs },
      slowest: { type: 'slowest' },
    };
    return { scenario, start: starts[type], cycle };
  }, [scenario, type, seed, key, halfWaves, dabs, cycle]);
}

/** While another cycle is on its way, the end of this one that is nearest to it. */
function stageShown({ cycle, stages, isLast }: CycleTrace, wanted: number, stage: number): number {
  const last = stages.length - 1;
  if (wanted < cycle) return 0;
  if (wanted > cycle && !isLast) return last;
  return stage < 0 ? stages.length + stage : Math.min(stage, last);
}

/** The cycle on show, which lags behind the choices while `isStale`, and its stage's position. */
export function useTrace() {
  const request = useRequest();
  const stage = useChoices((state) => state.stage);
  const { input, events, failure } = useJob(client, 'traceCycle', request);
  const [event] = events;
  const trace = event?.type === 'trace' ? event : undefined;
  return {
    answered: input,
    isStale: input !== request,
    failure,
    hindrance: event?.type === 'hindrance' ? event : undefined,
    shown: trace && { trace, position: stageShown(trace, request.cycle, stage) },
  };
}

export interface Shown {
  trace: CycleTrace;
  position: number;
}

/** The patch of the picked vertex, on the level of the stage on show. */
export function usePatch(answered: TraceRequest | undefined, shown: Shown | undefined) {
  const near = useChoices(({ side, picked }) =>
    side === 'patch' && shown && hasPatches(shown.trace) ? picked : undefined,
  );
  const scenario = answered?.scenario;
  const level = shown?.trace.stages[shown.position].level;
  const request = useMemo(
    () => (scenario && near && level !== undefined ? { scenario, level, near } : undefined),
    [scenario, level, near],
  );
  const { input, events, failure } = useJob(client, 'vankaPatch', request);
  const fitsMesh = request && input?.level === level && input?.scenario === scenario;
  return { patch: request && events.at(0), fitsMesh, failure };
}
