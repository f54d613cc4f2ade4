// Definite model problems on unstructured meshes, and the iterations that CG takes on them.
import { p0 } from '../../src/fem/elements/p0.ts';
import { rt0 } from '../../src/fem/elements/rt0.ts';
import { cellMean, div, gradient, strain, value } from '../../src/fem/forms.ts';
import { constantFunction } from '../../src/fem/point-function.ts';
import { assembleSystem } from '../../src/fem/system.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { seededRandom } from '../../src/linalg/random.ts';
import { triangulate } from '../../src/mesh/polygon/triangulate.ts';
import { sphereOctant } from '../../src/mesh/sphere.ts';
import { amgPreconditioner } from '../../src/solvers/amg/index.ts';
import { cg } from '../../src/solvers/cg.ts';
import { measureIn } from '../../src/solvers/iterate.ts';
import { inner, quadraticForm } from '../support/terms.js';

// prettier-ignore
export const OUTLINE = [[0, 0], [1, 0], [1, 0.4], [0.6, 0.5], [0.5, 1], [0, 0.9]];

/** A Delaunay mesh of a non-convex polygon, or an eighth of a ball, with cells of size 1/n. */
export const meshOf = (d, n) =>
  d === 2 ? triangulate({ points: OUTLINE }, 1 / n) : sphereOctant(1, n);

/** `contrast` in separate inclusions, which the mesh does not follow, and 1 around them. */
export function inclusions({ dimension: d, cells, cellCount, coordinates }, contrast) {
  if (contrast === 1) return 1;
  return Float64Array.from({ length: cellCount }, (_, cell) => {
    const corners = [...cells.subarray(cell * (d + 1), (cell + 1) * (d + 1))];
    const centre = (a) => corners.reduce((sum, v) => sum + coordinates[v * d + a], 0) / (d + 1);
    return [0, 1, 2].slice(0, d).every((a) => (centre(a) * 2.5) % 1 > 0.5) ? contrast : 1;
  });
}

/** The exterior facets on the plane x = 0, or all the others. */
export function facetsOf(mesh, onPlane = true) {
  const { dimension: d, coordinates, facets } = mesh;
  const isOnPlane = (facet) =>
    facets.vertices.subarray(d * facet, d * facet + d).every((v) => coordinates[d * v] < 1e-9);
  return mesh.exteriorFacets().filter((facet) => isOnPlane(facet) === onPlane);
}

const held = (field, facets, component) => ({ field, facets, component, f: constantFunction([0]) });
const times = (factor, c) => (typeof c === 'number' ? factor * c : c.map((v) => factor * v));

export function diffusion(mesh, element, contrast = 1) {
  const p = { name: 'p', element };
  const form = [inner(inclusions(mesh, contrast), gradient(p))];
  return { fields: [p], form, constraints: [held(p, facetsOf(mesh), 0)] };
}

/** Two networks, negative as in the poroelastic system, of which only the first is drained. */
export function coupledDiffusion(mesh, element, transfer) {
  const p = ['p1', 'p2'].map((name) => ({ name, element, multiplier: true }));
  const form = [
    inner(-1, gradient(p[0])),
    inner(-1e-3, gradient(p[1])),
    ...quadraticForm(-transfer, [1, -1, -1, 1], p.map(value)),
  ];
  return { fields: p, form, constraints: [held(p[0], facetsOf(mesh), 0)] };
}

/** Clamped on x = 0, and with `rollers` sliding along the rest of the boundary. */
export function elasticity(mesh, element, { nu = 0.3, contrast = 1, rollers = false } = {}) {
  const u = { name: 'u', element };
  const mu = inclusions(mesh, contrast);
  const form = [inner(mu, strain(u)), inner(times(nu / (1 - 2 * nu), mu), cellMean(div(u)))];
  const constraints = [0, 1, 2].slice(0, mesh.dimension).map((a) => held(u, facetsOf(mesh), a));
  if (rollers) constraints.push(held(u, facetsOf(mesh, false), 'normal'));
  return { fields: [u], form, constraints };
}

/** Mass + ratio·div·div, sealed on x = 0. Further networks have less mass and share the volume. */
export function fluxes(mesh, ratio, { networks = 1, contrast = 1, sealed = facetsOf(mesh) } = {}) {
  const w = Array.from({ length: networks }, (_, i) => ({
    name: `w${i}`,
    element: rt0(mesh.dimension),
  }));
  const stiffness = w.flatMap((_, i) => w.map((_, j) => (i === j ? 1 : 0.999)));
  const form = [
    ...w.map((field, i) => inner(times(1e-3 ** i, inclusions(mesh, contrast)), value(field))),
    ...quadraticForm(ratio, stiffness, w.map(div)),
  ];
  return { fields: w, form, constraints: w.map((field) => held(field, sealed, 'normal')) };
}

export function cellMass({ dimension }) {
  const p = { name: 'p', element: p0(dimension) };
  return { fields: [p], form: [inner(-3, value(p))], constraints: [] };
}

export function randomVector(matrix, seed, arena) {
  const random = seededRandom(seed);
  const vector = arena.copyOfF64(Array.from({ length: matrix.size }, () => random() - 0.5));
  matrix.clearFixed?.(vector);
  return vector;
}

export function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** CG from zero with a random load, until √(rᵀM r) has fallen by 1e8. */
export function solveBlock(mesh, operator, options) {
  return withArena((arena) => {
    const system = assembleSystem(mesh, operator, arena);
    const { matrix } = system;
    const metric = amgPreconditioner(system, arena, options);
    const [x, r] = [arena.f64(matrix.size), randomVector(matrix, 1, arena)];
    const target = 1e-8 * measureIn({ metric }, matrix.size, arena)(r);
    const sizes = [...cg(matrix, metric, { metric }, arena)(x, r, target, 500)];
    return { iterations: sizes.at(-1) <= target ? sizes.length : Infinity, levels: metric.levels };
  });
}
