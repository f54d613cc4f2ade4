// The error after each stage of the scenario's own multigrid cycle.
import { cellwiseCycle } from './cellwise-cycle.ts';
import { nestedCycle } from './nested-cycle.ts';
import { stageWalker, type StageKind } from './stages.ts';
import type { PartNorms } from './watched-cycle.ts';
import { assembleSystem } from '../../fem/system.ts';
import { Arena } from '../../kernels/heap.ts';
import { chooseSmoother } from '../../solvers/multigrid/choice.ts';
import { multigridSettings, type MultigridSettings } from '../../solvers/multigrid/hierarchy.ts';
import { CELLWISE } from '../../solvers/multigrid/smoothers.ts';
import { findHindrance, type Hindrance } from './scope.ts';
import { startingError, type ErrorStart, type StartingError } from './start-options.ts';
import { divergences, errorViews, totalPressureView, type Divergences } from './views.ts';
import { refuse } from '../../refusals/errors.ts';
import type { FieldView, MeshView } from '../../run/events.ts';
import type { RunOptions } from '../../run/options.ts';
import { optimisedWeights } from '../fourier/method.ts';
import { meshView } from '../../physics/mesh-view.ts';
import { pacer } from '../../run/pacer.ts';
import { prepare } from '../../run/prepare.ts';
import type { Prepared } from '../../run/posed.ts';
import { blameScenario } from '../../run/run.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';

const MOST_CYCLES = 100;
/** No cycle starts from an error that has grown or shrunk by more, lest its square overflow. */
const MOST_CHANGE = 1e60;

export interface TraceRequest {
  scenario: ScenarioInput;
  start: ErrorStart;
  /** From 0. */
  cycle: number;
}

/** Relative to the whole starting error. */
export interface StageNorms extends PartNorms {
  /** The root of the sum of the squares of the others. */
  total: number;
}

export interface StageView {
  kind: StageKind;
  /** 0 is the finest. */
  level: number;
  norms: StageNorms;
  fields: FieldView[];
  divergences: Divergences;
}

export interface CycleTrace {
  type: 'trace';
  settings: MultigridSettings;
  /** Finest first. */
  meshes: MeshView[];
  /** The cycle asked for, or the last that can be run. */
  cycle: number;
  isLast: boolean;
  stages: StageView[];
  /** For each cycle up to this one, the norms at its stages on the finest level. */
  history: StageNorms[][];
  /** The asymptotic factor, if the start is the slowest mode. */
  factor?: number;
}

/** The last start, so that stepping on from the slowest mode does not search for it again. */
let kept: (StartingError & { key: string; mesh: unknown }) | undefined;

/** The cycle that the scenario's solver would run. */
function watch({ scenario, meshes, problem, discretisation: roles }: Prepared, arena: Arena) {
  const system = assembleSystem(problem.mesh, roles, arena);
  const input = { system, meshes, hints: roles.hints };
  const options = { ...scenario.solver, ...optimisedWeights(scenario) };
  const given = multigridSettings({ ...options, smoother: chooseSmoother(options, input) }, input);
  const parts = {
    displacement: roles.displacement,
    pressure: roles.pressures[0],
    flux: roles.fluxes[0],
  };
  const cycle =
    given.smoother === CELLWISE
      ? cellwiseCycle(input, { ...given, levels: options.levels }, arena)
      : nestedCycle(input, given, parts, arena);
  if (cycle.levels.length < 2) {
    refuse('mesh', 'This mesh has no coarser one, so multigrid solves it exactly. Refine it.');
  }
  return { system, cycle, roles, shape: { ...given, levels: cycle.levels.length } };
}

async function trace(
  { start, cycle: wanted }: TraceRequest,
  prepared: Prepared,
  pace: () => Promise<void>,
  arena: Arena,
): Promise<CycleTrace> {
  const multigrid = watch(prepared, arena);
  const {
    cycle: { levels },
    shape: settings,
    roles,
  } = multigrid;
  const walk = stageWalker(multigrid.cycle, settings, arena);

  const { mesh } = prepared.problem;
  const key = JSON.stringify([prepared.scenario, start]);
  if (kept?.key !== key || kept.mesh !== mesh) {
    kept = { ...startingError(start, multigrid, arena), key, mesh };
  }
  const { values, factor } = kept;
  const x = arena.copyOfF64(values);

  const unit = Math.hypot(...Object.values(levels[0].normsOf(x))) || 1;
  const measure = (level: number, error: Float64Array): StageNorms => {
    const parts = levels[level].normsOf(error);
    const [displacement, pressure, flux] = [parts.displacement, parts.pressure, parts.flux].map(
      (norm) => norm / unit,
    );
    const total = Math.hypot(displacement, pressure, flux);
    if (Number.isFinite(total)) return { total, displacement, pressure, flux };
    refuse('solver', 'The error overflows within one cycle. Use fewer sweeps or a smaller ω.');
  };

  const history: StageNorms[][] = [];
  const before = new Float64Array(x.length);
  let isLast: boolean;
  do {
    await pace();
    before.set(x);
    const onFinest: StageNorms[] = [];
    walk(x, (_kind, level, error) => onFinest.push(measure(level, error)), 0);
    const { total } = onFinest.at(-1)!;
    isLast =
      history.push(onFinest) === MOST_CYCLES || total > MOST_CHANGE || total < 1 / MOST_CHANGE;
  } while (history.length <= wanted && !isLast);

  // Only now is it known which cycle is shown, so that one is run again with all its levels.
  const stages: StageView[] = [];
  x.set(before);
  walk(x, (kind, level, error) => {
    const { space, unknownsOf, totalPressureOf } = levels[level];
    const unknowns = unknownsOf(error);
    const total = totalPressureOf ? [totalPressureView(totalPressureOf(error))] : [];
    stages.push({
      kind,
      level,
      norms: measure(level, error),
      fields: [...errorViews(space, roles, unknowns), ...total],
      divergences: divergences(space, roles.displacement, unknowns),
    });
  });
  return {
    type: 'trace',
    settings,
    meshes: levels.map(({ space }) => meshView(space.mesh)),
    cycle: history.length - 1,
    isLast,
    stages,
    history,
    factor,
  };
}

/** Runs cycles on A x = 0 without FGMRES, and shows one of them. Bad input throws a ScenarioError. */
export async function traceCycle(
  request: TraceRequest,
  options: RunOptions = {},
): Promise<CycleTrace | Hindrance> {
  const hindrance = await findHindrance(request.scenario, options);
  if (hindrance) return hindrance;
  const prepared = await prepare(request.scenario, options);
  const arena = new Arena();
  try {
    return await trace(request, prepared, pacer(options.signal), arena);
  } catch (error) {
    blameScenario(error, prepared.scenario);
  } finally {
    arena.dispose();
  }
}
