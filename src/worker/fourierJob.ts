import { analyseFourier, type FourierEvent } from '../analysis/fourier/stream.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import type { JobContext } from './jobContext.ts';

export default function fourier(
  scenario: ScenarioInput,
  { signal }: JobContext,
): AsyncGenerator<FourierEvent> {
  return analyseFourier(scenario, signal);
}
