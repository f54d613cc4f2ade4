// Examples 3.1 to 3.5 of Hong, Kraus, Lymbery and Philo.
import {
  component,
  coupling,
  curl,
  div,
  ds,
  dx,
  grad,
  operator,
  strain,
  tangentialPart,
  test,
} from '../../fem/algebra/index.ts';
import { raviartThomas } from '../../fem/elements/hdiv.ts';
import { lagrange } from '../../fem/elements/lagrange.ts';
import { nedelec } from '../../fem/elements/nedelec.ts';
import { p0 } from '../../fem/elements/p0.ts';
import { interiorFacets } from '../../mesh/interior-facets.ts';
import { mapped } from '../../fem/operands.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import { refuse } from '../../refusals/errors.ts';
import { held } from '../../fem/constraints.ts';
import { noTrace, type Example } from './example.ts';

export const mixedPoisson: Example = {
  title: 'Mixed Poisson',
  uses: ['t'],
  pose({ dimension: d }, { t }) {
    const u = { name: 'u', quantity: 'flux', element: raviartThomas(d, 0) };
    const p = { name: 'p', quantity: 'pressure', element: p0(d) };
    return {
      ...{ V: [u], Q: [p], constraints: [] },
      a: [dx(u, test(u))],
      b: [coupling(1, p, div(u))],
      c: [dx(t, p, test(p))],
      d: [dx(p, test(p))],
      e: [dx(1 / (1 + t), div(u), div(test(u)))],
    };
  },
};

export const perturbedStokes: Example = {
  title: 'Perturbed Stokes',
  uses: ['kappa'],
  pose(mesh, { kappa }) {
    const d = mesh.dimension;
    const u = { name: 'u', quantity: 'velocity', element: lagrange(d, 2, d) };
    const p = { name: 'p', quantity: 'pressure', element: lagrange(d, 1), hasZeroMean: true };
    return {
      ...{ V: [u], Q: [p], constraints: held(u, mesh.exteriorFacets()) },
      a: [dx(grad(u), grad(test(u)))],
      b: [coupling(-1, p, div(u))],
      c: [dx(kappa, grad(p), grad(test(p)))],
      d: [dx(p, test(p))],
    };
  },
};

/** The halves of a mesh along x, the facets between them, and the facets at its two ends. */
function halves(mesh: Mesh) {
  const { dimension: d, coordinates, cells, cellCount, facets } = mesh;
  const xs = coordinates.filter((_, at) => at % d === 0);
  const [low, high] = [Math.min(...xs), Math.max(...xs)];
  const share = (vertex: number) => Math.round((1e9 * (xs[vertex] - low)) / (high - low)) / 1e9;
  const cornersOf = (cell: number) => [...cells.subarray((d + 1) * cell, (d + 1) * (cell + 1))];
  const [left, right] = [-1, 1].map((side) =>
    indexRange(cellCount).filter((n) => cornersOf(n).every((v) => side * (share(v) - 0.5) >= 0)),
  );
  const at = (where: number, among: Int32Array) =>
    among.filter((n) =>
      facets.vertices.subarray(d * n, d * n + d).every((v) => share(v) === where),
    );
  const [wall, outlet] = [0, 1].map((end) => at(end, mesh.exteriorFacets()));
  if (left.length + right.length < cellCount || wall.length === 0 || outlet.length === 0) {
    refuse(
      'mesh',
      'Use a mesh with flat ends and a flat cut halfway along x: an even grid has them.',
    );
  }
  return { left, right, wall, outlet, between: at(0.5, interiorFacets(mesh)) };
}

export const stokesDarcy: Example = {
  title: 'Stokes–Darcy',
  uses: ['kappa', 'mu', 'slip'],
  pose(mesh, { kappa, mu, slip }) {
    const d = mesh.dimension;
    const { left, right, wall, outlet, between } = halves(mesh);
    const only = (cells: Int32Array, factor: number) =>
      cells.reduce((all, n) => all.fill(factor, n, n + 1), new Float64Array(mesh.cellCount));
    const u = { name: 'u', quantity: 'velocity', element: lagrange(d, 2, d), cells: left };
    const pS = { name: 'pS', quantity: 'Stokes pressure', element: lagrange(d, 1), cells: left };
    const pD = { name: 'pD', quantity: 'Darcy pressure', element: lagrange(d, 2), cells: right };
    return {
      ...{ V: [u], Q: [pS, pD], constraints: [...held(u, wall), ...held(pD, outlet)] },
      a: [
        dx(only(left, 2 * mu), strain(u), strain(test(u))),
        ds(between)(slip, tangentialPart(u), tangentialPart(test(u))),
      ],
      b: [coupling(only(left, -1), pS, div(u)), coupling(1, pD, component(u, 0), ds(between))],
      c: [dx(only(right, kappa), grad(pD), grad(test(pD)))],
      d: [dx(only(left, 1 / (2 * mu)), pS, test(pS))],
      dOnInterface: { field: pD, facets: between, weight: 1 / (2 * mu) },
    };
  },
};

/** (a, b) becomes (b, −a). */
const turned = operator((operand) => mapped(operand, 2, (k, j) => j - k));

export const vectorLaplacian: Example = {
  title: 'Vector Laplacian',
  uses: ['alpha'],
  pose(mesh, { alpha }) {
    const d = mesh.dimension;
    const u = { name: 'u', quantity: 'flux', element: raviartThomas(d, 0) };
    const p = { name: 'p', quantity: 'vorticity', element: d === 2 ? lagrange(2, 1) : nedelec(3) };
    const curlP = d === 2 ? turned(grad(p)) : curl(p);
    const onP = d === 2 ? held(p, mesh.exteriorFacets()) : [noTrace(mesh, p, 'tangent')];
    return {
      ...{ V: [u], Q: [p], constraints: [noTrace(mesh, u, 'normal'), ...onP] },
      a: [dx(div(u), div(test(u)))],
      b: [coupling(1, curlP, u)],
      c: [dx(alpha, p, test(p))],
      d: [dx(alpha + 1, curlP, test(curlP))],
      e: [dx(1 / (alpha + 1), u, test(u))],
    };
  },
};
