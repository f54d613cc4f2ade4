// Each stage is merged over the scenario as over a preset, and lasts for its own `time`.
import { refuse, ScenarioError, type ScenarioIssue } from '../refusals/errors.ts';
import { firstStep, kindOf, MAX_STEPS, spansOf, stepCount } from '../time/time-steps.ts';
import { mergeOnto } from './merge.ts';
import type { Scenario } from './schema.ts';
import { checkTime, checkTimeKeys, withTimeDefaults } from './time.ts';

/** The boundary that inactive cells lay bare. */
export const EXPOSED = 'exposed';

export type StageInput = NonNullable<Scenario['stages']>[number];

export interface StageSpec {
  /** Absent for the one stage of a scenario that lists none. */
  name?: string;
  start: number;
  end: number;
  /** The time over which its forces come to act. */
  ramp?: number;
  resetsDisplacement: boolean;
  /** It prescribes displacements just as the stage before does. */
  keepsSupports: boolean;
  /** Without `stages`. */
  scenario: Scenario;
}

type Layer = { networks?: object[] };

/** A stage changes the networks that it lists, and keeps the others. */
function mergeLayer<Base extends Layer>(base: Base, { networks, ...solid }: Layer = {}): Base {
  const merged = mergeOnto(base, solid) as Base;
  if (!networks) return merged;
  const length = Math.max(networks.length, base.networks?.length ?? 0);
  const each = (_: unknown, i: number) => mergeOnto(base.networks?.[i] ?? {}, networks[i]);
  return { ...merged, networks: Array.from({ length }, each) };
}

function mergeRegions(base: Scenario['regions'], given: Scenario['regions'] = {}) {
  const own = (regions: typeof base, name: string) =>
    Object.hasOwn(regions, name) ? regions[name] : {};
  const names = Object.keys({ ...base, ...given });
  // A region that a stage makes elastic loses its fluid.
  const kept = (name: string) =>
    own(given, name).elastic
      ? { ...own(base, name), networks: undefined, transfer: undefined }
      : own(base, name);
  return Object.fromEntries(names.map((name) => [name, mergeLayer(kept(name), own(given, name))]));
}

/** The scenario with a stage's materials, conditions and loads. */
export function withChangesOf(stage: StageInput, base: Scenario): Scenario {
  const { boundary = base.boundary, pointSources = base.pointSources } = stage;
  const { bodyForce = base.bodyForce, gravity = base.gravity } = stage;
  return {
    ...{ ...base, boundary, pointSources, bodyForce, gravity },
    material: mergeLayer(base.material, stage.material),
    regions: mergeRegions(base.regions, stage.regions),
  };
}

export const stageName = ({ name }: StageInput, n: number) => name || `Stage ${n + 1}`;

export function stagesOf(scenario: Scenario): StageSpec[] {
  const { stages, ...base } = scenario;
  const supportsIn = (n: number) =>
    JSON.stringify(
      (stages?.[n]?.boundary ?? base.boundary).flatMap(
        ({ on, displacement, normalDisplacement }) =>
          (displacement ?? normalDisplacement) === undefined
            ? []
            : [on, displacement, normalDisplacement],
      ),
    );
  return spansOf(scenario).map(({ control, start, end }, n) => {
    const stage = stages?.[n] ?? {};
    const { ramp } = stage;
    return {
      ...(stages && { name: stageName(stage, n) }),
      ...{ start, end, ramp: ramp === true ? end - start : ramp || undefined },
      resetsDisplacement: Boolean(
        stage.resetDisplacement || (!n && base.initial.resetDisplacement),
      ),
      keepsSupports: supportsIn(n) === supportsIn(n - 1),
      scenario: stages
        ? { ...withChangesOf(stage, base), time: withTimeDefaults(control) }
        : scenario,
    };
  });
}

export const hasInactiveRegions = ({ regions, stages = [] }: Scenario) =>
  [regions, ...stages.map((stage) => stage.regions ?? {})].some((layers) =>
    Object.values(layers).some(({ active }) => active === false),
  );

