// The time that the warnings add to one step of the unit-square benchmark.
import { withArena } from '../src/kernels/heap.ts';
import { forgetMeshes } from '../src/scenario/meshes/load.ts';
import { prepare } from '../src/run/prepare.ts';
import { FixedSteps } from '../src/time/step-control.ts';
import { TimeLoop } from '../src/run/time-loop.ts';
import { timeSteps } from '../src/time/time-steps.ts';
import { Review } from '../src/run/warnings/index.ts';
import { median } from './measure.js';

function timed(work) {
  const start = performance.now();
  return [work(), performance.now() - start];
}

/** The checks' time over that of assembly, set-up and solve, on a mesh that they have not seen. */
async function once(scenario) {
  forgetMeshes();
  const prepared = await prepare(scenario);
  return withArena((arena) => {
    const steps = timeSteps(prepared.scenario.time);
    const loop = new TimeLoop(prepared, new FixedSteps(steps), arena);
    const [review, before] = timed(() => new Review(prepared, loop.stepSystem.stepper.state));
    const events = loop.advance(1);
    let next = events.next();
    while (!next.done) next = events.next();
    const { outcome, balance, planned } = next.value;
    const [, after] = timed(() =>
      review.afterStep(loop.stepSystem, { ...planned, step: 1, outcome }, balance),
    );
    const { assemble, setup, solve } = loop.stopwatch.seconds;
    return (before + after) / 1000 / (assemble + setup + solve);
  });
}

export async function warningsShare({ scenario }) {
  const shares = [];
  for (let n = 0; n < 31; n++) shares.push(await once(scenario));
  return median(shares.slice(10));
}
