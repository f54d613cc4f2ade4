import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { isRecord } from '../../scenario/is-record.ts';
import { ScenarioError } from '../../refusals/errors.ts';
import { gatherMeshFiles } from '../../scenario/meshes/files.ts';
import { loadModel, resolveAny } from '../../scenario/models/resolve.ts';
import { registryOf } from '../../scenario/registry.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { gridPoints, withChanges, type Changes, type Variation } from '../../studies/grid.ts';
import type { ProbeLayout } from '../../studies/sweep-table.ts';
import { parseValues } from '../../studies/values.ts';
import { UsageError } from '../errors.ts';
import type { PluginOption } from '../options.ts';
import { manifest } from '../package.ts';
import { naming, type ScenarioFile } from '../scenario-file.ts';
import { tableFiles } from '../../scenario/values/load-tables.ts';
import { misfitName } from '../../scenario/values/measured.ts';

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

export interface Task {
  run: number;
  point: Changes;
}

/** What all runs share. Meshes and tables are read once, so that editing one cannot split a sweep. */
export interface Common {
  base: ScenarioInput;
  meshes: Map<string, Uint8Array>;
  massDefect: boolean;
  /** Files, which each thread imports for itself. */
  plugins: string[];
}

export interface SweepPlan extends Common {
  paths: string[];
  /** Of this shard, in order. */
  tasks: Task[];
  layout: ProbeLayout;
  /** Differs if anything does that could change a row. */
  fingerprint: string;
}

function parseVariation(typed: string): Variation {
  const [, path, list] = /^([^=]+)=(.+)$/s.exec(typed) ?? [];
  if (!path) throw new UsageError(`--vary ${typed}: write path=values, as in material.nu=0.3,0.4.`);
  return { path: path.trim(), values: naming(`--vary ${path}`, () => parseValues(list)) };
}

/** Refused runs become rows. If no run is valid, the fault lies with the command. */
async function* validScenarios(base: ScenarioInput, points: Changes[]) {
  const refusals: ScenarioError[] = [];
  for (const point of points) {
    const input = withChanges(base, point);
    try {
      yield await resolveAny(input);
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      refusals.push(error);
    }
  }
  if (refusals.length === points.length) throw refusals[0];
}

const withSortedKeys = (_key: string, value: unknown) =>
  isRecord(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

export async function planSweep(
  { input: base, readFile }: ScenarioFile,
  typedVariations: string[],
  { index, count }: Shard,
  { massDefect = false, plugin: plugins = [] }: { massDefect?: boolean } & PluginOption = {},
): Promise<SweepPlan> {
  const variations = typedVariations.map(parseVariation);
  const points = gridPoints(variations);
  const meshes = new Map<string, Uint8Array>();
  const layout = { probes: 0, dimension: 0, networks: 0 };
  const figures = new Set<string>();
  for await (const scenario of validScenarios(base, points)) {
    const { mesh } = scenario;
    if (mesh?.type === 'file' && !meshes.has(mesh.path)) {
      for (const file of await gatherMeshFiles(mesh.path, { readFile })) meshes.set(...file);
    }
    if (scenario.spectrum) figures.add('conditionNumber');
    if ('parameters' in scenario) {
      for (const name of Object.keys(
        (await loadModel(scenario.model, registryOf(scenario))).figures,
      ))
        figures.add(name);
      continue;
    }
    for (const [, { file }] of tableFiles(scenario)) {
      if (!meshes.has(file)) meshes.set(file, await readFile(file));
    }
    scenario.measured?.forEach((_, n) => figures.add(misfitName(n)));
    if (massDefect) figures.add('massDefect');
    const { probes, material } = scenario;
    layout.probes = Math.max(layout.probes, probes.length);
    layout.dimension = Math.max(layout.dimension, Math.min(3, probes[0]?.length ?? 0));
    layout.networks = Math.max(layout.networks, material.networks.length);
  }

  const identity = [manifest.version, base, variations, index, count, massDefect];
  const hash = createHash('sha256').update(JSON.stringify(identity, withSortedKeys));
  for (const bytes of meshes.values()) hash.update(bytes);
  for (const file of plugins) hash.update(readFileSync(file));
  // Dealt out in turn, since neighbouring runs tend to cost about the same.
  const tasks = points
    .map((point, position) => ({ run: position + 1, point }))
    .filter((_, position) => position % count === index - 1);
  const paths = variations.map(({ path }) => path);
  const columns = { ...layout, figures: [...figures] };
  return {
    base,
    meshes,
    massDefect,
    plugins,
    paths,
    tasks,
    layout: columns,
    fingerprint: hash.digest('hex'),
  };
}
