import { matrixBlocks, type MatrixBlocks } from '../analysis/inside/matrix-blocks.ts';
import { prepare } from '../run/prepare.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import type { JobContext } from './jobContext.ts';

export default async function* blocks(
  scenario: ScenarioInput,
  context: JobContext,
): AsyncGenerator<MatrixBlocks> {
  yield matrixBlocks(await prepare(scenario, context));
}
