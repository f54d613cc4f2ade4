import { presets } from '../../scenario/presets/index.ts';
import { resolveScenario } from '../../scenario/resolve.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import type { MeshSummary } from '../../worker/describeMeshJob.ts';
import { roundDown } from '../../io/figures/ticks.ts';

const E = 3e4;
const K = 1e-6;
const LOAD = 1000;
const FEWEST_CELLS = 400;

/**
 * Consolidation on any mesh: it stands on its lowest named boundary and is pressed and drained on
 * its highest. Without two such boundaries it is clamped and drained all round and sags.
 */
export function starterProblem(path: string, mesh: MeshSummary): ScenarioInput {
  const { dimension, size, cells } = mesh;
  const down = (amount: number) => [...new Array<number>(dimension - 1).fill(0), -amount];
  const fixed = new Array<number>(dimension).fill(0);
  const byHeight = mesh.boundaries.toSorted((a, b) => a.height - b.height);
  const [lowest, highest] = [byHeight.at(0), byHeight.at(-1)];
  const loading: ScenarioInput =
    lowest && highest && highest.height - lowest.height > 0.05 * size
      ? {
          boundary: [
            { on: lowest.name, displacement: fixed },
            { on: highest.name, traction: down(LOAD), pressure: 0 },
          ],
        }
      : {
          boundary: [{ on: '*', displacement: fixed, pressure: 0 }],
          bodyForce: down(roundDown(LOAD / size)),
        };
  const refine = Math.max(0, Math.ceil(Math.log2(FEWEST_CELLS / cells) / dimension));
  return {
    mesh: { type: 'file', path, refine },
    material: { E, nu: 0.3, networks: [{ k: K, alpha: 1, storage: 1e-6 }] },
    ...loading,
    ...(dimension === 1 && { method: { scheme: 'p1-p1' } }),
    // Pressure diffuses across the body in a time of size² / (kE).
    time: { step: roundDown((0.005 * size ** 2) / (K * E)), steps: 10 },
  };
}

/**
 * A preset such as the brain names its boundaries for what they are. It moves to a mesh that has
 * them all, without its probes and cuts, and with its painted regions empty.
 */
export function carriedOver(input: ScenarioInput, path: string, mesh: MeshSummary) {
  const { preset, boundary, regions } = resolveScenario(input);
  const own = Object.keys(presets[preset ?? '']?.base.mesh?.boundaries ?? {});
  const fits = boundary.every(
    ({ on, displacement }) =>
      [on]
        .flat()
        .every((name) => own.includes(name) && mesh.boundaries.some((b) => b.name === name)) &&
      (!Array.isArray(displacement) || displacement.length === mesh.dimension),
  );
  if (own.length === 0 || !fits) return undefined;
  const emptied = Object.keys(regions)
    .filter((name) => regions[name].discs)
    .map((name) => [name, { ...input.regions?.[name], discs: [] }]);
  return {
    ...input,
    mesh: { type: 'file', path },
    regions: Object.fromEntries(emptied),
    probes: [],
    cuts: [],
  } satisfies ScenarioInput;
}
