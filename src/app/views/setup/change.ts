import { readData } from '../../../scenario/problem/data.ts';
import { presets } from '../../../scenario/presets/index.ts';
import { resolveScenario } from '../../../scenario/resolve.ts';
import type { Scenario, ScenarioInput } from '../../../scenario/schema.ts';
import { refusalOf, setScenario, useScenario } from '../../state/scenario.ts';
import { useEditor } from './editor.ts';
import { respelled } from '../../../scenario/values/spelling.ts';
import { spelledScenario } from '../../state/spelling.ts';
import { editedStage, seenBy, withStageAs } from './stageLens.ts';

const textOf = (value: unknown) => JSON.stringify(value);

/** A scheme that nobody named stays unnamed, since naming it switches the automatic choice off. */
function asWritten(scenario: ScenarioInput): ScenarioInput {
  const { input } = useScenario.getState();
  const method = { ...presets[input.preset ?? '']?.base.method, ...input.method };
  const own = Object.keys(method).length > 0 ? method : undefined;
  const isNamed = method.form !== undefined || (method.scheme ?? 'auto') !== 'auto';
  return JSON.parse(textOf(isNamed ? scenario : { ...scenario, method: own }));
}

/** The expressions on a mesh file can be checked only once its dimension is known. */
function expressionFault(scenario: Scenario): string | undefined {
  const { built } = useEditor.getState();
  if (built?.source !== textOf(scenario.mesh)) return undefined;
  return refusalOf(() => readData(scenario, built.preview.dimension));
}

/** Writes only what has changed, unless the preset would then bring back something removed. */
function shortestInput(wanted: Scenario, spelled: ScenarioInput): ScenarioInput {
  const { input } = useScenario.getState();
  const before = spelledScenario();
  const keys = Object.keys({ ...before, ...spelled }) as (keyof ScenarioInput)[];
  const changed = keys.filter((key) => textOf(spelled[key]) !== textOf(before[key]));
  const changes = Object.fromEntries(changed.map((key) => [key, spelled[key]]));
  const short = asWritten({ ...input, ...changes });
  let result: Scenario | undefined;
  refusalOf(() => (result = resolveScenario(short)));
  const isSame = textOf({ ...result, preset: '' }) === textOf({ ...wanted, preset: '' });
  return isSame ? short : asWritten({ ...spelled, preset: undefined });
}

/**
 * Lets `edit` alter a copy of the whole scenario. Returns the reason, if the result is refused.
 * Values that it leaves as they are keep their units and constants, unless `finish` replaces them.
 */
export function change(
  edit: (draft: Scenario) => void,
  finish = (spelled: ScenarioInput) => spelled,
): string | undefined {
  const { scenario } = useScenario.getState();
  const [stage, whole] = [editedStage(), spelledScenario() as Scenario];
  const seen = seenBy(scenario, stage);
  const edited = structuredClone(seen);
  edit(edited);
  const spelled = finish(respelled(edited, seenBy(whole, stage), seen)) as Scenario;
  const draft = stage === undefined ? spelled : withStageAs(whole, stage, spelled);
  if (typeof draft === 'string') return draft;
  const written = asWritten({ ...draft, preset: undefined });
  let wanted = draft;
  const refusal = refusalOf(() => {
    const resolved = resolveScenario(written);
    wanted = Object.assign({ version: resolved.version, preset: draft.preset }, resolved);
  });
  if (refusal) return refusal;
  // A file with several faults could not be mended if each edit had to cure them all.
  const fault = expressionFault(wanted);
  if (fault && !expressionFault(scenario)) return fault;
  return setScenario(shortestInput(wanted, respelled(wanted, written)));
}

/** Keys rather than a dotted path, since the name of a region may hold dots. */
export type Place = (string | number)[];

export function valueAt(data: unknown, place: Place): unknown {
  return place.reduce(
    (node, key) => (Object.hasOwn(Object(node), key) ? Object(node)[key] : undefined),
    data,
  );
}

function withValue(node: unknown, [key, ...rest]: Place, value: unknown): unknown {
  if (key === undefined) return value;
  const child = withValue(valueAt(node, [key]), rest, value);
  if (typeof key === 'string') return { ...Object(node), [key]: child };
  const list = Array.isArray(node) ? node : [];
  const length = Math.max(list.length, key + 1);
  return Array.from({ length }, (_, n) => (n === key ? child : (list[n] ?? {})));
}

/** Undefined removes the value. */
export function changeAt(place: Place, value: unknown): string | undefined {
  const set = <Whole>(whole: Whole) => withValue(whole, place, value) as Whole;
  // A number that is typed replaces its old spelling, even if it is the same number.
  return change(
    (draft) => void Object.assign(draft, set(draft)),
    typeof value === 'number' || place.at(-1) === 'k' ? set : undefined,
  );
}
