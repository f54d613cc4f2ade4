// A model that is one symmetric system on a mesh. It only has to pose its forms and loads.
import { boundaryValues } from '../fem/boundary-values.ts';
import type { Constraint } from '../fem/constraints.ts';
import { sampleCells, sampleVertices } from '../fem/evaluate.ts';
import { value } from '../fem/forms.ts';
import { addLoad, type Load } from '../fem/loads.ts';
import { constantFunction } from '../fem/point-function.ts';
import type { Field, Space } from '../fem/space.ts';
import { assembleSystem, type WeakOperator } from '../fem/system.ts';
import { checkRoom, type Arena } from '../kernels/heap.ts';
import { combine } from '../linalg/vectors.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { hasConverged, type SolverHints } from '../solvers/solver.ts';
import { refuse } from '../refusals/errors.ts';
import type { FieldView, RunEvent, RunOptions, RunResult } from './events.ts';
import { directFits } from '../solvers/costs.ts';
import { sizeOfSystem } from '../solvers/system-size.ts';
import { DIRECT } from '../scenario/advice.ts';
import { explainFailure, roundingNotice } from './solving/failure.ts';
import { loadHierarchy } from '../scenario/meshes/load.ts';
import { meshView } from './outputs/views.ts';
import { withSpectrum } from '../analysis/spectrum/events.ts';
import { StepSolver } from './solving/step-solver.ts';
import { Stopwatch } from './stopwatch.ts';
import { anchored, splitOffMean, type SeparateMean } from '../physics/mean.ts';
import type { Model, ModelScenario, Parameters, ValuesOf } from '../physics/model.ts';

export interface SteadyProblem extends WeakOperator {
  loads: Load[];
  mean?: SeparateMean;
  hints?: SolverHints;
  /** What each of the `fields` is, in the words of a colour bar. */
  quantities: string[];
  /** The figures of a solution, and fields derived from it. */
  assess?(space: Space, x: Float64Array): { figures: Record<string, number>; fields?: FieldView[] };
}

export const STEADY_SOLVERS = ['block', 'direct'];

/** No solver needs less, so a larger mesh is refused before it is built. */
const BYTES_PER_CELL = 3000;

const PLAIN_HINTS = { nearlyIncompressible: [], definiteMultipliers: false, stiffnessRatio: 1 };

export function fieldView(
  space: Space,
  field: Field,
  quantity: string,
  x: Float64Array,
): FieldView {
  const { dofsPerEntity, components } = field.element;
  const [number] = /\d+$/.exec(field.name) ?? [];
  const atVertices = dofsPerEntity[0] > 0;
  const values = (atVertices ? sampleVertices : sampleCells)(space, value(field), x);
  return {
    name: field.name,
    ...(number && { network: Number(number) - 1 }),
    quantity,
    location: atVertices ? 'vertex' : 'cell',
    components,
    values,
  };
}

/** Holds every component of a field on these facets, by default at zero. */
export function held(field: Field, facets: Int32Array, values?: Constraint['f'][]): Constraint[] {
  return Array.from({ length: field.element.components }, (_, component) => ({
    field,
    facets,
    component,
    f: values?.[component] ?? constantFunction([0]),
  }));
}

function* solveSteady(
  scenario: Pick<ModelScenario, 'model' | 'solver'>,
  meshes: Mesh[],
  problem: SteadyProblem,
  options: RunOptions,
  arena: Arena,
): Generator<RunEvent> {
  const { mean, hints = PLAIN_HINTS } = problem;
  const mesh = meshes[meshes.length - 1];
  const stopwatch = new Stopwatch();
  const operator = mean
    ? anchored(mesh, problem, mean, scenario.solver.type === 'direct' || !!options.externalSolver)
    : problem;
  const system = stopwatch.time('assemble', () => assembleSystem(mesh, operator, arena));
  const { space, matrix } = system;
  const request = { solver: scenario.solver, offer: { solvers: STEADY_SOLVERS } };
  const input = { system, meshes, hints, external: options.externalSolver };
  const solver = new StepSolver(request, input, stopwatch, arena);
  const { unknowns } = solver;
  yield { type: 'start', mesh: meshView(mesh), unknowns, steps: 1 };

  const [b, x, lifting] = [0, 1, 2].map(() => arena.f64(space.size));
  const restoreMean = stopwatch.time('assemble', () => {
    for (const load of problem.loads) addLoad(space, load, 0, b);
    boundaryValues(space, problem.constraints)(0, lifting);
    matrix.addProduct(lifting, b, -1);
    return mean && splitOffMean(space, mean, b);
  });
  const outcome = yield* solver.solve(1, b, x);
  const { iterations, residual, innerIterations } = outcome;
  const result: RunResult = {
    converged: hasConverged(outcome),
    scheme: scenario.model,
    solver: solver.id,
    unknowns,
    time: 0,
    iterations: [iterations],
    ...(innerIterations && { innerIterations }),
    residuals: [residual],
    seconds: stopwatch.seconds,
    probes: [],
    notices: [],
    warnings: [],
  };
  if (!result.converged) {
    const remedies = directFits(sizeOfSystem(system)) ? [DIRECT.words] : [];
    const failure = explainFailure(outcome, 'the solve', solver.id, remedies);
    return yield { type: 'done', result: { ...result, failure } };
  }

  if (outcome.status === 'rounding') yield roundingNotice(outcome);
  combine([1], [lifting], 1, x);
  restoreMean?.(x);
  const { figures, fields: derived = [] } = problem.assess?.(space, x) ?? {};
  const own = () =>
    problem.fields.map((field, n) => fieldView(space, field, problem.quantities[n], x));
  const fields = options.frameBudget ? [...own(), ...derived] : undefined;
  yield { type: 'step', step: 1, time: 0, iterations, residual, probes: [], fields };
  yield { type: 'done', result: { ...result, ...(figures && { figures }) } };
}

/** The `run` of a model that poses one system on triangles or tetrahedra. */
export function steadyRun<Table extends Parameters>(
  pose: (mesh: Mesh, parameters: ValuesOf<Table>) => SteadyProblem,
): Model<Table>['run'] {
  return async function* (scenario, options, arena) {
    const { meshes, notices } = await loadHierarchy(scenario.mesh!, options, (size) => {
      if (size.dimension < 2) refuse('mesh', 'This model needs triangles or tetrahedra.');
      checkRoom(BYTES_PER_CELL * size.cells);
    });
    const mesh = meshes[meshes.length - 1];
    const problem = pose(mesh, scenario.parameters);
    const events = solveSteady(scenario, meshes, problem, options, arena);
    const subject = { mesh, operator: problem, mean: problem.mean };
    for await (const event of scenario.spectrum ? withSpectrum(events, subject, options) : events) {
      yield event;
      if (event.type === 'start')
        yield* notices.map((message) => ({ type: 'notice' as const, message }));
    }
  };
}
