import type { FourierEvent } from '../../../analysis/fourier/stream.ts';
import { analysisClient } from '../../panels/predictedSlope.ts';
import { useScenario } from '../../state/scenario.ts';
import { useJob } from '../../state/useJob.ts';

/** The latest of each kind of result. They are stale until the first for a new scenario arrives. */
export function useAnalysis() {
  const wanted = useScenario((state) => state.input);
  const { input, events, failure } = useJob(analysisClient, 'fourier', wanted);
  const latest = <Type extends FourierEvent['type']>(type: Type) =>
    events.findLast((event): event is FourierEvent & { type: Type } => event.type === type);
  return {
    input,
    failure,
    isStale: input !== wanted,
    inapplicable: latest('inapplicable'),
    map: latest('map'),
    optimum: latest('optimum')?.weights,
    curve: latest('curve'),
  };
}

export type Analysis = ReturnType<typeof useAnalysis>;
