import { AdaptiveSteps } from '../time/adaptive-steps.ts';
import { integratorOf } from '../time/integrators.ts';
import { landmarksOf } from '../time/landmarks.ts';
import { FixedSteps, type StepControl } from '../time/step-control.ts';
import { DEFAULT_TIME_TOLERANCE, kindOf, timeSteps } from '../time/time-steps.ts';
import type { Posed } from './posed.ts';

/** From so many cells in 3D, a new matrix costs as much as several steps. */
const DEAR_CELLS = 10_000;
const MANY_CORNERS = 5000;

/** The steps that a problem's `time` asks for, from `start` on. Its loads may have further `kinks`. */
export function controlFor(posed: Posed, start = 0, kinks: number[] = []): StepControl {
  const { scenario, physics, meshes, external } = posed;
  const { time, method, solver } = scenario;
  if (time.end === 0) return new FixedSteps([]);
  if (kindOf(time) !== 'adaptive') {
    const isRequested = time.times !== undefined;
    return new FixedSteps(
      timeSteps(time, start).map((step, n) => ({
        ...step,
        isRequested,
        restarts: start > 0 && !n,
      })),
    );
  }
  const { end = 0, tolerance = DEFAULT_TIME_TOLERANCE, step, maxStep } = time;
  const outputs = [...(time.outputs ?? []), end].map((output) => start + output);
  const { dimension, cellCount } = meshes.at(-1)!;
  const isDear = external !== undefined || (dimension === 3 && cellCount >= DEAR_CELLS);
  const data = physics.dataInTime?.(posed) ?? [];
  const landmarks = landmarksOf(data, start, { outputs, kinks, tolerance });
  const corners = landmarks.landings.length - outputs.length;
  if (corners > MANY_CORNERS) {
    posed.notices.push(
      `The loads have ${corners.toLocaleString('en')} corners, and each ends a step. A larger tolerance in time passes over the smaller ones, such as noise.`,
    );
  }
  return new AdaptiveSteps({
    ...landmarks,
    ...{ start, tolerance, maxStep, firstStep: step },
    integrator: integratorOf(method),
    outputsAll: time.outputs === undefined,
    leastGrowth: isDear ? 3 : 2,
    // The scaled norm judges a step's change, and the others the whole state.
    noise: solver.norm === 'scaled' ? 1e-9 : 10 * solver.tolerance,
    negligible: (scales) => physics.negligible?.(posed, scales) ?? scales.map(() => 0),
  });
}
