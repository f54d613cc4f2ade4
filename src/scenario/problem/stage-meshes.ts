// The active cells of a stage as a mesh of their own, and what is left of the scenario on it.
import { cellsAt } from '../../mesh/locate.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { coarserParts, meshPart, type MeshPart } from '../../mesh/part.ts';
import { refuse } from '../../refusals/errors.ts';
import { unknownName } from '../../refusals/suggest.ts';
import type { Scenario } from '../schema.ts';
import { EXPOSED } from '../stages.ts';

/** 1 for each active cell. Where regions overlap, the last that says anything decides. */
export function activeCells(mesh: Mesh, { regions }: Scenario): Uint8Array {
  const isActive = new Uint8Array(mesh.cellCount).fill(1);
  for (const [name, { active }] of Object.entries(regions)) {
    const cells = mesh.regions.get(name);
    if (!cells) refuse(`regions.${name}`, unknownName('region', name, mesh.regions.keys()));
    if (active !== undefined) for (const cell of cells) isActive[cell] = Number(active);
  }
  const { polygonOf } = mesh;
  if (polygonOf) {
    // A polygon goes whole, with its first triangle.
    const first = new Map<number, number>();
    polygonOf.forEach((polygon, cell) => {
      if (!first.has(polygon)) first.set(polygon, cell);
      isActive[cell] = isActive[first.get(polygon)!];
    });
  }
  if (!isActive.includes(1)) refuse('regions', 'No cell is active. Leave some region in place.');
  return isActive;
}

export interface ActiveMeshes {
  isActive: Uint8Array;
  part: MeshPart;
  /** Coarsest first. They are nested as far down as the active cells make up whole coarse ones. */
  meshes: Mesh[];
}

/** With `namesExposed`, they have the boundary `EXPOSED`, unless the mesh has its own of that name. */
export function activeMeshes(
  whole: Mesh[],
  isActive: Uint8Array,
  namesExposed: boolean,
): ActiveMeshes {
  const mesh = whole.at(-1)!;
  const exposed = namesExposed && !mesh.boundaries.has(EXPOSED) ? EXPOSED : undefined;
  const part = meshPart(mesh, isActive, exposed);
  const meshes = namesExposed ? [...coarserParts(whole, isActive, exposed), part.mesh] : whole;
  return { isActive, part, meshes };
}

const groupOf = ({ boundaries, lines, points }: Mesh, name: string) =>
  boundaries.get(name) ?? lines.get(name) ?? points.get(name);

/** Without the materials, conditions and sources that have only inactive cells to act on. */
export function confinedTo(scenario: Scenario, whole: Mesh[], meshes: Mesh[]): Scenario {
  const [all, mesh] = [whole.at(-1)!, meshes.at(-1)!];
  const isGone = (before?: Int32Array, now?: Int32Array) =>
    now?.length === 0 && before?.length !== 0;
  const regions = Object.entries(scenario.regions).filter(
    ([name]) => !isGone(all.regions.get(name), mesh.regions.get(name)),
  );
  const isAbsent = (at: number[]) => !cellsAt(meshes, at)[0] && cellsAt(whole, at)[0];
  return {
    ...scenario,
    regions: Object.fromEntries(regions),
    boundary: scenario.boundary.map((entry) => {
      const names = [entry.on].flat();
      const on = names.filter((name) => !isGone(groupOf(all, name), groupOf(mesh, name)));
      return on.length < names.length ? { ...entry, on } : entry;
    }),
    pointSources: scenario.pointSources?.filter(({ at }) => !isAbsent(at)),
  };
}
