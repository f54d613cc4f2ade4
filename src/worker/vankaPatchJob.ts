import { vankaPatch, type PatchRequest } from '../analysis/error-modes/patch-view.ts';
import type { JobContext } from './jobContext.ts';

export default async function* patch(request: PatchRequest, context: JobContext) {
  yield await vankaPatch(request, context);
}
