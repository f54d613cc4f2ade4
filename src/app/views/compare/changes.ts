import { formText, TYPED } from '../../../language/options.ts';
import { presets } from '../../../scenario/presets/index.ts';
import { schemes, smoothers, solvers } from '../../../scenario/registry.ts';
import type { Scenario } from '../../../scenario/schema.ts';
import { digestIn, fileName } from '../../meshes/paths.ts';
import { formatInput, subscript } from '../../../io/figures/format.ts';
import { digestOf } from '../../state/digest.ts';

export interface Change {
  name: string;
  before: string;
  after: string;
}

const names: Record<string, string> = {
  'material.nu': 'ν',
  'time.step': 'τ',
  'method.reducedQuadrature': 'reduced quadrature',
  'solver.type': 'solver',
};

/** What a setting is while it is absent, where every scheme agrees. */
const defaults: Record<string, string | undefined> = { 'method.reducedQuadrature': 'on' };

const catalogues: Record<string, Record<string, { title: string } | undefined> | undefined> = {
  preset: presets,
  'method.scheme': { ...schemes, [TYPED]: { title: 'a typed method' } },
  'solver.type': solvers,
  'solver.smoother': smoothers,
};

/** A value as the menus name it. */
const titleOf = (path: string, value = 'default') => catalogues[path]?.[value]?.title ?? value;

function nameOf(path: string): string {
  const [, network, key] = /^material\.networks\.(\d+)\.(\w+)$/.exec(path) ?? [];
  if (key) return key + subscript(Number(network) + 1);
  return names[path] ?? path.replace(/^(constants|material|method|mesh|time|solver)\./, '');
}

function write(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return typeof value === 'number' ? formatInput(value) : String(value);
}

/** Two files of one name are told apart by their digests. */
const nameVersion = (path: string) =>
  digestIn(path) ? `${fileName(path)} (${path.slice(0, 4)})` : path;

/** Lists of plain values, such as `cells`, count as one setting. */
function settings(node: unknown, path = ''): [string, string][] {
  if (node === undefined || path === 'method.form') return [];
  if (path === 'mesh.path') return [[path, nameVersion(String(node))]];
  if (/^tables\.\w+\.file$/.test(path)) return [[path, nameVersion(String(node))]];
  if (/^tables\.\w+(\.points)?$/.test(path) && Array.isArray(node)) {
    const version = digestOf(new TextEncoder().encode(JSON.stringify(node))).slice(0, 4);
    return [[path, `${node.length} rows (${version})`]];
  }
  if (typeof node !== 'object' || node === null) return [[path, write(node)]];
  if (Array.isArray(node) && node.every((item) => typeof item !== 'object')) {
    return [[path, node.map(write).join(', ')]];
  }
  return Object.entries(node).flatMap(([key, child]) =>
    settings(child, path ? `${path}.${key}` : key),
  );
}

/** Two typed methods, by the words between the first and the last that differ. */
function changeOfForm(before: string, after: string): Change {
  const [old, now] = [before, after].map((text) => text.replace(/#.*/g, '').trim().split(/\s+/));
  while (old.length > 0 && old[0] === now[0]) [old, now].forEach((words) => words.shift());
  while (old.length > 0 && old.at(-1) === now.at(-1)) [old, now].forEach((words) => words.pop());
  const [was, is] = [old, now].map(
    (words) => words.join(' ').replace(/^(.{60}).+/, '$1…') || 'nothing',
  );
  return { name: 'method', before: was, after: is };
}

/** Loads and exact solutions of a preset follow its parameters, and would only repeat them. */
export function changesBetween(before: Scenario, after: Scenario): Change[] {
  const [old, now] = [before, after].map((scenario) => new Map(settings(scenario)));
  const follows = (path: string) =>
    Boolean(before.preset && after.preset) &&
    /^(exact|bodyForce|initial|boundary)|source$/.test(path);
  const forms = [before, after].map(({ method }) => formText(method));
  return [...new Set([...old.keys(), ...now.keys()])]
    .filter((path) => !follows(path))
    .map((path) => ({
      name: nameOf(path),
      before: titleOf(path, old.get(path) ?? defaults[path]),
      after: titleOf(path, now.get(path) ?? defaults[path]),
    }))
    .concat(forms[0] && forms[1] ? changeOfForm(forms[0], forms[1]) : [])
    .filter((change) => change.before !== change.after);
}
