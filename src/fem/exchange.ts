// What crosses each named boundary, read from the discrete equations. Testing a balance with a
// constant t leaves only its boundary terms, and what the rows of fixed unknowns lack:
//   outwards through Γ = t·(A_Γ x − loads_Γ) − Σ shareᵢ tᵢ (A x − b)ᵢ.
// With t = 1 in a mass balance that is a flow, and with a unit vector in the solid a force.
import { withArena } from '../kernels/heap.ts';
import { extract, sparseDot, type SparseVector } from '../linalg/sparse-vector.ts';
import { CellGeometry } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { oppositeVertex } from '../mesh/simplex.ts';
import { assemble } from './assemble.ts';
import type { Constraint } from './constraints.ts';
import { dofCorners } from './element.ts';
import type { Form } from './forms.ts';
import { applyFunctionals } from './functionals.ts';
import { addLoad, type Load } from './loads.ts';
import { constantFunction } from './point-function.ts';
import type { Field, Space } from './space.ts';
import type { System } from './system.ts';
import { nodesOn } from './vertex-conditions.ts';
import { cellsAtVertices, entitiesAt, sitesOf } from '../mesh/sites.ts';

/** Stands for the exterior facets that are in no named boundary, as it does in a condition. */
export const UNNAMED = '*';

/** The named boundaries, the rest of the exterior if there is any, and the lines and points, which have no facets. */
export function boundaryGroups(mesh: Mesh): Map<string, Int32Array> {
  const isNamed = new Uint8Array(mesh.facetSides.length / 2);
  for (const facets of mesh.boundaries.values()) for (const facet of facets) isNamed[facet] = 1;
  const rest = mesh.exteriorFacets().filter((facet) => !isNamed[facet]);
  const thin = [...mesh.lines.keys(), ...mesh.points.keys()].map(
    (name) => [name, new Int32Array()] as const,
  );
  return new Map([
    ...mesh.boundaries,
    ...(rest.length > 0 ? [[UNNAMED, rest] as const] : []),
    ...thin,
  ]);
}

const sidesOf = ({ facetSides }: Mesh, facet: number) =>
  [facetSides[2 * facet], facetSides[2 * facet + 1]].filter((side) => side >= 0);

/** The cells beside some facets, or beside the points or lines of this name, and all their unknowns. */
export function neighbourhood({ mesh, cellDofs, localSize }: Space, facets: Int32Array, name = '') {
  const [cells, dofs] = [new Set<number>(), new Set<number>()];
  const sites = sitesOf(mesh, mesh.points.get(name) ?? [], mesh.lines.get(name));
  if (sites.points.length > 0)
    for (const { cell } of cellsAtVertices(mesh, entitiesAt(mesh, sites, 0)).flat())
      cells.add(cell);
  for (const facet of facets)
    for (const side of sidesOf(mesh, facet)) cells.add(Math.floor(side / (mesh.dimension + 1)));
  for (const cell of cells)
    for (let i = 0; i < localSize; i++) dofs.add(cellDofs[cell * localSize + i]);
  return { facets, sites, cells: Int32Array.from(cells), dofs: Int32Array.from(dofs) };
}

export type Neighbourhood = ReturnType<typeof neighbourhood>;

/** How much of a unit vector a constraint holds, on a facet with this normal. */
function heldShare({ component }: Constraint, direction: number[], normal: readonly number[]) {
  const square = direction.reduce((sum, each) => sum + each ** 2, 0);
  const along = direction.reduce((sum, each, a) => sum + each * normal[a], 0) ** 2;
  if (typeof component === 'number') return direction[component] ** 2 / square;
  return component === 'normal' ? along / square : 1 - along / square;
}

/** The constant tests of one field beside each boundary, and the boundary's share of the fixed rows. */
export interface ConstantTests {
  /** By boundary, then by component. */
  tests: SparseVector[][];
  shares: SparseVector[][];
}

