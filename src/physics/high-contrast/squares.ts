// Bilinear and lowest-order Raviart–Thomas elements on the unit square's grid of squares.
import type { GridMatrix, LocalMatrix, Place } from '../../solvers/auxiliary/patches.ts';

/** Cells run along x, from the bottom row. */
function gridMatrix(
  n: number,
  places: Place[],
  offsets: Place[],
  entry: (cell: number, a: number, b: number) => number,
): GridMatrix {
  const dofAt = new Int32Array((2 * n + 1) ** 2).fill(-1);
  places.forEach(([x, y], dof) => (dofAt[y * (2 * n + 1) + x] = dof));
  const elements = Array.from({ length: n * n }, (_, cell): LocalMatrix => {
    const [i, j] = [cell % n, Math.floor(cell / n)];
    const all = offsets.map(([x, y]) => dofAt[(2 * j + y) * (2 * n + 1) + 2 * i + x]);
    const free = [0, 1, 2, 3].filter((a) => all[a] >= 0);
    return {
      dofs: new Int32Array(free.map((a) => all[a])),
      values: new Float64Array(free.flatMap((a) => free.map((b) => entry(cell, a, b)))),
      box: [i, j, i + 1, j + 1],
    };
  });
  return { cells: [n, n], places, elements };
}

const lattice = (columns: number, rows: number, place: (i: number, j: number) => Place) =>
  Array.from({ length: columns * rows }, (_, k) => place(k % columns, Math.floor(k / columns)));

/** (K ∇p, ∇q), with p = 0 on the boundary. */
export function diffusion(n: number, permeability: number[]): GridMatrix {
  const nodes = lattice(n - 1, n - 1, (i, j) => [2 * i + 2, 2 * j + 2]);
  const corners = lattice(2, 2, (i, j) => [2 * i, 2 * j]);
  const stiffness = (a: number, b: number) => (a === b ? 4 : a + b === 3 ? -2 : -1) / 6;
  return gridMatrix(n, nodes, corners, (cell, a, b) => permeability[cell] * stiffness(a, b));
}

/** h div of the basis functions of the left, right, bottom and top sides. */
export const DIVERGENCE = [-1, 1, -1, 1];

/** (αu, v) + weight·(div u, div v), for normal velocities along +x and +y on all sides. */
export function fluxes(n: number, alpha: number[], interleaved: boolean, weight = 1): GridMatrix {
  const places = [
    ...lattice(n, n + 1, (i, j) => [2 * i + 1, 2 * j]),
    ...lattice(n, n + 1, (j, i) => [2 * i, 2 * j + 1]),
  ];
  if (interleaved) places.sort((a, b) => a[1] - b[1] || a[0] - b[0]);
  const sides = lattice(2, 2, (end, axis) => (axis ? [1, 2 * end] : [2 * end, 1]));
  const mass = (a: number, b: number) => (a === b ? 2 : Number(a >> 1 === b >> 1)) / (6 * n * n);
  return gridMatrix(
    n,
    places,
    sides,
    (cell, a, b) => alpha[cell] * mass(a, b) + weight * DIVERGENCE[a] * DIVERGENCE[b],
  );
}

/** Squares, by their lower left corners, on which the source f has these values. */
export const WELLS = [
  { x: 0.2, y: 0.7, side: 0.1, f: 1 },
  { x: 0.7, y: 0.2, side: 0.1, f: -1 },
];

/** ∫ f over each cell. */
export function wells(n: number): number[] {
  const overlap = (i: number, from: number, side: number) =>
    Math.max(0, Math.min((i + 1) / n, from + side) - Math.max(i / n, from));
  return lattice(n, n, (i, j) => [i, j]).map(([i, j]) =>
    WELLS.reduce(
      (sum, { x, y, side, f }) => sum + f * overlap(i, x, side) * overlap(j, y, side),
      0,
    ),
  );
}
