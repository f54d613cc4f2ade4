import { presets } from '../../../scenario/presets/index.ts';
import { schemes, smoothers, solvers } from '../../../scenario/registry.ts';
import type { Scenario } from '../../../scenario/schema.ts';
import { digestIn, fileName } from '../../meshes/paths.ts';
import { formatInput, subscript } from '../../numbers/format.ts';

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
  'method.scheme': schemes,
  'solver.type': solvers,
  'solver.smoother': smoothers,
};

/** A value as the menus name it. */
const titleOf = (path: string, value = 'default') => catalogues[path]?.[value]?.title ?? value;

function nameOf(path: string): string {
  const [, network, key] = /^material\.networks\.(\d+)\.(\w+)$/.exec(path) ?? [];
  if (key) return key + subscript(Number(network) + 1);
  return names[path] ?? path.replace(/^(material|method|mesh|time|solver)\./, '');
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
  if (node === undefined) return [];
  if (path === 'mesh.path') return [[path, nameVersion(String(node))]];
  if (typeof node !== 'object' || node === null) return [[path, write(node)]];
  if (Array.isArray(node) && node.every((item) => typeof item !== 'object')) {
    return [[path, node.map(write).join(', ')]];
  }
  return Object.entries(node).flatMap(([key, child]) =>
    settings(child, path ? `${path}.${key}` : key),
  );
}

/** Loads and exact solutions of a preset follow its parameters, and would only repeat them. */
export function changesBetween(before: Scenario, after: Scenario): Change[] {
  const [old, now] = [before, after].map((scenario) => new Map(settings(scenario)));
  const follows = (path: string) =>
    Boolean(before.preset && after.preset) &&
    /^(exact|bodyForce|initial|boundary)|source$/.test(path);
  return [...new Set([...old.keys(), ...now.keys()])]
    .filter((path) => !follows(path))
    .map((path) => ({
      name: nameOf(path),
      before: titleOf(path, old.get(path) ?? defaults[path]),
      after: titleOf(path, now.get(path) ?? defaults[path]),
    }))
    .filter((change) => change.before !== change.after);
}