/** Where boundaries meet, a fixed unknown is shared by the area of the facets that hold it. */
export function constantTests(
  { space, matrix, constraints }: System,
  field: Field,
  boundaries: Neighbourhood[],
): ConstantTests {
  const { mesh, cellDofs, localSize } = space;
  const { components } = field.element;
  const own = constraints.filter((each) => each.field === field);
  const held = neighbourhood(space, Int32Array.from(own.flatMap(({ facets }) => [...facets])));
  const cells = Int32Array.from(new Set([held, ...boundaries].flatMap((each) => [...each.cells])));
  const constants = Array.from({ length: components }, (_, axis) => {
    const target = new Float64Array(space.size);
    const f = constantFunction(Array.from({ length: components }, (_, a) => Number(a === axis)));
    const functionals = { field, cells, ...field.element.unknowns(0) };
    applyFunctionals(space, functionals, f, 0, { target, keep: 0, factor: 1 });
    return target;
  });

  const fixed = new Set(matrix.fixed);
  const corners = dofCorners(field.element);
  const { localStart } = space.range(field);
  const geometry = new CellGeometry(mesh);
  const claims = new Map<number, [dof: number, weight: number][]>();
  const totals = new Map<number, number>();
  for (const constraint of own) {
    for (const facet of constraint.facets) {
      for (const side of sidesOf(mesh, facet)) {
        const [cell, local] = [
          Math.floor(side / (mesh.dimension + 1)),
          side % (mesh.dimension + 1),
        ];
        const area = geometry.moveTo(cell).facetMeasure(local);
        const normal = geometry.outwardNormal(local);
        corners.forEach((at, i) => {
          const dof = cellDofs[cell * localSize + localStart + i];
          if (at.includes(oppositeVertex(mesh.dimension, local)) || !fixed.has(dof)) return;
          const direction = constants.map((constant) => constant[dof]);
          const weight = area * heldShare(constraint, direction, normal);
          if (!(weight > 1e-12 * area)) return;
          if (!claims.has(facet)) claims.set(facet, []);
          claims.get(facet)!.push([dof, weight]);
          totals.set(dof, (totals.get(dof) ?? 0) + weight);
        });
      }
    }
  }
  // Points and lines have what no facet holds.
  const heldAtSites = ({ sites }: Neighbourhood): [dof: number, weight: number][] =>
    own.some((each) => each.sites) && sites.points.length > 0
      ? [0, 1]
          .flatMap((k) =>
            entitiesAt(mesh, sites, k).flatMap((entity) => nodesOn(space, field, k, entity)),
          )
          .flatMap(({ first }) => constants.map((_, a) => first + a))
          .flatMap((dof) => (fixed.has(dof) && !totals.has(dof) ? [[dof, 1]] : []))
      : [];
  const on = (indices: Int32Array, weightOf: (k: number) => number) =>
    constants.map((constant) => ({
      indices,
      values: Float64Array.from(indices, (dof, k) => weightOf(k) * constant[dof]),
    }));
  return {
    tests: boundaries.map(({ dofs }) => on(dofs, () => 1)),
    shares: boundaries.map((boundary) => {
      const claimed = [
        ...[...boundary.facets].flatMap((facet) => claims.get(facet) ?? []),
        ...heldAtSites(boundary),
      ];
      const indices = Int32Array.from(claimed, ([dof]) => dof);
      return on(indices, (k) => claimed[k][1] / (totals.get(indices[k]) ?? 1));
    }),
  };
}

/** For each boundary, those of the terms or loads that act on it, cut down to its facets. */
function restricted<T extends { facets?: Int32Array }>(all: readonly T[], to: Neighbourhood[]) {
  const sets = all.map(({ facets }) => new Set(facets));
  return to.map((boundary) =>
    all.flatMap((each, n) => {
      const facets = sets[n].size > 0 ? boundary.facets.filter((facet) => sets[n].has(facet)) : [];
      return facets.length > 0 ? { ...each, facets: facets as Int32Array } : [];
    }),
  );
}

/** The exchange of one field's balance. Every method returns a value by boundary, then by component. */
export class Exchange {
  private readonly carriers: SparseVector[][];
  private readonly varying: Load[][];
  private readonly steady: number[][];

  /** The matrix of `terms` is the transpose of A_Γ. `scratch` is zero, and is left so. */
  constructor(
    private readonly space: Space,
    boundaries: Neighbourhood[],
    private readonly constants: ConstantTests,
    { terms, loads }: { terms: Form; loads: Load[] },
    private readonly scratch: Float64Array,
  ) {
    this.carriers = restricted(terms, boundaries).map((own, n) =>
      own.length === 0
        ? []
        : withArena((arena) => {
            const matrix = assemble(space, own, new Int32Array(0), arena);
            const [t, image] = [arena.f64(space.size), arena.f64(space.size)];
            return constants.tests[n].map(({ indices, values }) => {
              indices.forEach((dof, k) => (t[dof] = values[k]));
              matrix.multiply(t, image);
              return extract(image, indices);
            });
          }),
    );
    const own = restricted(loads, boundaries);
    this.varying = own.map((each) => each.filter(({ f }) => !f.steady));
    this.steady = own.map((each, n) =>
      this.tested(
        n,
        each.filter(({ f }) => f.steady),
        [0],
      ),
    );
  }

  private tested(boundary: number, loads: Load[], times: number[]): number[] {
    const { space, scratch } = this;
    const tests = this.constants.tests[boundary];
    if (loads.length === 0) return tests.map(() => 0);
    for (const load of loads) for (const time of times) addLoad(space, load, time, scratch);
    const sums = tests.map((test) => sparseDot(test, scratch) / times.length);
    for (const dof of tests[0].indices) scratch[dof] = 0;
    return sums;
  }

  /** t·(A_Γ x − loads_Γ), with the loads' mean over these times. */
  ofTerms(x: Float64Array, times: number[]): number[][] {
    return this.varying.map((loads, n) =>
      this.tested(n, loads, times).map((supplied, a) => {
        const carrier = this.carriers[n][a];
        return (carrier ? sparseDot(carrier, x) : 0) - supplied - this.steady[n][a];
      }),
    );
  }

  /** Σ shareᵢ tᵢ rᵢ over the fixed rows of r. */
  ofFixedRows(r: Float64Array): number[][] {
    return this.constants.shares.map((own) => own.map((share) => sparseDot(share, r)));
  }
}
