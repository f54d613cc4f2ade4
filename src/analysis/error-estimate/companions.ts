// The runs that a solution is compared with. Each solves the same problem on the same mesh.
import { MEMORY_LIMIT, type Arena } from '../../kernels/heap.ts';
import { refuse } from '../../refusals/errors.ts';
import type { Reporter } from '../../run/course.ts';
import { drive } from '../../run/driver.ts';
import { countedSolution } from '../../run/stages/counted.ts';
import { courseOf } from '../../run/stages/course.ts';
import { estimateMemory } from '../../scenario/memory.ts';
import { discretised, sizeOfMeshes } from '../../run/prepare.ts';
import type { Prepared } from '../../run/posed.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Solution } from '../../run/time-loop.ts';
import { FixedSteps, type PlannedStep } from '../../time/step-control.ts';

const TRUSTED_SOLVER: Scenario['solver'] = { type: 'auto', tolerance: 1e-8, norm: 'scaled' };

function inEachStage(first: Prepared, change: (prepared: Prepared) => Prepared): Prepared {
  const { staging, external } = first;
  if (!staging) return change(first);
  const stages = staging.stages.map((stage) => ({ ...stage, prepared: change(stage.prepared) }));
  return { ...stages[0].prepared, external, staging: { ...staging, stages } };
}

/** The scenario's own scheme, solved to the default tolerance. */
export const solvedStrictly = (first: Prepared) =>
  inEachStage(first, (each) => ({
    ...each,
    scenario: { ...each.scenario, solver: TRUSTED_SOLVER },
  }));

/**
 * A scheme that locks on no mesh and for no material, with a higher degree than the scenario's in
 * both displacement and pressure. Only one scheme takes viscous fluids, so that is raised in degree.
 */
function referenceOfStage(prepared: Prepared): Prepared {
  const { scenario, problem, meshes, discretisation } = prepared;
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

export const referenceFor = (first: Prepared) => inEachStage(first, referenceOfStage);

/** Each step cut into equal parts. */
export function subdivided(steps: PlannedStep[], parts: number): PlannedStep[] {
  return steps.flatMap(({ length, time, restarts, endsAtJump, endsStage, ...rest }) =>
    Array.from({ length: parts }, (_, n) => ({
      ...rest,
      restarts: restarts && n === 0,
      endsAtJump: endsAtJump && n === parts - 1,
      endsStage: endsStage && n === parts - 1,
      length: length / parts,
      time: time - (length * (parts - 1 - n)) / parts,
    })),
  );
}

const SILENT: Reporter<Prepared> = {
  name: '',
  begin: () => ({}),
  observe: () => ({ probes: [] }),
  remedies: () => [],
  conclude: () => ({}),
};

/** Runs to the end, and yields the share that is done. There is no solution if a solver fails. */
export function* finalSolution(
  prepared: Prepared,
  steps: PlannedStep[],
  arena: Arena,
): Generator<number, Solution | undefined> {
  const course = courseOf(prepared, () => SILENT);
  let first = 0;
  for (const stage of course.stages.filter(({ control }) => control.next())) {
    const count = steps.slice(first).findIndex(({ endsStage }) => endsStage) + 1;
    stage.control = new FixedSteps(steps.slice(first, (first += count)));
  }
  const own = arena.child();
  try {
    const events = drive(course, own);
    for (let next = events.next(), done = 0; ; next = events.next()) {
      if (next.done) return next.value && countedSolution(prepared, course, next.value.loop);
      if (next.value.type === 'step') done = next.value.step;
      yield done / steps.length;
    }
  } finally {
    own.dispose();
  }
}
