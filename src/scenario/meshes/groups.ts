// The groups that a scenario names by expressions or by coordinates.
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
import { toFunction, type Formula } from '../../expressions/reader.ts';
import { functionOn } from '../problem/cell-samples.ts';
import { edgesWhere, interiorFacetsWhere, vertexAt } from './inner-groups.ts';

const MAX_GROUPS = 100;

function readFormula(text: string, path: string): Formula {
  try {
    const expression = parseExpression(text, new Algebra());
    if (expression.inTime) refuse(path, 'A group may depend on x, y and z, but not on t.');
    return { path, components: [expression] };
  } catch (error) {
    if (error instanceof ExpressionError) refuse(path, error.message);
    throw error;
  }
}

export const readIndicator = (text: string, path: string) => toFunction(readFormula(text, path));

/** Needs no mesh, so the page can check as it types. */
export function readGroups(spec: MeshSpec) {
  return (['regions', 'boundaries', 'interior', 'lines'] as const).flatMap((kind) => {
    const entries = Object.entries(spec[kind] ?? {});
    if (entries.length > MAX_GROUPS) refuse(`mesh.${kind}`, `Give at most ${MAX_GROUPS}.`);
    return entries.map(([name, text]) => {
      const path = `mesh.${kind}.${name}`;
      if (name === '' || name === '*') refuse(path, 'Give this group a name such as "clay".');
      const formula = readFormula(text, path);
      // Only a region can ask for the cell fields of a file.
      const plain = kind === 'regions' && spec.type === 'file' ? undefined : toFunction(formula);
      return {
        kind,
        name,
        path,
        indicatorOn: (mesh: Mesh) => plain ?? functionOn(mesh, undefined, formula),
      };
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

const ALONG = 'at some vertex of every';
const FOLLOWS = 'It must follow the sides of cells, such as abs(y - 1) < 1e-6.';
const WIDEN = 'Widen it, or use a finer mesh.';

const KINDS = {
  regions: { select: cellsWhere, into: 'regions', empty: `at the centre of every cell. ${WIDEN}` },
  boundaries: {
    select: exteriorFacetsWhere,
    into: 'boundaries',
    empty: `at the centre of every outer facet. ${WIDEN}`,
  },
  interior: {
    select: interiorFacetsWhere,
    into: 'boundaries',
    empty: `${ALONG} inner facet. ${FOLLOWS}`,
  },
  lines: { select: edgesWhere, into: 'lines', empty: `${ALONG} edge. ${FOLLOWS}` },
} as const;

/** Copies of the meshes with the scenario's groups, each level tested at its own centroids. */
export function withNamedGroups(meshes: Mesh[], spec: MeshSpec): Mesh[] {
  const [groups, points] = [readGroups(spec), Object.entries(spec.vertices ?? {})];
  if (groups.length + points.length === 0) return meshes;
  if (points.length > MAX_GROUPS) refuse('mesh.vertices', `Give at most ${MAX_GROUPS}.`);
  return meshes.map((original, level) => {
    const mesh = original.withOwnGroups();
    const isFinest = level === meshes.length - 1;
    const checkName = (name: string, path: string, isRegion = false) => {
      const taken = isRegion ? [mesh.regions] : [mesh.boundaries, mesh.lines, mesh.points];
      if (name === '' || name === '*') refuse(path, 'Give this group a name such as "pin".');
      if (taken.some((others) => others.has(name)))
        refuse(path, `The mesh already has "${name}". Use another name.`);
    };
    for (const { kind, name, path, indicatorOn } of groups) {
      const { select, into, empty } = KINDS[kind];
      checkName(name, path, kind === 'regions');
      const members = select(mesh, indicatorOn(mesh));
      if (members.length === 0 && isFinest) refuse(path, `This is zero ${empty}`);
      mesh[into].set(name, members);
    }
    for (const [name, point] of points) {
      const path = `mesh.vertices.${name}`;
      checkName(name, path);
      mesh.points.set(name, vertexAt(mesh, point, path, isFinest));
    }
    return mesh;
  });
}
