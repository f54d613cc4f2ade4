// Auxiliary space multigrid for a block of a poroelastic system, on a grid of pairs of triangles.
import type { System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { fixedFlags } from '../../linalg/block-matrix.ts';
import { columnStride } from '../../linalg/blocks.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import { refuse } from '../../refusals/errors.ts';
import { ALGEBRAIC_BLOCKS } from '../remedies.ts';
import type { Preconditioner } from '../solver.ts';
import { auxiliarySpaceMultigrid, canCoarsen } from './multigrid.ts';
import type { LocalMatrix, Place } from './patches.ts';

const WIDTH = 8;

function unsuitable(reason: string): never {
  refuse('solver.inner', `Auxiliary space multigrid ${reason}.`, {
    code: 'unsuited-value',
    remedy: ALGEBRAIC_BLOCKS,
  });
}

/** The grid lines through each vertex. */
function gridOf(mesh: Mesh) {
  const needsGrid =
    'needs a grid of rectangles, each cut into two triangles. Use a "rectangle" mesh';
  if (mesh.dimension !== 2 || mesh.polygonOf) unsuitable(needsGrid);
  const lineOf = [0, 1].map((axis) => {
    const along = mesh.coordinates.filter((_, k) => k % 2 === axis);
    const order = indexRange(along.length).sort((a, b) => along[a] - along[b]);
    const rounding = 1e-9 * (along[order[order.length - 1]] - along[order[0]]);
    const lines = new Int32Array(along.length);
    order.subarray(1).forEach((vertex, k) => {
      lines[vertex] = lines[order[k]] + Number(along[vertex] - along[order[k]] > rounding);
    });
    return lines;
  });
  const [nx, ny] = lineOf.map((lines) => lines.reduce((a, b) => Math.max(a, b)));
  const isLong = (vertex: number, k: number) =>
    lineOf.some((lines) => Math.abs(lines[vertex] - lines[mesh.cells[k % 3 ? k - 1 : k + 2]]) > 1);
  if (mesh.cellCount !== 2 * nx * ny || mesh.cells.some(isLong)) unsuitable(needsGrid);
  if (Math.max(nx, ny) > WIDTH && !canCoarsen([nx, ny], WIDTH)) {
    unsuitable(`cannot tile ${nx} × ${ny} cells with its patches. Use multiples of 4`);
  }
  return { cells: [nx, ny] as [number, number], lineOf };
}

/** Each unknown's place, and the sign that gives all fluxes through a grid line one direction. */
function locate(mesh: Mesh, lineOf: Int32Array[], isNodal: boolean) {
  const { count, vertices } = isNodal ? { count: mesh.vertexCount, vertices: [] } : mesh.facets;
  return Array.from({ length: count }, (_, n) => {
    const [a, b] = isNodal ? [n, n] : [vertices[2 * n], vertices[2 * n + 1]];
    const [dx, dy] = lineOf.map((lines) => lines[b] - lines[a]);
    return {
      place: lineOf.map((lines) => lines[a] + lines[b]) as Place,
      sign: dx + dy < 0 ? -1 : 1,
    };
  });
}

/** A nonlinear W-cycle for a linear pressure or an RT0 flux. Displacements are not its business. */
export function flowBlockCycle(
  { space, matrix }: System,
  arena: Arena,
): Preconditioner | undefined {
  const { mesh, fields } = space;
  const { cells, lineOf } = gridOf(mesh);
  if (fields[0].name === 'u') return undefined;
  const layout = fields.map(({ element }) => element.dofsPerEntity.join()).join(';');
  if (layout !== '1,0,0' && layout !== '0,1,0') {
    const names = fields.map(({ name }) => name).join(', ');
    unsuitable(`solves one linear pressure or one RT0 flux, not "${names}". Change the scheme`);
  }
  if (fields[0].cuts)
    unsuitable('needs a flux that does not jump. Remove the drain inside the mesh');
  const unknowns = locate(mesh, lineOf, layout === '1,0,0');
  const isFixed = fixedFlags(matrix.size, matrix.fixed);
  const free = indexRange(matrix.size).filter((dof) => !isFixed[dof]);
  const rank = new Int32Array(matrix.size);
  free.forEach((dof, i) => (rank[dof] = i));
  const diagonal = new Float64Array(matrix.size);
  matrix.diagonal(diagonal);
  const sign = diagonal[free[0]] < 0 ? -1 : 1;

  const elements = matrix.denseParts().flatMap((part) =>
    Array.from({ length: part.count }, (_, block): LocalMatrix => {
      const { start, items } = part.outputs;
      const all = [...items.subarray(start[block], start[block + 1])];
      const kept = all.flatMap((dof, k) => (isFixed[dof] ? [] : [{ dof, k, ...unknowns[dof] }]));
      const [corner, stride] = [part.offsetOf(block), columnStride(all.length)];
      const values = kept.flatMap((i) =>
        kept.map((j) => sign * i.sign * j.sign * part.values[corner + j.k * stride + i.k]),
      );
      const along = [0, 1].map((axis) => all.map((dof) => unknowns[dof].place[axis] / 2));
      const [left, bottom] = along.map((lines) => Math.floor(Math.min(...lines)));
      const [right, top] = along.map((lines) => Math.ceil(Math.max(...lines)));
      return {
        dofs: Int32Array.from(kept, ({ dof }) => rank[dof]),
        values: Float64Array.from(values),
        box: [left, bottom, right, top],
      };
    }),
  );
  const places = Array.from(free, (dof) => unknowns[dof].place);
  const transfer = layout === '1,0,0' ? 'schwarz' : 'ilue';
  const options = { transfer, visits: 2, sweeps: 1, width: WIDTH } as const;
  const cycle = auxiliarySpaceMultigrid({ cells, places, elements }, options, arena);
  const [load, solution] = [arena.f64(free.length), arena.f64(free.length)];
  return {
    apply(r, z) {
      free.forEach((dof, i) => (load[i] = sign * unknowns[dof].sign * r[dof]));
      cycle.apply(load, solution);
      z.fill(0);
      free.forEach((dof, i) => (z[dof] = unknowns[dof].sign * solution[i]));
    },
  };
}
