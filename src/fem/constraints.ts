import type { CellGeometry } from '../mesh/geometry.ts';
import { oppositeVertex } from '../mesh/simplex.ts';
import { unitVectors } from '../linalg/plain-vectors.ts';
import { PARALLEL } from './directions.ts';
import { dofCorners, elementSize } from './element.ts';
import { cellsByLocalFacet } from './functionals.ts';
import { constantFunction, type PointFunction } from './point-function.ts';
import type { Field, Space } from './space.ts';
import { unsupportedDofs } from './support.ts';
import { tablesByShape } from './tabulate.ts';
import { refuse } from '../refusals/errors.ts';
import { actsOnNodes, nodeConditions, nodesOf, nodesOn } from './vertex-conditions.ts';
import { idleDofs } from './virtual/basis.ts';
import { motionIn, restrain } from './rigid-motions.ts';
import { indexRange } from '../mesh/mesh.ts';
import { entitiesAt } from '../mesh/sites.ts';
import type { Constraint } from './constraint.ts';

/** Holds every component of a field on these facets, by default at zero. */
export function held(field: Field, facets: Int32Array, values?: PointFunction[]): Constraint[] {
  return Array.from({ length: field.element.components }, (_, component) => ({
    field,
    facets,
    component,
    f: values?.[component] ?? constantFunction([0]),
  }));
}

/**
 * The unknowns on one local facet, as functionals of the constrained component on that facet.
 * Vectors at nodes are left to vertex-conditions.ts.
 */
export function facetTrace(constraint: Constraint, facet: number, degree: number) {
  const { element } = constraint.field;
  const { component } = constraint;
  const opposite = oppositeVertex(element.dimension, facet);
  if (element.dofsPerEntity.slice(0, -1).every((count) => count === 0)) {
    throw new Error(`The field ${constraint.field.name} has no unknowns on facets to constrain.`);
  }
  const locals = dofCorners(element).flatMap((corners, i) =>
    corners.includes(opposite) || actsOnNodes(constraint, corners.length - 1) ? [] : i,
  );
  const all = element.unknowns(degree);
  const kept = all.points.flatMap((point, q) => (point[opposite] === 0 ? q : []));
  const { components } = element;
  const full = new Float64Array(elementSize(element) * all.points.length * components);

  const axis = typeof component === 'number' ? unitVectors(components)[component] : undefined;
  const weigh = (cell: CellGeometry, weights: Float64Array) => {
    all.weigh(cell, full.fill(0));
    const direction = axis ?? cell.outwardNormal(facet);
    for (const i of locals) {
      for (let n = 0; n < kept.length; n++) {
        const from = (i * all.points.length + kept[n]) * components;
        let [along, square, across] = [0, 0, 0];
        for (let c = 0; c < components; c++) along += full[from + c] * direction[c];
        for (let c = 0; c < components; c++) {
          square += full[from + c] ** 2;
          across += (full[from + c] - along * direction[c]) ** 2;
        }
        const weight = component === 'tangent' ? Math.sqrt(across) : along;
        if (Math.abs(weight) > PARALLEL * Math.sqrt(square)) weights[i * kept.length + n] = weight;
      }
    }
  };
  return { locals, points: kept.map((q) => all.points[q]), weigh };
}

/** The nodes of a scalar field at the constraint's sites. Those of a vector are left to vertex-conditions.ts. */
export function scalarSiteNodes(space: Space, { field, sites }: Constraint) {
  if (!sites || field.element.components > 1) return [];
  return [0, 1].flatMap((dimension) =>
    entitiesAt(space.mesh, sites, dimension).flatMap((entity) =>
      nodesOn(space, field, dimension, entity),
    ),
  );
}

/** The unknowns of `facetTrace` that see the constraint's component, and those of `scalarSiteNodes`. */
export function facetDofs(space: Space, constraint: Constraint): Set<number> {
  const { mesh, cellDofs, localSize } = space;
  const range = space.range(constraint.field);
  const dofs = new Set(scalarSiteNodes(space, constraint).map(({ first }) => first));
  cellsByLocalFacet(mesh, constraint.facets, constraint.field.support?.(mesh)).forEach(
    (cells, facet) => {
      if (cells.length === 0) return;
      const { locals, points, weigh } = facetTrace(constraint, facet, 1);
      if (locals.length === 0) return;
      const weightsOf = tablesByShape(mesh, range.localSize * points.length, weigh);
      for (const cell of cells) {
        const weights = weightsOf(cell);
        for (const i of locals) {
          let seen = false;
          for (let q = 0; q < points.length; q++) seen ||= weights[i * points.length + q] !== 0;
          if (seen) dofs.add(cellDofs[cell * localSize + range.localStart + i]);
        }
      }
    },
  );
  return dofs;
}

/**
 * A facet's moment that mixes several components can only be fixed if all of them are given. Fields
 * with nodes are exempt, since their nodes hold the condition and their bubbles may be dropped.
 */
function checkAxesSeparate(space: Space, field: Field, constraints: readonly Constraint[]): void {
  const { components, nodes } = field.element;
  const byAxis = constraints.filter(
    (each) => each.field === field && typeof each.component === 'number',
  );
  if (nodes || components === 1 || byAxis.length === 0) return;
  for (let axis = 0; axis < components; axis++) {
    const held = new Set(
      byAxis.flatMap(({ component, facets }) => (component === axis ? [...facets] : [])),
    );
    for (const constraint of byAxis) {
      const facets = constraint.facets.filter((facet) => !held.has(facet));
      const seeingFreeAxis = facetDofs(space, { ...constraint, facets, component: axis });
      if ([...facetDofs(space, { ...constraint, facets })].some((dof) => seeingFreeAxis.has(dof))) {
        refuse(
          'boundary',
          `This scheme cannot hold the ${'xyz'[Number(constraint.component)]} component on a side where ` +
            `it leaves ${'xyz'[axis]} free. Give every component there, or the normal one.`,
          { code: 'unsupported-condition' },
        );
      }
    }
  }
}

/** The unknowns that the constraints fix, and those that their field does not use, ascending. */
export function fixedDofs(space: Space, constraints: readonly Constraint[]): Int32Array {
  const { mesh } = space;
  for (const field of space.fields) checkAxesSeparate(space, field, constraints);
  const dofs = new Set(constraints.flatMap((constraint) => [...facetDofs(space, constraint)]));
  for (const condition of nodeConditions(mesh, constraints)) {
    for (const { first } of nodesOf(space, condition)) {
      for (const { axis } of condition.demands) dofs.add(first + axis);
    }
  }
  for (const dof of [...unsupportedDofs(space), ...idleDofs(space)]) dofs.add(dof);
  for (const { field, stops } of constraints) {
    if (!stops) continue;
    const { start, end } = space.range(field);
    const motions = stops.map((motion) => motionIn(space, [field], motion));
    const free = indexRange(end).filter((dof) => dof >= start && !dofs.has(dof));
    for (const dof of restrain(motions, free).pivots) dofs.add(dof);
  }
  return Int32Array.from(dofs).sort();
}
