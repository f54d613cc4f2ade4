// Where a scenario uses a constant or a table.
import { isRecord } from '../is-record.ts';
import type { ScenarioInput } from '../schema.ts';
import { NAMES, namesIn } from './scope.ts';

/** Under these keys, texts are names of other things. */
const NO_EXPRESSION =
  /^(preset|\$schema|method|solver|units)(\.|$)|\.(on|name|type|path|tiles|state|file|column|against|units|start|dates|quantity|boundary)(\.\d+)?$/;

function mapExpressions(value: unknown, change: (text: string) => string, path = ''): unknown {
  const isEntry = /^(constants|tables|regions|mesh\.\w+)\.[^.]+$/.test(path);
  if (NO_EXPRESSION.test(path) && !isEntry) return value;
  if (typeof value === 'string') return change(value);
  const child = (item: unknown, key: string | number) =>
    mapExpressions(item, change, path ? `${path}.${key}` : `${key}`);
  if (Array.isArray(value)) return value.map(child);
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, child(item, key)]))
    : value;
}

/** The expressions that use this name. */
export function usesOf(input: ScenarioInput, name: string): string[] {
  const uses: string[] = [];
  mapExpressions(input, (text) => {
    if (namesIn(text).some((own) => own === name)) uses.push(text);
    return text;
  });
  return uses;
}

/** The scenario with a constant or a table under another name, also wherever it is used. */
export function renamed(
  input: ScenarioInput,
  kind: 'constants' | 'tables',
  name: string,
  to: string,
): ScenarioInput {
  const changed = mapExpressions(input, (text) =>
    text.replace(NAMES, (own) => (own === name ? to : own)),
  ) as ScenarioInput;
  const entries = Object.entries(changed[kind] ?? {}).map(([own, value]) => [
    own === name ? to : own,
    value,
  ]);
  return { ...changed, [kind]: Object.fromEntries(entries) };
}
