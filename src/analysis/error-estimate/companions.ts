// The runs that a solution is compared with. Each solves the same problem on the same mesh.
import { MEMORY_LIMIT, type Arena } from '../../kernels/heap.ts';
import { hasConverged } from '../../solvers/solver.ts';
import { refuse } from '../../refusals/errors.ts';
import type { RunEvent } from '../../run/events.ts';
import { estimateMemory } from '../../scenario/memory.ts';
import { discretised, sizeOfMeshes } from '../../run/prepare.ts';
import type { Prepared } from '../../run/posed.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { TimeLoop, type Solution } from '../../run/time-loop.ts';
import { FixedSteps, type PlannedStep } from '../../time/step-control.ts';

const TRUSTED_SOLVER: Scenario['solver'] = { type: 'auto', tolerance: 1e-8, norm: 'scaled' };

/** The scenario's own scheme, solved to the default tolerance. */
export function solvedStrictly(prepared: Prepared): Prepared {
  return { ...prepared, scenario: { ...prepared.scenario, solver: TRUSTED_SOLVER } };
}

/**
 * A scheme that locks on no mesh and for no material, with a higher degree than the scenario's in
 * both displacement and pressure. Only one scheme takes viscous fluids, so that is raised in degree.
 */
export function referenceFor(prepared: Prepared): Prepared {
  const { scenario, problem, meshes, discretisation } = prepared;
  if (prepared.staging?.scenario.stages)
    refuse('stages', 'The error estimate is for one stage. Compare runs on two meshes instead.');
  const { displacement, pressures } = discretisation;
  const order = Math.max(displacement.element.order + 1, pressures[0].element.order + 2);
  const { integrator, walls } = scenario.method;
  const method = problem.networks.some(({ viscosity }) => viscosity)
    ? { scheme: 'biot-brinkman', order, integrator, walls }
    : { scheme: 'total-pressure', order, integrator };
  const reference = { ...scenario, method, solver: TRUSTED_SOLVER };
  if (estimateMemory(reference, sizeOfMeshes(meshes)) > MEMORY_LIMIT) {
    refuse(
      'mesh',
      'The error estimate solves again with elements of a higher degree, and those would not fit ' +
        'in memory. Estimate the error on a coarser mesh: it is smaller on this one.',
    );
  }
  return {
    ...prepared,
    scenario: reference,
    meshes: problem.mesh.polygonOf ? meshes.slice(-1) : meshes,
    discretisation: discretised(reference, problem),
  };
}

/** Each step cut into equal parts. */
export function subdivided(steps: PlannedStep[], parts: number): PlannedStep[] {
  return steps.flatMap(({ length, time, restarts, endsAtJump, ...rest }) =>
    Array.from({ length: parts }, (_, n) => ({
      ...rest,
      restarts: restarts && n === 0,
      endsAtJump: endsAtJump && n === parts - 1,
      length: length / parts,
      time: time - (length * (parts - 1 - n)) / parts,
    })),
  );
}

/** Runs to the end, and yields the share that is done. There is no solution if a solver fails. */
export function* finalSolution(
  prepared: Prepared,
  steps: PlannedStep[],
  arena: Arena,
): Generator<number, Solution | undefined> {
  const own = arena.child();
  function* silently<T>(events: Generator<RunEvent, T>, done: number): Generator<number, T> {
    for (let next = events.next(); ; next = events.next()) {
      if (next.done) return next.value;
      yield done;
    }
  }
  try {
    const loop = new TimeLoop(prepared, new FixedSteps(steps), own);
    if (!(yield* silently(loop.start(), 0)).every(hasConverged)) return undefined;
    for (let step = 1; step <= steps.length; step++) {
      const { outcome } = yield* silently(loop.advance(step), (step - 1) / steps.length);
      if (!hasConverged(outcome)) return undefined;
    }
    return loop.solution;
  } finally {
    own.dispose();
  }
}
