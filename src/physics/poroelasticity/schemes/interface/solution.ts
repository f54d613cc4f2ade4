// A solved step of the interface scheme, and the quantities that its estimator and its errors share.
import { valueIn, type CellValues } from '../../../../fem/cell-values.ts';
import { dot } from '../../../../linalg/plain-vectors.ts';
import { value, type Operand } from '../../../../fem/forms.ts';
import { dataDegree } from '../../../../fem/functionals.ts';
import { Residual } from '../../../../fem/residual.ts';
import type { Summand } from '../../../../fem/summands.ts';
import { sizesOf, type Sizes, type Weight } from '../../../../fem/sizes.ts';
import type { Field } from '../../../../fem/space.ts';
import { CellGeometry } from '../../../../mesh/geometry.ts';
import type { Mesh } from '../../../../mesh/mesh.ts';
import { perMesh } from '../../../../mesh/per-mesh.ts';
import type { OnFacets, Problem } from '../../problem.ts';
import type { SolvedStep } from '../estimate.ts';
import { mobilityBound } from '../../mobility.ts';

export interface Solution extends SolvedStep {
  problem: Problem;
  tau: number;
  u: Field;
  xi: Field;
  p: Field[];
  /** ξ = Σ αᵢ pᵢ − inPressure div u. */
  lambda: { inPressure: CellValues; rest: CellValues };
  penalty: Weight;
}

/** One or two cells, and the normal out of the first. */
export interface Facet {
  cells: number[];
  normal: number[];
  sizes: Sizes;
}

export const facetsOf = perMesh((mesh: Mesh): Facet[] => {
  const corners = mesh.dimension + 1;
  const [first, second] = [new CellGeometry(mesh), new CellGeometry(mesh)];
  return Array.from({ length: mesh.facets.count }, (_, facet) => {
    const sides = [...mesh.facetSides.subarray(2 * facet, 2 * facet + 2)].filter((s) => s >= 0);
    const cells = sides.map((side) => Math.floor(side / corners));
    const local = sides[0] % corners;
    const sizes = sizesOf(first.moveTo(cells[0]), local, second.moveTo(cells.at(-1)!));
    return { cells, normal: first.outwardNormal(local), sizes };
  });
});

export const total = (values: Float64Array) => values.reduce((sum, each) => sum + each, 0);

export const summand = (
  { space, x }: SolvedStep,
  coefficient: CellValues,
  operand: Operand,
): Summand => ({ coefficient, operand, space, x });

export const residualOn = ({ problem, u }: Solution, on: 'cells' | 'facets', size = 1) =>
  new Residual(problem.mesh, on, size, dataDegree(u));

export const facetSet = (conditions: OnFacets[]) =>
  new Set(conditions.flatMap(({ facets }) => [...facets]));

/** Returns a function that gives the part of a vector in the directions that a facet is held in. */
export function heldDirections({ mesh, displacement }: Problem) {
  const heldBy = (direction: number | string) =>
    facetSet(displacement.filter(({ component }) => component === direction));
  const [normals, tangents] = [heldBy('normal'), heldBy('tangent')];
  const axes = Array.from({ length: mesh.dimension }, (_, a) => heldBy(a));
  return (vector: number[], facet: number): number[] => {
    const { normal } = facetsOf(mesh)[facet];
    const along = dot(vector, normal);
    return vector.map(
      (v, a) =>
        (axes[a].has(facet) || tangents.has(facet) ? v : 0) +
        (Number(normals.has(facet)) - Number(tangents.has(facet))) * along * normal[a],
    );
  };
}

/** μ penalty ∫ |[u ⊗ n]|² on each facet, with the larger μ. On the boundary, the held part of u − given. */
export function displacementJumps(solution: Solution): Float64Array {
  const { problem, u, time, penalty } = solution;
  const { mesh, displacement, mu } = problem;
  const d = mesh.dimension;
  const jump = residualOn(solution, 'facets', d * d);
  jump.add([summand(solution, 1, value(u))], 'timesNormal');
  for (const { component, ...data } of displacement) {
    jump.addData([data], time, -1, ([given], k, _, n) => {
      const a = Math.floor(k / d);
      return given * (component === 'normal' ? n[a] : Number(component === a)) * n[k % d];
    });
  }
  const [facets, held] = [facetsOf(mesh), heldDirections(problem)];
  const squares = jump.squares((tensor, facet) => {
    const { cells, normal } = facets[facet];
    if (cells.length === 2) return;
    const vector = normal.map((_, a) => dot([...tensor.subarray(a * d, a * d + d)], normal));
    tensor.fill(0).set(held(vector, facet));
  });
  return facets.reduce((weighted, { cells, sizes }, facet) => {
    weighted[facet] *= penalty(sizes) * Math.max(...cells.map((cell) => valueIn(mu, cell)));
    return weighted;
  }, squares);
}

/** τ k penalty ∫ [p]² on each facet, with p − given where a pressure is given. Zero for a continuous p. */
export function pressureJumps(solution: Solution, i: number): Float64Array {
  const { problem, p, tau, time, penalty } = solution;
  const { mesh, networks, elastic } = problem;
  const facets = facetsOf(mesh);
  if (p[i].element.dofsPerEntity[0] > 0) return new Float64Array(facets.length);
  const [drains, k] = [facetSet(networks[i].pressure), mobilityBound(networks[i])];
  return residualOn(solution, 'facets', mesh.dimension)
    .add([summand(solution, 1, value(p[i]))], 'timesNormal')
    .addData(networks[i].pressure, time, -1, ([given], a, _, n) => given * n[a])
    .squares()
    .map((square, facet) => {
      const wet = facets[facet].cells.filter((cell) => !elastic?.isElastic[cell]);
      if (wet.length < 2 && !drains.has(facet)) return 0;
      const mean = wet.reduce((sum, cell) => sum + valueIn(k, cell), 0) / wet.length;
      return tau * mean * penalty(facets[facet].sizes) * square;
    });
}
