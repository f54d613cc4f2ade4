// Regions and boundaries that a scenario names by expressions.
import {
  evaluateAtPoints,
  forEachCellSample,
  type PointFunction,
} from '../../fem/point-function.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { Algebra } from '../../expressions/algebra.ts';
import { ExpressionError, parseExpression } from '../../expressions/parse.ts';
import { refuse } from '../../refusals/errors.ts';
import type { MeshSpec } from './schema.ts';
import { toFunction } from '../../expressions/reader.ts';

const MAX_GROUPS = 100;

export function readIndicator(text: string, path: string): PointFunction {
  try {
    const expression = parseExpression(text, new Algebra());
    if (expression.inTime) refuse(path, 'A group may depend on x, y and z, but not on t.');
    return toFunction({ path, components: [expression] });
  } catch (error) {
    if (error instanceof ExpressionError) refuse(path, error.message);
    throw error;
  }
}

/** Needs no mesh, so the page can check as it types. */
export function readGroups(spec: MeshSpec) {
  return (['regions', 'boundaries'] as const).flatMap((kind) => {
    const entries = Object.entries(spec[kind] ?? {});
    if (entries.length > MAX_GROUPS) refuse(`mesh.${kind}`, `Give at most ${MAX_GROUPS}.`);
    return entries.map(([name, text]) => {
      const path = `mesh.${kind}.${name}`;
      if (name === '' || name === '*') refuse(path, 'Give this group a name such as "clay".');
      return { kind, name, path, indicator: readIndicator(text, path) };
    });
  });
}

export function cellsWhere(mesh: Mesh, indicator: PointFunction): Int32Array {
  const corners = mesh.dimension + 1;
  const centroid = new Float64Array(corners).fill(1 / corners);
  const cells: number[] = [];
  forEachCellSample(mesh, undefined, [centroid], indicator, 0, (cell, [value]) => {
    if (value !== 0) cells.push(cell);
  });
  return Int32Array.from(cells);
}

function exteriorFacetsWhere(mesh: Mesh, indicator: PointFunction): Int32Array {
  const { dimension: d, coordinates, facets } = mesh;
  const exterior = mesh.exteriorFacets();
  const centroids = Array.from(exterior, (facet) => {
    const corners = facets.vertices.subarray(facet * d, facet * d + d);
    return Array.from(
      corners,
      (_, axis) => corners.reduce((sum, vertex) => sum + coordinates[vertex * d + axis], 0) / d,
    );
  });
  const values = evaluateAtPoints(indicator, centroids, 0);
  return exterior.filter((_, n) => values[n][0] !== 0);
}

const KINDS = {
  regions: { select: cellsWhere, member: 'cell' },
  boundaries: { select: exteriorFacetsWhere, member: 'outer facet' },
};

/** Copies of the meshes with the scenario's groups, each level tested at its own centroids. */
export function withNamedGroups(meshes: Mesh[], spec: MeshSpec): Mesh[] {
  const groups = readGroups(spec);
  if (groups.length === 0) return meshes;
  return meshes.map((original, level) => {
    const mesh = original.withOwnGroups();
    for (const { kind, name, path, indicator } of groups) {
      if (mesh[kind].has(name)) refuse(path, `The mesh already has "${name}". Use another name.`);
      const members = KINDS[kind].select(mesh, indicator);
      if (members.length === 0 && level === meshes.length - 1) {
        refuse(
          path,
          `This is zero at the centre of every ${KINDS[kind].member}. Widen it, or use a finer mesh.`,
        );
      }
      mesh[kind].set(name, members);
    }
    return mesh;
  });
}
