import { Arena, OutOfMemoryError } from '../kernels/heap.ts';
import { SingularMatrixError } from '../linalg/direct/index.ts';
import { PatchTooLargeError } from '../solvers/vanka/patch-solves.ts';
import { usable, withUsableRemedies } from '../scenario/advice.ts';
import { ANY_MESH, AUTOMATIC, DIRECT } from '../solvers/remedies.ts';
import { refuse } from '../refusals/errors.ts';
import type { Remedy, RunEvent, RunResult } from './events.ts';
import type { RunOptions } from './options.ts';
import { refuseSlowIteration } from './solving/slow-iterations.ts';
import { planMesh } from '../scenario/meshes/types.ts';
import { namesModel } from '../scenario/models/key.ts';
import { registryOf, withPlugins } from '../scenario/registry.ts';
import { pacer } from './pacer.ts';
import { prepare, sizeOfMeshes } from './prepare.ts';
import type { Prepared } from './posed.ts';
import type { Scenario, ScenarioInput } from '../scenario/schema.ts';
import type { WithFunctions } from '../scenario/values/functions.ts';
import { simulate } from './simulate.ts';
import { withCheckedRemedies } from './solving/checked-remedies.ts';
import { refuseSingular } from './solving/singular.ts';
import { withMisfits } from './outputs/misfits.ts';

/** Failures of the numerical layers that are really the scenario's. */
export function blameScenario(
  error: unknown,
  { mesh }: Partial<Pick<Scenario, 'mesh'>>,
  prepared?: Prepared,
): never {
  const others = (...remedies: Remedy[]) =>
    prepared && usable(prepared.scenario, sizeOfMeshes(prepared.meshes), ...remedies)[0];
  if (error instanceof PatchTooLargeError) {
    refuse('solver', `${error.message} Use a mesh with fewer cells at one vertex.`, {
      code: 'large-patch',
      remedy: others(ANY_MESH, DIRECT),
    });
  }
  if (error instanceof OutOfMemoryError) {
    const path = mesh ? `mesh.${planMesh(mesh).sizeField}` : 'parameters';
    refuse(path, `${error.message} Use a coarser mesh.`, {
      code: 'memory',
      remedy: others(AUTOMATIC),
    });
  }
  if (error instanceof SingularMatrixError) refuseSingular(prepared?.problem);
  throw prepared
    ? withUsableRemedies(error, prepared.scenario, sizeOfMeshes(prepared.meshes))
    : error;
}

/** A checked scenario, and its events once it is given memory. */
interface Launch {
  scenario: Partial<Pick<Scenario, 'mesh'>>;
  prepared?: Prepared;
  events(arena: Arena): AsyncIterable<RunEvent> | Iterable<RunEvent>;
}

async function launchModel(given: ScenarioInput, options: RunOptions): Promise<Launch> {
  if (options.estimate)
    refuse('model', 'The error estimate is for poroelasticity only. Run this model without it.');
  if (options.resume) refuse('model', 'Only a run of poroelasticity can be continued.');
  const { loadModel, resolveWith } = await import('../scenario/models/resolve.ts');
  const input = withPlugins(given, options);
  const model = await loadModel(input.model, registryOf(input));
  const scenario = resolveWith(model, input);
  if ('run' in model) return { scenario, events: (arena) => model.run(scenario, options, arena) };
  const { poseModel } = await import('./model-run.ts');
  const { events, subject } = await poseModel(model, scenario, options).catch((error) =>
    blameScenario(error, scenario),
  );
  if (!scenario.spectrum) return { scenario, events };
  const { withSpectrum } = await import('../analysis/spectrum/events.ts');
  return { scenario, events: (arena) => withSpectrum(events(arena), subject, options) };
}

async function launchPoroelasticity(input: ScenarioInput, options: RunOptions): Promise<Launch> {
  const prepared = await prepare(input, options);
  const { scenario, problem, discretisation } = prepared;
  refuseSlowIteration(prepared);
  const adapts = scenario.adapt?.cycles;
  if (options.resume && options.estimate)
    refuse('', 'The error estimate repeats the whole run. Ask for it in a run from t = 0.');
  const drive = adapts ? (await import('./adapt.ts')).adapt : simulate;
  const solving = (arena: Arena) =>
    scenario.measured?.length
      ? withMisfits(drive(prepared, options, arena), prepared, options.resume)
      : drive(prepared, options, arena);
  let events: (arena: Arena) => Generator<RunEvent> = solving;
  if (options.estimate) {
    const { referenceFor, withErrorEstimate } = await import('../analysis/error-estimate/index.ts');
    // If it is refused, then before the run and not after it.
    referenceFor(prepared);
    events = (arena) => withErrorEstimate(solving, arena);
  }
  if (adapts || !scenario.spectrum) return { scenario, prepared, events };
  const { withSpectrum } = await import('../analysis/spectrum/events.ts');
  const subject = {
    mesh: problem.mesh,
    operator: discretisation,
    name: scenario.solver.preconditioner,
  };
  return { scenario, prepared, events: (arena) => withSpectrum(events(arena), subject, options) };
}

/**
 * Solves a scenario and reports as it goes; the last event is `done`. Bad input throws a
 * ScenarioError. The run's memory is freed when it ends, also early through `break` or the signal.
 */
export async function* run(
  given: WithFunctions<ScenarioInput>,
  options: RunOptions = {},
): AsyncGenerator<RunEvent> {
  const input = given as ScenarioInput;
  const launch = namesModel(input) ? launchModel : launchPoroelasticity;
  const { scenario, prepared, events } = await launch(input, options).catch(async (error) => {
    const { resolveAny } = await import('../scenario/models/resolve.ts');
    throw await withCheckedRemedies(error, input, (changed) => resolveAny(changed, options));
  });
  const pace = pacer(options.signal);
  const notices: string[] = [];
  const arena = new Arena();
  try {
    await pace();
    for await (const event of events(arena)) {
      if (event.type === 'notice') notices.push(event.message);
      if (event.type === 'done') {
        arena.dispose();
        yield { ...event, result: { ...event.result, notices } };
      } else {
        yield event;
        await pace();
      }
    }
  } catch (error) {
    blameScenario(error, scenario, prepared);
  } finally {
    arena.dispose();
  }
}

/** Solves a scenario and returns only the result. */
export async function solve(
  input: WithFunctions<ScenarioInput>,
  options: RunOptions = {},
): Promise<RunResult> {
  for await (const event of run(input, options)) if (event.type === 'done') return event.result;
  throw new Error('The run ended without a result.');
}
