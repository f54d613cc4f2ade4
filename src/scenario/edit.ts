import { refuse, ScenarioError } from '../refusals/errors.ts';
import { isRecord } from './is-record.ts';
import { mergeOnto } from './merge.ts';
import { presets } from './presets/index.ts';
import { stretchedSites } from './presets/sites.ts';
import { parseScenario } from './parse.ts';
import type { ScenarioInput } from './schema.ts';

const LONGEST_LIST = 1000;
/** One value under these keys stands for a list with that value for each network. */
const BY_NETWORK = ['pressure', 'flux', 'rate', 'coefficient'];

const childOf = (parent: unknown, key: string): unknown =>
  Object.hasOwn(Object(parent), key) ? Object(parent)[key] : undefined;

/** With the preset and defaults, as far as they can be told: a later edit may yet mend a fault. */
function completed(input: ScenarioInput): ScenarioInput {
  const { preset = '' } = input;
  const base = Object.hasOwn(presets, preset) ? presets[preset].base : {};
  const merged = mergeOnto(base, input) as ScenarioInput;
  try {
    const data = parseScenario(merged, input);
    return { ...data, ...stretchedSites(data, base, input) };
  } catch (error) {
    if (error instanceof ScenarioError) return merged;
    throw error;
  }
}

/** The list that `keys` lead to in effect, written so that it changes nothing. */
function impliedList(input: ScenarioInput, keys: string[]): unknown[] {
  const scenario = completed(input);
  const value = keys.reduce(childOf, scenario);
  const name = keys[keys.length - 1];
  // Networks merge with the preset's by position, but their list sets how many there are.
  if (Array.isArray(value)) return value.map((item) => (name === 'networks' ? {} : item));
  const networks = scenario.material?.networks;
  const isShared = value !== undefined && BY_NETWORK.includes(name) && Array.isArray(networks);
  return isShared ? networks.map(() => value) : [];
}

/**
 * A copy with one value replaced, or removed if it is undefined. Paths read `material.networks.0.k`.
 * They lead through the resolved scenario, so the other items of a preset's list stay.
 */
export function setPath(input: ScenarioInput, path: string, value: unknown): ScenarioInput {
  const keys = path.replace(/\[(\d+)\]/g, '.$1').split('.');

  function withValue(parent: unknown, depth: number): unknown {
    if (depth === keys.length) return value;
    const key = keys[depth];
    if (key === '' || key === '__proto__')
      refuse(path, 'Write a path such as material.networks.0.k.');
    const isIndex = /^\d+$/.test(key);
    const namesRegion = depth === 1 && keys[0] === 'regions';
    if (Array.isArray(parent) || (isIndex && !isRecord(parent) && !namesRegion)) {
      const index = Number(key);
      if (!isIndex || index >= LONGEST_LIST) refuse(path, `"${key}" must be a position, from 0.`);
      const list = Array.isArray(parent) ? [...parent] : impliedList(input, keys.slice(0, depth));
      while (list.length < index) list.push(depth + 1 < keys.length ? {} : null);
      const child = withValue(list[index], depth + 1);
      return child === undefined ? list.toSpliced(index, 1) : list.toSpliced(index, 1, child);
    }
    const record = isRecord(parent) ? { ...parent } : {};
    record[key] = withValue(childOf(record, key), depth + 1);
    if (record[key] === undefined) delete record[key];
    return record;
  }
  return withValue(input, 0) as ScenarioInput;
}
