import { readData } from '../../../scenario/problem/data.ts';
import { presets } from '../../../scenario/presets/index.ts';
import { resolveScenario } from '../../../scenario/resolve.ts';
import type { Scenario, ScenarioInput } from '../../../scenario/schema.ts';
import { refusalOf, setScenario, useScenario } from '../../state/scenario.ts';
import { useEditor } from './editor.ts';

const textOf = (value: unknown) => JSON.stringify(value);

/** A scheme that nobody named stays unnamed, since naming it switches the automatic choice off. */
function asWritten(scenario: ScenarioInput): ScenarioInput {
  const { input } = useScenario.getState();
  const method = { ...presets[input.preset ?? '']?.base.method, ...input.method };
  const own = Object.keys(method).length > 0 ? method : undefined;
  const isNamed = (method.scheme ?? 'auto') !== 'auto';
  return JSON.parse(textOf(isNamed ? scenario : { ...scenario, method: own }));
}

/** The expressions on a mesh file can be checked only once its dimension is known. */
function expressionFault(scenario: Scenario): string | undefined {
  const { built } = useEditor.getState();
  if (built?.source !== textOf(scenario.mesh)) return undefined;
  return refusalOf(() => readData(scenario, built.preview.dimension));
}

/** Writes only what has changed, unless the preset would then bring back something removed. */
function shortestInput(wanted: Scenario): ScenarioInput {
  const { input, scenario } = useScenario.getState();
  const keys = Object.keys({ ...scenario, ...wanted }) as (keyof Scenario)[];
  const changed = keys.filter((key) => textOf(wanted[key]) !== textOf(scenario[key]));
  const changes = Object.fromEntries(changed.map((key) => [key, wanted[key]]));
  const short = asWritten({ ...input, ...changes });
  let result: Scenario | undefined;
  refusalOf(() => (result = resolveScenario(short)));
  const isSame = textOf({ ...result, preset: '' }) === textOf({ ...wanted, preset: '' });
  return isSame ? short : asWritten({ ...wanted, preset: undefined });
}

/** Lets `edit` alter a copy of the whole scenario. Returns the reason, if the result is refused. */
export function change(edit: (draft: Scenario) => void): string | undefined {
  const { scenario } = useScenario.getState();
  const draft = structuredClone(scenario);
  edit(draft);
  let wanted = draft;
  const refusal = refusalOf(() => {
    const whole = resolveScenario(asWritten({ ...draft, preset: undefined }));
    wanted = Object.assign({ version: whole.version, preset: draft.preset }, whole);
  });
  if (refusal) return refusal;
  // A file with several faults could not be mended if each edit had to cure them all.
  const fault = expressionFault(wanted);
  return fault && !expressionFault(scenario) ? fault : setScenario(shortestInput(wanted));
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
export const changeAt = (place: Place, value: unknown) =>
  change((draft) => void Object.assign(draft, withValue(draft, place, value)));
