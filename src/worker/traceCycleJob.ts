import { traceCycle, type TraceRequest } from '../analysis/error-modes/trace.ts';
import type { JobContext } from './jobContext.ts';

export default async function* trace(request: TraceRequest, context: JobContext) {
  yield await traceCycle(request, context);
}
