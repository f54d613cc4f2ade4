import type { RunResult } from '../run/events.ts';
import { solve } from '../run/run.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import type { JobContext } from './jobContext.ts';

/** A run without its progress, so that the page can keep showing the one before. */
export default async function* result(
  scenario: ScenarioInput,
  context: JobContext,
): AsyncGenerator<RunResult> {
  yield await solve(scenario, context);
}
