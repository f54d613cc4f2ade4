import { type SparseVector } from '../linalg/sparse-vector.ts';
import { CellGeometry } from '../mesh/geometry.ts';
import { oppositeVertex } from '../mesh/simplex.ts';
import { entitiesAt } from '../mesh/sites.ts';
import { sidesOf, type Neighbourhood } from './boundary-groups.ts';
import type { Constraint } from './constraint.ts';
import { dofCorners } from './element.ts';
import type { Field, Space } from './space.ts';
import { supportedCells } from './support.ts';
import type { System } from './system.ts';
import { tablesByShape } from './tabulate.ts';
import { nodesOn } from './vertex-conditions.ts';

/** For each component, the unknowns of the function that is 1 in it, in the cells beside the boundaries. */
function unitFunctions(space: Space, field: Field, boundaries: Neighbourhood[]): Float64Array[] {
  const { mesh, cellDofs, localSize: dofsPerCell } = space;
  const { components } = field.element;
  const { localStart, localSize } = space.range(field);
  const { points, weigh } = field.element.unknowns(0);
  const width = points.length * components;
  const weightsOf = tablesByShape(mesh, localSize * width, weigh);
  const functions = Array.from({ length: components }, () => new Float64Array(space.size));
  for (const { cells } of boundaries) {
    for (const cell of supportedCells(mesh, field, cells)!) {
      const weights = weightsOf(cell);
      for (let i = 0; i < localSize; i++) {
        for (let c = 0; c < components; c++) {
          let sum = 0;
          for (let k = c; k < width; k += components) sum += weights[i * width + k];
          functions[c][cellDofs[cell * dofsPerCell + localStart + i]] = sum;
        }
      }
    }
  }
  return functions;
}

/** How much of an unknown's direction the constraints hold, on a facet with this normal. */
function heldShare(
  holding: Constraint[],
  units: Float64Array[],
  dof: number,
  normal: readonly number[],
) {
  let [square, along, held] = [0, 0, 0];
  for (let a = 0; a < units.length; a++) {
    square += units[a][dof] ** 2;
    along += units[a][dof] * normal[a];
  }
  for (const { component } of holding) {
    if (typeof component === 'number') held += units[component][dof] ** 2;
    else held += component === 'normal' ? along ** 2 : square - along ** 2;
  }
  return square > 0 ? held / square : 0;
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
  const own = constraints.filter((each) => each.field === field);
  const constants = unitFunctions(space, field, boundaries);
  const isFixed = new Uint8Array(space.size);
  for (const dof of matrix.fixed) isFixed[dof] = 1;
  const holders = new Map<number, Constraint[]>();
  for (const constraint of own)
    for (const facet of constraint.facets)
      holders.set(facet, [...(holders.get(facet) ?? []), constraint]);

  const { dimension: d } = mesh;
  const { localStart } = space.range(field);
  const corners = dofCorners(field.element);
  const localsOn = Array.from({ length: d + 1 }, (_, facet) =>
    corners.flatMap((at, i) => (at.includes(oppositeVertex(d, facet)) ? [] : localStart + i)),
  );
  const geometry = new CellGeometry(mesh);
  const claims = new Map<number, [dof: number, weight: number][]>();
  const totals = new Float64Array(space.size);
  for (const [facet, holding] of holders) {
    const claimed: [number, number][] = [];
    for (const side of sidesOf(mesh, facet)) {
      const [cell, local] = [Math.floor(side / (d + 1)), side % (d + 1)];
      const area = geometry.moveTo(cell).facetMeasure(local);
      const normal = geometry.outwardNormal(local);
      for (const i of localsOn[local]) {
        const dof = cellDofs[cell * localSize + i];
        const share = isFixed[dof] ? heldShare(holding, constants, dof, normal) : 0;
        if (!(share > 1e-12)) continue;
        claimed.push([dof, area * share]);
        totals[dof] += area * share;
      }
    }
    claims.set(facet, claimed);
  }
  // Points and lines have what no facet holds.
  const heldAtSites = ({ sites }: Neighbourhood): [dof: number, weight: number][] =>
    own.some((each) => each.sites) && sites.points.length > 0
      ? [0, 1]
          .flatMap((k) =>
            entitiesAt(mesh, sites, k).flatMap((entity) => nodesOn(space, field, k, entity)),
          )
          .flatMap(({ first }) => constants.map((_, a) => first + a))
          .flatMap((dof) => (isFixed[dof] && totals[dof] === 0 ? [[dof, 1]] : []))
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
      return on(indices, (k) => claimed[k][1] / (totals[indices[k]] || 1));
    }),
  };
}