/** Whether the mesh gets the boundary `EXPOSED`, which may be empty. */
export const namesExposed = (scenario: Scenario) =>
  scenario.stages !== undefined || hasInactiveRegions(scenario);

/** Whether the stage itself gives the field at this path. */
function gives(stage: StageInput, path: string): boolean {
  const keys = path.split('.');
  const depth = { material: 2, regions: 3 }[keys[0]] ?? 1;
  return (
    keys.slice(0, depth).reduce<unknown>((node, key) => Object(node)[key], stage) !== undefined
  );
}

/** Makes the refusals of `work` name the stage's own fields, or else the stage. */
export function inStage<T>({ stages }: Scenario, n: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!stages || !(error instanceof ScenarioError)) throw error;
    const placed = (path: string) => (gives(stages[n], path) ? `stages.${n}.${path}` : path);
    const named = stages[n].name ? `stage "${stages[n].name}"` : `stage ${n + 1}`;
    const moved = ({ path, message, remedy, code }: ScenarioIssue) => {
      const changes = Object.entries(remedy?.changes ?? {}).map(([at, to]) => [placed(at), to]);
      return {
        ...{ code, path: placed(path) },
        message: gives(stages[n], path) ? message : `In ${named}: ${message}`,
        remedy: remedy && { ...remedy, changes: Object.fromEntries(changes) },
      };
    };
    throw new ScenarioError(error.issues.map(moved));
  }
}

function checkDuration(
  scenario: Scenario,
  { start, end, ramp = 0, scenario: own }: StageSpec,
  n: number,
): void {
  const { stages, initial } = scenario;
  const path = stages?.[n].time ? `stages.${n}.time` : 'time';
  const findsStart =
    n === 0 && stages && stages.length > 1 && (initial.state ?? 'given') !== 'given';
  const isLost =
    kindOf(own.time) === 'adaptive' ? end - start <= 1e-8 * end : firstStep(own) <= 1e-14 * start;
  if (isLost && !findsStart) {
    const reason =
      own.time.end === 0
        ? 'Only a first stage may end at 0, to find the undrained or the equilibrium state for the next.'
        : `This is lost in rounding beside the time that has passed, ${start}.`;
    refuse(path, `${reason} Give a longer time.`);
  }
  if (ramp > (end - start) * (1 + 1e-9)) {
    refuse(`stages.${n}.ramp`, `The stage lasts only ${end - start}.`, {
      remedy: { title: 'Ramp over the whole stage', changes: { [`stages.${n}.ramp`]: true } },
    });
  }
}

/** Checks the times, and lets `check` see the scenario of each stage that is listed. */
export function checkStages(scenario: Scenario, check: (stage: Scenario) => void): void {
  const { stages, material, adapt } = scenario;
  if (stages) checkTimeKeys(scenario.time);
  if (adapt?.cycles && namesExposed(scenario)) {
    refuse('adapt.cycles', 'The mesh cannot be adapted in a run with stages or inactive regions.', {
      remedy: { title: 'Keep the mesh', changes: { 'adapt.cycles': 0 } },
    });
  }
  stagesOf(scenario).forEach((stage, n) => {
    const given = stages?.[n];
    if ((given?.material?.networks?.length ?? 0) > material.networks.length) {
      refuse(
        `stages.${n}.material.networks`,
        `A stage cannot add networks. List at most the material's ${material.networks.length}, in the same order.`,
      );
    }
    const { time } = stage.scenario;
    const isOwn = given?.time || (given && kindOf(time) === 'adaptive' && time.end === undefined);
    checkTime(time, isOwn ? `stages.${n}.time` : 'time');
    checkDuration(scenario, stage, n);
    if (given) inStage(scenario, n, () => check(stage.scenario));
  });
  if ((stepCount(scenario) ?? 0) > MAX_STEPS)
    refuse('stages', `Together they have more than ${MAX_STEPS} steps. Take longer ones.`);
}
