import type { MeshFiles } from '../io/meshes/bundle.ts';
import { checkMeshSize } from '../io/meshes/limits.ts';
import { readMesh } from '../io/meshes/read.ts';
import type { Mesh } from '../mesh/mesh.ts';

export interface BoundarySummary {
  name: string;
  /** Mean of the last coordinate, which is taken to point up. */
  height: number;
}

export interface MeshSummary {
  dimension: number;
  cells: number;
  /** The longest side of the bounding box. */
  size: number;
  /** The named groups that lie wholly on the outside. */
  boundaries: BoundarySummary[];
  /** The names of all groups. */
  groups: Record<'boundaries' | 'regions', string[]>;
}

export type DescribeEvent = ({ summary: MeshSummary } & MeshFiles) | { missing: string };

function longestSide({ coordinates, dimension }: Mesh): number {
  const low = new Array<number>(dimension).fill(Infinity);
  const high = new Array<number>(dimension).fill(-Infinity);
  coordinates.forEach((value, at) => {
    low[at % dimension] = Math.min(low[at % dimension], value);
    high[at % dimension] = Math.max(high[at % dimension], value);
  });
  return Math.max(...high.map((value, axis) => value - low[axis]));
}

function meanHeight(mesh: Mesh, facets: Int32Array): number {
  const { dimension, coordinates } = mesh;
  let sum = 0;
  for (const facet of facets) {
    for (const vertex of mesh.facets.vertices.subarray(
      dimension * facet,
      dimension * (facet + 1),
    )) {
      sum += coordinates[dimension * (vertex + 1) - 1];
    }
  }
  return sum / (dimension * facets.length);
}

function summarise(mesh: Mesh): MeshSummary {
  const isOutside = (facet: number) => mesh.facetSides[2 * facet + 1] < 0;
  return {
    dimension: mesh.dimension,
    cells: mesh.cellCount,
    size: longestSide(mesh),
    groups: {
      boundaries: [mesh.boundaries, mesh.lines, mesh.points].flatMap((groups) => [
        ...groups.keys(),
      ]),
      regions: [...mesh.regions.keys()],
    },
    boundaries: [...mesh.boundaries]
      .filter(([, facets]) => facets.length > 0 && facets.every(isOutside))
      .map(([name, facets]) => ({ name, height: meanHeight(mesh, facets) })),
  };
}

async function bytesOf(file: File): Promise<Uint8Array> {
  checkMeshSize(file.size);
  return new Uint8Array(await file.arrayBuffer());
}

/** Dropped files have no folders, so a companion is found among those `beside` by its name alone. */
export default async function* describeMesh({
  file,
  beside,
}: {
  file: File;
  beside: File[];
}): AsyncGenerator<DescribeEvent> {
  let missing: string | undefined;
  const readCompanion = (path: string) => {
    const wanted = path.split('/').at(-1)!;
    const found = beside.find(({ name }) => name.normalize() === wanted.normalize());
    if (found) return bytesOf(found);
    throw new Error((missing = wanted));
  };
  try {
    const { mesh, bytes, companions } = await readMesh(await bytesOf(file), {
      name: file.name,
      readCompanion,
    });
    yield { summary: summarise(mesh), bytes, companions };
  } catch (error) {
    if (!missing) throw error;
    yield { missing };
  }
}
