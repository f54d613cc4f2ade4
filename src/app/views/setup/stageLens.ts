// While a stage is chosen, the editors see the scenario as that stage does, and their changes go into it.
import { isRecord } from '../../../scenario/is-record.ts';
import type { Scenario } from '../../../scenario/schema.ts';
import { withChangesOf, type StageInput } from '../../../scenario/stages.ts';
import { useDisplay } from '../../state/display.ts';
import { useScenario } from '../../state/scenario.ts';
import { useEditor } from './editor.ts';
import { spelledScenario } from '../../state/spelling.ts';

/** The sections that edit what a stage can change. */
export const STAGED_SECTIONS = ['materials', 'boundaries', 'loads'];
const WHOLE_LISTS = ['boundary', 'bodyForce', 'gravity', 'pointSources'] as const;

const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

const lensOf = ({ stages }: Scenario, stage?: number, topic = '') =>
  STAGED_SECTIONS.includes(topic) && stages?.[stage ?? -1] ? stage : undefined;

export const editedStage = () =>
  lensOf(useScenario.getState().scenario, useEditor.getState().stage, useDisplay.getState().topic);

export function useEditedStage(): number | undefined {
  const stage = useEditor((state) => state.stage);
  const topic = useDisplay((state) => state.topic);
  return useScenario(({ scenario }) => lensOf(scenario, stage, topic));
}

const views = new WeakMap<object, unknown[]>();

/** It keeps the scenario's own time and stages. */
export function seenBy<Whole extends object>(whole: Whole, stage: number | undefined): Whole {
  if (stage === undefined) return whole;
  if (!views.has(whole)) views.set(whole, []);
  const scenario = whole as Scenario;
  return (views.get(whole)![stage] ??= withChangesOf(scenario.stages![stage], scenario)) as Whole;
}

/** The same as `useEdited`, in the user's own units and constants. */
export function useEditedSpelling() {
  const stage = useEditedStage();
  return useScenario((state) => seenBy(spelledScenario(state), stage));
}

/** The path in the scenario of a value that an editor shows at this one. */
export function useEditedPath(path: string): string {
  const stage = useEditedStage();
  const own = useScenario(({ scenario }) => scenario.stages?.[stage ?? -1]);
  const isOwn =
    path.split('.').reduce<unknown>((node, key) => Object(node)[key], own) !== undefined;
  return isOwn ? `stages.${stage}.${path}` : path;
}

/** Reads the scenario as it is being edited. */
export function useEdited<T>(select: (state: { scenario: Scenario }) => T): T {
  const stage = useEditedStage();
  return useScenario(({ scenario }) => select({ scenario: seenBy(scenario, stage) }));
}

/** What must be merged over `base` to give `wanted`; undefined if nothing. */
function difference(wanted: unknown, base: unknown, key = ''): unknown {
  if (wanted === undefined) return key === 'elastic' && base ? false : undefined;
  if (isSame(wanted, base) || key === 'discs') return undefined;
  if (key === 'networks' && Array.isArray(wanted)) {
    const each = wanted.map((network, i) => difference(network, Object(base)[i]));
    return each.some(Boolean) ? each.map((network) => network ?? {}) : undefined;
  }
  if (!isRecord(wanted) || key === 'k') return wanted;
  const entries = Object.keys({ ...Object(base), ...wanted })
    .map((name) => [name, difference(wanted[name], Object(base)[name], name)])
    .filter(([, value]) => value !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** The scenario in which this stage looks as `edited` does. What no stage can change goes to all. */
export function withStageAs(scenario: Scenario, n: number, edited: Scenario): Scenario | string {
  const { material, regions, boundary, bodyForce, gravity, pointSources } = scenario;
  const namesOf = ({ networks }: typeof material) => networks.map(({ name }) => name);
  const discsOf = (layers: typeof regions) =>
    Object.values(layers).flatMap(({ discs }) => discs ?? []);
  if (
    !isSame(namesOf(edited.material), namesOf(material)) ||
    !isSame(discsOf(edited.regions), discsOf(regions))
  )
    return 'Networks and painted regions belong to the whole run. Choose “All stages” to change them.';
  // A stage takes a load away by giving it as zero.
  const none = (list?: unknown[]) => list?.map(() => 0);
  const absent = {
    boundary: [],
    pointSources: [],
    bodyForce: none(bodyForce),
    gravity: none(gravity),
  };
  const lists = WHOLE_LISTS.map((key) => [
    key,
    isSame(edited[key], scenario[key]) ? undefined : (edited[key] ?? absent[key]),
  ]);
  const stage = {
    ...scenario.stages![n],
    ...Object.fromEntries(lists),
    material: difference(edited.material, material),
    regions: difference(edited.regions, regions),
  } as StageInput;
  const own = { material, regions, boundary, bodyForce, gravity, pointSources };
  return { ...edited, ...own, stages: scenario.stages!.with(n, stage) };
}
