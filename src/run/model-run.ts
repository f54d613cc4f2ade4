// Runs a model that poses its equations on the core, steady or transient, through the one driver.
import { evolution } from '../fem/algebra/index.ts';
import { evaluateAt } from '../fem/evaluate.ts';
import { value } from '../fem/forms.ts';
import { anchored } from '../fem/separate-mean.ts';
import { Solution } from '../fem/solution/index.ts';
import { checkRoom, type Arena } from '../kernels/heap.ts';
import { cellsAt } from '../mesh/locate.ts';
import { fieldView } from '../physics/field-view.ts';
import type { ModelProblem, ModelScenario, PosedModel } from '../physics/model.ts';
import { addMidpoints, byName, midpointBytes, wantingMidpoints } from './outputs/midpoints.ts';
import { refuse } from '../refusals/errors.ts';
import { DIRECT } from '../solvers/remedies.ts';
import { loadHierarchy } from '../scenario/meshes/load.ts';
import { registryOf } from '../scenario/registry.ts';
import { directFits } from '../solvers/costs.ts';
import { solverNamed } from '../solvers/registry.ts';
import { sizeOfSystem } from '../solvers/system-size.ts';
import { integratorOf } from '../time/integrators.ts';
import type { StepEquations } from '../time/step-equations.ts';
import { located } from '../language/syntax.ts';
import { typedMethodOf } from '../scenario/models/typed.ts';
import type { Reporter } from './course.ts';
import { drive } from './driver.ts';
import { controlFor } from './step-controls.ts';
import type { RunEvent } from './events.ts';
import type { RunOptions } from './options.ts';
import { Sites, type Site } from './outputs/sites.ts';
import { framesWithin, isFrameDue } from './outputs/frame-budget.ts';
import type { Physics, Posed } from './posed.ts';
import { firstStep, kindOf, stepCount } from '../time/time-steps.ts';
import { FixedSteps } from '../time/step-control.ts';

/** No solver needs less, so a larger mesh is refused before it is built. */
const BYTES_PER_CELL = 3000;
const PLAIN_HINTS = { nearlyIncompressible: [], definiteMultipliers: false, stiffnessRatio: 1 };
const STEADY = [{ length: 1, time: 0 }];

/** The equations of each length of step. `factorises` says whether the whole matrix is inverted. */
function stepsOf(problem: ModelProblem, mesh: Posed['meshes'][0], factorises: boolean) {
  const { fields, equations, constraints, eliminated, blocks, mean, hints = PLAIN_HINTS } = problem;
  const { balances = [], initial = [] } = problem;
  const formsFor =
    typeof equations === 'function' ? equations : evolution(mesh, fields, equations, balances);
  const rest = { fields, constraints, eliminated, balances, initial, mean, hints, plates: [] };
  const plain = (tau: number): StepEquations => {
    const { form, history, loads, outflow, conduction } = formsFor(tau);
    const own = blocks && (() => blocks(tau));
    return { ...rest, tau, form, history, loads, outflow, conduction, blocks: own };
  };
  const solved = (tau: number) => {
    const step = plain(tau);
    return mean ? { ...step, ...anchored(mesh, step, mean, factorises) } : step;
  };
  return { plain, solved };
}

