// The Vanka patch of one vertex of a plane mesh, as plain data for drawing.
import { divergenceFreeFunctions, patchAt } from './patch.ts';
import { cellSampler } from '../../fem/evaluate.ts';
import { cellMean, div, gradient, value, type Operand } from '../../fem/forms.ts';
import { cornerPoints, simplexRule } from '../../fem/quadrature.ts';
import type { Field, Space } from '../../fem/space.ts';
import { assembleSystem, coarsenSystem, type System } from '../../fem/system.ts';
import { withArena } from '../../kernels/heap.ts';
import { CellGeometry } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Discretisation } from '../../physics/poroelasticity/schemes/scheme.ts';
import { refuse } from '../../refusals/errors.ts';
import type { RunOptions } from '../../run/options.ts';
import { prepare } from '../../run/prepare.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';

export type Point = [x: number, y: number];
export type UnknownKind = 'displacement' | 'bubble' | 'flux' | 'pressure';

export interface PatchRequest {
  scenario: ScenarioInput;
  /** 0 is the finest. */
  level: number;
  /** The vertex nearest to this is taken. */
  near: Point;
}

export interface LocalFunction {
  /** Its value at the patch's vertex. */
  atVertex: Point;
  /** Its values, bubbles included, at points inside the cells. */
  arrows: { at: Point; value: Point }[];
  /** ‖div v‖ / ‖∇v‖, which exact quadrature sees, and the same for the cell means of div v. */
  divergence: number;
  meanDivergence: number;
}

export interface PatchView {
  vertex: Point;
  /** The corners of each cell. */
  cells: Point[][];
  /** Each in the middle of its vertex, edge or cell. */
  unknowns: { kind: UnknownKind; at: Point }[];
  functions: LocalFunction[];
}

/** The centroids of the nine equal triangles that make up a cell. */
const ARROW_POINTS = [
  [7, 1, 1],
  [1, 4, 4],
  [5, 2, 2],
].flatMap((ninths) =>
  [0, 1, 2].map((turn) => Float64Array.from(ninths, (_, i) => ninths[(i + turn) % 3] / 9)),
);

const positionOf = ({ coordinates }: Mesh, v: number): Point => [
  coordinates[2 * v],
  coordinates[2 * v + 1],
];
const verticesOf = ({ cells }: Mesh, cell: number) => [...cells.subarray(3 * cell, 3 * cell + 3)];

/** Without weights, the middle of the vertices. */
function blend(mesh: Mesh, vertices: number[], weights?: Float64Array): Point {
  const along = (axis: number) =>
    vertices.reduce(
      (sum, v, i) => sum + (weights?.[i] ?? 1 / vertices.length) * positionOf(mesh, v)[axis],
      0,
    );
  return [along(0), along(1)];
}

function nearestVertex(mesh: Mesh, [x, y]: Point): number {
  let [nearest, least] = [0, Infinity];
  for (let v = 0; v < mesh.vertexCount; v++) {
    const distance = Math.hypot(mesh.coordinates[2 * v] - x, mesh.coordinates[2 * v + 1] - y);
    if (distance < least) [nearest, least] = [v, distance];
  }
  return nearest;
}

function normOn(cells: number[], space: Space, operand: Operand, x: Float64Array): number {
  const { points, weights } = simplexRule(2, 2 * operand.degree);
  const sample = cellSampler(space, operand, points);
  const geometry = new CellGeometry(space.mesh);
  let sum = 0;
  for (const cell of cells) {
    const { measure } = geometry.moveTo(cell);
    sample(x, cell).forEach(
      (v, k) => (sum += measure * weights[Math.floor(k / operand.size)] * v * v),
    );
  }
  return Math.sqrt(sum);
}

function patchView(system: System, roles: Discretisation, near: Point): PatchView {
  const { space } = system;
  const { mesh } = space;
  const u = roles.displacement;
  const vertex = nearestVertex(mesh, near);
  const patch = patchAt(system, vertex);
  const { cells } = patch;
  const inside = cellSampler(space, value(u), ARROW_POINTS);
  const corner = cornerPoints(2)[verticesOf(mesh, cells[0]).indexOf(vertex)];
  const atCorner = cellSampler(space, value(u), [corner]);

  const describe = (x: Float64Array): LocalFunction => {
    const steepness = normOn(cells, space, gradient(u), x);
    const [ux, uy] = atCorner(x, cells[0]);
    return {
      atVertex: [ux, uy],
      arrows: cells.flatMap((cell) => {
        const values = inside(x, cell);
        return ARROW_POINTS.map((point, q) => ({
          at: blend(mesh, verticesOf(mesh, cell), point),
          value: [values[2 * q], values[2 * q + 1]],
        }));
      }),
      divergence: normOn(cells, space, div(u), x) / steepness,
      meanDivergence: normOn(cells, space, cellMean(div(u)), x) / steepness,
    };
  };
  const kindOf = (field: Field, vertices: number[]): UnknownKind => {
    if (field === u) return vertices.length === 1 ? 'displacement' : 'bubble';
    return roles.fluxes.includes(field) ? 'flux' : 'pressure';
  };
  return {
    vertex: positionOf(mesh, vertex),
    cells: cells.map((cell) => verticesOf(mesh, cell).map((v) => positionOf(mesh, v))),
    unknowns: patch.unknowns.map(({ field, vertices }) => ({
      kind: kindOf(field, vertices),
      at: blend(mesh, vertices),
    })),
    functions: divergenceFreeFunctions(system, patch, u).map(describe),
  };
}

/** A level beyond the coarsest is taken as the coarsest. Bad input throws a ScenarioError. */
export async function vankaPatch(
  { scenario, level, near }: PatchRequest,
  options: RunOptions = {},
): Promise<PatchView> {
  const { meshes, problem, discretisation } = await prepare(scenario, options);
  if (problem.mesh.dimension !== 2)
    refuse('mesh', 'Patches are drawn on triangles. Use a 2D mesh.');
  return withArena((arena) => {
    const system = meshes
      .slice(-level - 1, -1)
      .reduceRight(
        (finer, mesh) => coarsenSystem(finer, mesh, arena),
        assembleSystem(problem.mesh, discretisation, arena),
      );
    return patchView(system, discretisation, near);
  });
}
