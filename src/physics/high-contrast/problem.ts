// The three linear systems, and their solutions as pictures.
import { forEachEntry, fromEntries } from '../../linalg/sparse-products.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import { indexRange } from '../../mesh/mesh.ts';
import { assembleLocal, type GridMatrix } from '../../solvers/auxiliary/patches.ts';
import type { FieldView, MeshView } from '../../run/events.ts';
import type { Values } from './parameters.ts';
import { rangeOf, type Rows } from './permeability.ts';
import { diffusion, DIVERGENCE, fluxes, wells } from './squares.ts';

export interface Problem {
  /** The definite matrix that the preconditioners are for, by elements and assembled. */
  grid: GridMatrix;
  definite: SparseMatrix;
  /** That matrix, or the saddle point of mixed flow. */
  system: SparseMatrix;
  load: Float64Array;
  fields(x: Float64Array): FieldView[];
}

/** Two triangles for each square, in the squares' order. */
export function squaresView(n: number): MeshView {
  const coordinates = new Float64Array(2 * (n + 1) ** 2).map((_, k) => {
    const vertex = k >> 1;
    return (k % 2 ? Math.floor(vertex / (n + 1)) : vertex % (n + 1)) / n;
  });
  const verticesAt = (offsets: number[]) =>
    indexRange(offsets.length * n * n).map((k) => {
      const square = Math.floor(k / offsets.length);
      return square + Math.floor(square / n) + offsets[k % offsets.length];
    });
  const cells = verticesAt([0, 1, n + 2, 0, n + 1, n + 2]);
  const polygons = {
    ofCell: indexRange(2 * n * n).map((cell) => cell >> 1),
    corners: {
      start: indexRange(n * n + 1).map((square) => 4 * square),
      items: verticesAt([0, 1, n + 2, n + 1]),
    },
    seams: Uint8Array.from(cells, (_, corner) => Number(corner % 3 === 1)),
  };
  return { dimension: 2, coordinates, cells, polygons, boundaries: [], regions: [] };
}

function bySquare(name: string, quantity: string, squares: number[][]): FieldView {
  const values = Float64Array.from(squares.flatMap((value) => [...value, ...value]));
  return { name, quantity, location: 'cell', components: squares[0].length, values };
}

function diffusionProblem(n: number, permeability: number[]): Problem {
  const grid = diffusion(n, permeability);
  const system = assembleLocal(grid.places.length, grid.elements);
  const load = new Float64Array(system.rows);
  wells(n).forEach((f, cell) => grid.elements[cell].dofs.forEach((dof) => (load[dof] += f / 4)));
  const fields = (x: Float64Array): FieldView[] => {
    const values = new Float64Array((n + 1) ** 2);
    grid.places.forEach(([i, j], dof) => (values[(j * (n + 1) + i) / 2] = x[dof]));
    return [{ name: 'p', quantity: 'pressure', location: 'vertex', components: 1, values }];
  };
  return { grid, definite: system, system, load, fields };
}

/** The permeability is taken in units of its least value. */
function fluxProblem(values: Values, permeability: number[], least: number): Problem {
  const { cells: n, ordering, equation } = values;
  const alpha = permeability.map((k) => least / k);
  const grid = fluxes(n, alpha, ordering === 'interleaved');
  const {
    elements,
    places: { length: size },
  } = grid;
  const definite = assembleLocal(size, elements);
  const flux = (x: Float64Array) => {
    const means = elements.map(({ dofs }) => [0, 2].map((a) => (x[dofs[a]] + x[dofs[a + 1]]) / 2));
    return bySquare('w', 'flux', means);
  };
  if (equation === 'hdiv') {
    const load = new Float64Array(size);
    wells(n).forEach((f, cell) =>
      elements[cell].dofs.forEach((dof, a) => (load[dof] += f * n * DIVERGENCE[a])),
    );
    return { grid, definite, system: definite, load, fields: (x) => [flux(x)] };
  }

  const mass = assembleLocal(size, fluxes(n, alpha, ordering === 'interleaved', 0).elements);
  const system = fromEntries(size + n * n, size + n * n, (visit) => {
    forEachEntry(mass, visit);
    elements.forEach(({ dofs }, cell) =>
      dofs.forEach((dof, a) => {
        visit(dof, size + cell, -DIVERGENCE[a] / n);
        visit(size + cell, dof, -DIVERGENCE[a] / n);
      }),
    );
  });
  const load = new Float64Array(system.rows);
  load.set(
    wells(n).map((f) => -f),
    size,
  );
  const pressure = (x: Float64Array) =>
    bySquare(
      'p',
      'pressure',
      Array.from(x.subarray(size), (p) => [p / least]),
    );
  return { grid, definite, system, load, fields: (x) => [flux(x), pressure(x)] };
}

export function pose(values: Values, rows: Rows): Problem {
  const permeability = [...rows].reverse().flat();
  const problem =
    values.equation === 'diffusion'
      ? diffusionProblem(values.cells, permeability)
      : fluxProblem(values, permeability, rangeOf(rows).min);
  const rock = () =>
    bySquare(
      'K',
      'log permeability',
      permeability.map((k) => [Math.log10(k)]),
    );
  return { ...problem, fields: (x) => [...problem.fields(x), rock()] };
}
