import type { ScenarioInput } from '../scenario/schema.ts';
import { loadsGrowWithLambda } from '../studies/growing-loads.ts';
import type { JobContext } from './jobContext.ts';

export default async function* growingLoads(input: ScenarioInput, context: JobContext) {
  yield { grows: await loadsGrowWithLambda(input, context) };
}
