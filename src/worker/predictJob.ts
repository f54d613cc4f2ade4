import { finishPaced } from '../analysis/fourier/work.ts';
import { predict, type Prediction } from '../analysis/fourier/report.ts';
import { withSettledScheme } from '../analysis/fourier/settle.ts';
import { pacer } from '../run/pacer.ts';
import { resolveScenario } from '../scenario/resolve.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import type { JobContext } from './jobContext.ts';

/** Is refused where Fourier analysis does not apply. */
export default async function* prediction(
  scenario: ScenarioInput,
  { signal }: JobContext,
): AsyncGenerator<Prediction> {
  const settled = resolveScenario(await withSettledScheme(scenario));
  yield await finishPaced(predict(settled), pacer(signal));
}
