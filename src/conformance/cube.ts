// Where the suite poses its problems: a unit interval, square or cube of two regions.
import { Space } from '../fem/space.ts';
import { seededRandom } from '../linalg/random.ts';
import { box } from '../mesh/box.ts';
import { Mesh } from '../mesh/mesh.ts';
import type { Scheme } from '../physics/poroelasticity/schemes/scheme.ts';
import type { RunOptions } from '../run/options.ts';
import { solve } from '../run/run.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import { demand } from './check.ts';

export const facetVertices = ({ dimension, facets }: Mesh, facet: number) => [
  ...facets.vertices.subarray(facet * dimension, (facet + 1) * dimension),
];

const regularBox = (dimension: number, divisions: number, length = 1) =>
  box(Array(dimension).fill(length), Array(dimension).fill(divisions));

/** A box with its inner vertices displaced by up to 0.15 of a cell, and all renumbered at random. */
export function irregularBox(dimension: number, divisions: number, seed = 1, length = 1): Mesh {
  const random = seededRandom(seed);
  const regular = regularBox(dimension, divisions);
  const order = Array.from({ length: regular.vertexCount }, random);
  const rank = order.map((key) => order.filter((other) => other < key).length);
  const coordinates = new Float64Array(regular.coordinates.length);
  regular.coordinates.forEach((x, k) => {
    const shift = x > 0 && x < 1 ? (0.3 * (random() - 0.5)) / divisions : 0;
    coordinates[rank[Math.floor(k / dimension)] * dimension + (k % dimension)] =
      (x + shift) * length;
  });
  const boundaries = [...regular.boundaries].map(([name, facets]) => {
    const vertices = [...facets].flatMap((facet) => facetVertices(regular, facet));
    return [name, vertices.map((vertex) => rank[vertex])] as const;
  });
  const cells = regular.cells.map((vertex) => rank[vertex]);
  return new Mesh({ dimension, coordinates, cells, boundaries });
}

export const centroids = ({ dimension: d, cellCount, cells, coordinates }: Mesh) =>
  Array.from({ length: cellCount }, (_, cell) => {
    const corners = [...cells.subarray((d + 1) * cell, (d + 1) * (cell + 1))];
    return Array.from({ length: d }, (_, a) =>
      corners.reduce((sum, vertex) => sum + coordinates[d * vertex + a] / (d + 1), 0),
    );
  });

export interface Cube {
  dimension: number;
  divisions: number;
  refine?: number;
  length?: number;
  /** Its cells are those of a grid. */
  isRegular?: boolean;
}

/** Solves on the box, whose regions are `soft` and `stiff`. The run must converge. */
export async function solveOnCube(scenario: ScenarioInput, cube: Cube, options: RunOptions) {
  const { dimension, divisions, refine = 0, length = 1, isRegular } = cube;
  const root = isRegular
    ? regularBox(dimension, divisions, length)
    : irregularBox(dimension, divisions, 1, length);
  const names = centroids(root).map(([x]) => (x < 0.49 * length ? 'soft' : 'stiff'));
  for (const region of ['soft', 'stiff']) {
    const cells = names.flatMap((name, cell) => (name === region ? cell : []));
    root.regions.set(region, Int32Array.from(cells));
  }
  const mesh = { type: 'file', path: 'cube', refine } as const;
  const result = await solve({ ...scenario, mesh }, { ...options, meshes: { cube: root } });
  demand(result.converged, result.failure!);
  return result;
}

/** A scheme under its name, with the settings and the plugins that its checks run with. */
export interface Subject {
  scheme: Scheme;
  method: NonNullable<ScenarioInput['method']> & Parameters<Scheme['fields']>[2];
  dimension: number;
  options: Pick<RunOptions, 'plugins'>;
}

/** The most of these divisions that give no more than so many unknowns, or else the fewest. */
export function divisionsWithin(subject: Subject, unknowns: number, offered: number[]): number {
  const { scheme, method, dimension: d } = subject;
  const fields = scheme.fields(d, 1, method);
  const sizeAt = (n: number) => new Space(regularBox(d, n), fields).size;
  return offered.findLast((n) => sizeAt(n) <= unknowns) ?? offered[0];
}