function reporterFor(
  name: string,
  posed: Posed,
  { fields, quantities, assess }: ModelProblem,
  options: RunOptions,
): Reporter<Posed> {
  const { frameBudget = 0, solution } = options;
  const { meshes, scenario } = posed;
  const { dimension, cellCount } = meshes.at(-1)!;
  scenario.probes.forEach((point, n) => {
    if (point.length !== dimension) refuse(`probes.${n}`, `Give ${dimension} coordinates.`);
  });
  const sites = new Sites(scenario, (point) => cellsAt(meshes, point)[0]);
  const probed = fields.map(({ name, element: { components } }) => ({ name, components }));
  const bytes = probed.reduce((sum, { components }) => sum + 8 * cellCount * components, 0);
  const curved = wantingMidpoints(byName(fields), meshes.at(-1)!, scenario, options);
  const frames = framesWithin(
    frameBudget,
    bytes + midpointBytes(curved, meshes.at(-1)!),
    sites.cutPoints,
  );
  let figures: Record<string, number> | undefined;
  return {
    name,
    begin: () => ({ probed }),
    observe({ stepper: { system, state: x } }, taken) {
      const { time, isLast } = taken;
      const { space } = system;
      const computedAt = (places: Site[]) =>
        places.map(({ at }) => {
          const values = Object.fromEntries(
            fields.map((field) => [field.name, evaluateAt(space, value(field), x, at)]),
          );
          return { u: values.u ?? [], p: values.p ?? [], values };
        });
      const probes = computedAt(sites.probes);
      const kept = solution && { solution: new Solution(space, x.slice(), time) };
      const isDrawn = isFrameDue(taken, frames);
      if (!isDrawn && !isLast) return { probes, ...kept };
      const assessed = assess?.(space, x, time);
      figures = assessed?.figures;
      const views = () => fields.map((field, n) => fieldView(space, field, quantities[n], x));
      const drawn = isDrawn ? [...views(), ...(assessed?.fields ?? [])] : undefined;
      if (drawn) addMidpoints(drawn, curved, space, x);
      return { probes, ...kept, fields: drawn, ...sites.alongCuts(computedAt) };
    },
    remedies: ({ stepper }) =>
      directFits(sizeOfSystem(stepper.system))
        ? [{ ...DIRECT, changes: { solver: { type: 'direct' } } }]
        : [],
    conclude: (last) => (last && figures ? { figures } : {}),
  };
}

/** Builds the mesh and poses the equations. Also returns the operator whose spectrum may be asked for. */
export async function poseModel(model: PosedModel, scenario: ModelScenario, options: RunOptions) {
  const { meshes, notices } = await loadHierarchy(scenario.mesh!, options, (size) => {
    if (size.dimension < (model.leastDimension ?? 2))
      refuse('mesh', 'This model needs triangles or tetrahedra.');
    checkRoom(BYTES_PER_CELL * size.cells);
  });
  const mesh = meshes.at(-1)!;
  const typed = typedMethodOf(model, scenario);
  const problem = typed
    ? model.language!.pose(mesh, scenario.parameters, typed, scenario.method?.constants)
    : model.pose(mesh, scenario.parameters);
  notices.push(...(typed?.doubts ?? []).map((doubt) => located(typed!.text, doubt)));
  const { solver, probes = [], cuts, method = {}, time = { step: 1, steps: 1 } } = scenario;
  const { externalSolver: external } = options;
  const { plain, solved } = stepsOf(
    problem,
    mesh,
    Boolean(solverNamed(solver.type, { registry: registryOf(scenario) })?.isExact || external),
  );
  const physics: Physics<Posed> = {
    discretise: (_, tau) => solved(tau),
    solving: () => ({
      request: { solver, outline: { fields: problem.fields, registry: registryOf(scenario) } },
      levels: meshes,
    }),
    knowsStartingFlow: () => true,
  };
  if (kindOf(time) === 'adaptive') method.integrator ??= 'sdirk2';
  const tau = firstStep({ time }) * integratorOf(method).implicitShare;
  const settings = { time, solver, probes, cuts, method, initial: {} };
  const posed = {
    physics,
    scenario: settings,
    meshes,
    discretisation: solved(tau),
    notices,
    external,
  };
  const reporter = reporterFor(scenario.model, posed, problem, options);
  return {
    subject: { mesh, operator: plain(tau), mean: problem.mean },
    *events(arena: Arena): Generator<RunEvent> {
      const control = model.time ? controlFor(posed) : new FixedSteps(STEADY);
      const stages = [{ posed, start: 0, control, reporter: () => reporter }];
      const listsTimes = kindOf(time) !== 'fixed';
      yield* drive({ mesh, stages, steps: stepCount({ time }), listsTimes }, arena);
    },
  };
}
