// The undrained and the equilibrium state, each under the data of t = 0.
import { hasConverged, type Outcome } from '../solvers/solver.ts';
import type { RunEvent } from './events.ts';
import type { StepSystem } from './step-system.ts';
import type { Posed } from './posed.ts';
import { withVolumesKept } from '../time/reservoir.ts';

/** Of the fluid that the pores hold: the change that is left at equilibrium, or at worst its rounding. */
const [SETTLED, ROUNDING] = [1e-12, 1e-6];
const MOST_ITERATIONS = 40;

/** The solid responds to the loads, while every mass balance keeps exactly the fluid that it had. */
export function* reachUndrained(stepSystem: StepSystem<Posed>): Generator<RunEvent, Outcome[]> {
  const content = stepSystem.stepper.content.slice();
  const { outcome } = yield* stepSystem.advance(0, 0, 0);
  stepSystem.stepper.content.set(content);
  stepSystem.stepper.lumpedState = withVolumesKept(stepSystem.stepper.lumpedState);
  return [outcome];
}

/**
 * Solves the steady equations, with a long step as their preconditioner: each iteration corrects
 * the state for the flow that is still unbalanced. Sealed parts keep their fluid, as they must.
 */
export function* reachEquilibrium(stepSystem: StepSystem<Posed>): Generator<RunEvent, Outcome[]> {
  const { stepper } = stepSystem;
  const outcomes: Outcome[] = [];
  for (let last = 0, held = 0; outcomes.length < MOST_ITERATIONS;) {
    const before = stepper.content.slice();
    const { outcome } = yield* stepSystem.advance(0, 0, 0);
    outcomes.push(outcome);
    if (!hasConverged(outcome)) return outcomes;
    const change = stepper.content.reduce((sum, now, i) => sum + Math.abs(now - before[i]), 0);
    held = Math.max(held, change, stepper.grossContent());
    // A first iteration says nothing of the rate. It can change p and leave the content as it was.
    if (outcomes.length > 1) {
      const rate = Math.min(1, change / last) || 0;
      if (change * rate <= SETTLED * held || (rate > 0.5 && change <= ROUNDING * held))
        return outcomes;
    }
    last = change;
  }
  return [...outcomes, { status: 'stalled', iterations: MOST_ITERATIONS, residual: 1 }];
}
