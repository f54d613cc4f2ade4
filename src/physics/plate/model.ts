// The biharmonic wave equation u_tt + Δ(c Δu) = load: Bause, Lymbery and Osthues.
import { dot } from '../../linalg/plain-vectors.ts';
import { isZero, type PointFunction } from '../../fem/point-function.ts';
import { checkRoom, type Arena } from '../../kernels/heap.ts';
import { SingularMatrixError } from '../../linalg/direct/index.ts';
import { SpaceTimeErrors } from './errors.ts';
import { PlateGrid } from './grid.ts';
import {
  plateIntegrator,
  plateIntegrators,
  times,
  type Motion,
  type Oscillator,
} from './integrators.ts';
import { PlateSpace } from './space.ts';
import { refuse } from '../../refusals/errors.ts';
import type { RunEvent, RunResult } from '../../run/events.ts';
import { Stopwatch } from '../../time/stopwatch.ts';
import type { Model, ModelScenario } from '../model.ts';
import { checkPlate, readData } from './data.ts';
import { drawingOf } from './drawing.ts';
import { parameters, problems, type PlateValues } from './parameters.ts';

/** The matrices and their factors take no less. */
const BYTES_PER_COUPLING = 100;

/** Shares of the deflection that the edges may cut off unremarked. */
const CUT_OFF = { exact: 1e-9, initial: 0.01 };

/** A step ends where the next begins, so the last load is kept. */
function loadsOf(space: PlateSpace, f: PointFunction, tau: number) {
  const known = new Map<number, Float64Array>();
  return (time: number) => {
    const halfSteps = f.steady ? 0 : Math.round((2 * time) / tau);
    if (!known.has(halfSteps)) known.set(halfSteps, space.load(f, time));
    for (const key of known.keys()) if (key < halfSteps - 2) known.delete(key);
    return known.get(halfSteps)!;
  };
}

function integratorFor({ integrator }: PlateValues, system: Oscillator, tau: number, arena: Arena) {
  try {
    return plateIntegrator(integrator, system, tau, arena);
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    return refuse('parameters.steps', 'Steps this long make the system singular. Take more.');
  }
}

function* vibrate(
  { parameters: values, solver, model: scheme }: ModelScenario<typeof parameters>,
  { frameBudget = 0 }: { frameBudget?: number },
  arena: Arena,
): Generator<RunEvent> {
  const { steps, duration } = values;
  const [tau, stopwatch, data] = [duration / steps, new Stopwatch(), readData(values)];
  const grid = new PlateGrid(values.domain, values.cells);
  checkRoom(BYTES_PER_COUPLING * grid.couplings);
  const space = new PlateSpace(grid, values.edges);
  const system = stopwatch.time('assemble', () => ({
    M: space.mass(),
    K: space.bending(values.stiffness, values.patches),
    load: loadsOf(space, data.load, tau),
    loadRate: loadsOf(space, data.loadRate, tau),
  }));
  const isCutOff = (jet: PointFunction, time: number, share: number) => {
    const { kept, dropped } = space.interpolate(jet, time);
    return dropped > share * kept;
  };
  // At an irrational share of the run, an oscillation is not at a node.
  if (data.exact && isCutOff(data.initial, duration / Math.PI, CUT_OFF.exact)) {
    refuse('parameters.exact', 'Give a function that vanishes on the edges, with its slope.');
  }
  const integrator = stopwatch.time('setup', () => integratorFor(values, system, tau, arena));
  const { unknowns } = integrator;
  const drawing = drawingOf(space);
  yield { type: 'start', mesh: drawing.mesh, unknowns, steps };
  const description = `${plateIntegrators[values.integrator]} with sparse LDLᵀ`;
  yield { type: 'solver', solver: 'direct', description };
  if (!data.exact && [data.initial, data.velocity].some((f) => isCutOff(f, 0, CUT_OFF.initial))) {
    const message = 'The initial values do not vanish on the held edges, and are cut off there.';
    yield { type: 'notice', message };
  }

  const sensors = values.sensors.map((box) => space.integralsOver(box));
  const stride = Math.ceil((steps + 1) / Math.max(1, frameBudget / drawing.bytesPerFrame));
  const energies: number[] = [];
  function report(step: number, motion: Motion, residual: number): RunEvent {
    const { u, v } = motion;
    const [kinetic, bending] = [dot(v, times(system.M, v)) / 2, dot(u, times(system.K, u)) / 2];
    energies.push(kinetic + bending);
    const sensed = sensors.map((integrals, n) => [`sensor${n + 1}`, dot(integrals, u)]);
    const readings = { kinetic, bending, energy: kinetic + bending, ...Object.fromEntries(sensed) };
    const isDrawn = frameBudget > 0 && (steps - step) % Math.max(1, stride) === 0;
    const fields = isDrawn ? drawing.fields(motion) : undefined;
    const [time, iterations] = [(duration * step) / steps, Math.min(step, 1)];
    return { type: 'step', step, time, iterations, residual, probes: [], readings, fields };
  }

  const result: RunResult = {
    ...{ converged: true, scheme, solver: 'direct', unknowns, time: 0, seconds: stopwatch.seconds },
    ...{ iterations: [], residuals: [], probes: [], notices: [], warnings: [] },
  };
  const errors = new SpaceTimeErrors();
  const [u, v] = [data.initial, data.velocity].map((jet) => space.interpolate(jet, 0).values);
  let motion: Motion = { u, v };
  yield report(0, motion, 0);
  for (let step = 1; step <= steps; step++) {
    const [from, { time }, { exact }] = [motion, result, data];
    const { residual, ...to } = stopwatch.time('solve', () => integrator.step(from, time));
    result.iterations.push(1);
    result.residuals.push(residual);
    if (!(residual <= solver.tolerance)) {
      const failure = `Step ${step} left a backward error of ${residual.toExponential(1)}. Take more steps, or loosen the tolerance.`;
      return yield { type: 'done', result: { ...result, converged: false, failure } };
    }
    if (exact) {
      errors.addStep(tau, (s) =>
        space.squaredError(integrator.between(from, to, s), exact, time + s * tau),
      );
    }
    [motion, result.time] = [to, (duration * step) / steps];
    yield report(step, motion, residual);
  }

  const [first] = energies;
  const drift = energies.reduce((most, energy) => Math.max(most, Math.abs(energy - first)), 0);
  const figures = {
    energy: energies[steps],
    ...(isZero(data.load) && first > 0 && { energyDrift: drift / first }),
    ...(data.exact && errors.figures()),
  };
  yield { type: 'done', result: { ...result, figures } };
}

export const model: Model<typeof parameters> = {
  parameters,
  preset: ({ problem = 'tap' }) => Object.entries(problems).find(([id]) => id === problem)?.[1],
  figures: {
    energy: 'Final energy',
    energyDrift: 'Relative drift of the energy',
    nodalError: 'Largest error after a step',
    largestError: 'Largest error at any time',
    spaceTimeError: 'L² error in space and time',
  },
  check: (scenario) => checkPlate(scenario.parameters),
  run: vibrate,
};
