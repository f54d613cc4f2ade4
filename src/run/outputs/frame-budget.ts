// Which steps have fields, within a budget of memory.
import type { TakenStep } from '../course.ts';

/** On a mesh with more, the curve of a field within one cell is too small to see. */
export const FEW_CELLS = 1024;

/** Roughly what the computed and exact values at one point take as objects. */
const CUT_POINT_BYTES = 400;

/** How many frames of so many bytes fit. Any budget at all holds the last. */
export const framesWithin = (budget: number, bytes: number, cutPoints: number) =>
  budget > 0 ? Math.max(1, Math.floor(budget / (bytes + CUT_POINT_BYTES * cutPoints))) : 0;

/** Frames are evenly spaced, counting back from the last. Of an unknown number of steps, ever fewer get one. */
export function isFrameDue(taken: TakenStep, frames: number): boolean {
  const { step, steps, isOutput, endsStage, isLast, sums } = taken;
  if (frames === 0 || !isOutput) return false;
  if (frames === Infinity || isLast) return true;
  if (steps) return (endsStage && frames > 1) || (steps - step) % Math.ceil(steps / frames) === 0;
  const left = frames - 1 - (sums.frames ?? 0);
  sums.outputsSinceFrame = (sums.outputsSinceFrame ?? 0) + 1;
  const stride = endsStage ? 1 : Math.floor((frames / (left + 1)) ** 2);
  if (left <= 0 || sums.outputsSinceFrame < stride) return false;
  Object.assign(sums, { frames: frames - left, outputsSinceFrame: 0 });
  return true;
}
