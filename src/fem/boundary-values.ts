import { facetDofs, facetTrace, scalarSiteNodes } from './constraints.ts';
import type { Constraint } from './constraint.ts';
import { dot, unitVectors } from '../linalg/plain-vectors.ts';
import { applyFunctionals, cellsByLocalFacet, dataDegree } from './functionals.ts';
import { evaluateAtPoints, isZero, type PointFunction } from './point-function.ts';
import type { Space } from './space.ts';
import { nodeConditions, nodesOf } from './vertex-conditions.ts';

type DataOf = (constraint: Constraint) => PointFunction;

function writeNodeValues(
  space: Space,
  constraints: readonly Constraint[],
  dataOf: DataOf,
  time: number,
  target: Float64Array,
): void {
  const { mesh } = space;
  const nodes = nodeConditions(mesh, constraints).flatMap((condition) =>
    nodesOf(space, condition).map((node) => ({ ...node, ...condition })),
  );
  const given = new Map(
    constraints.map((constraint) => {
      const points = nodes
        .filter(({ demands }) => demands.some((demand) => demand.constraint === constraint))
        .map(({ point }) => point);
      return [constraint, evaluateAtPoints(dataOf(constraint), points, time).values()];
    }),
  );
  const units = unitVectors(mesh.dimension);
  for (const { first, axes = units, demands } of nodes) {
    const values = new Map<Constraint, number>();
    demands.forEach(({ constraint, direction, axis }, n) => {
      if (!values.has(constraint)) values.set(constraint, given.get(constraint)!.next().value![0]);
      let rest = values.get(constraint)!;
      for (const earlier of demands.slice(0, n)) {
        rest -= dot(direction, axes[earlier.axis]) * target[first + earlier.axis];
      }
      target[first + axis] = rest / dot(direction, axes[axis]);
    });
  }
}

/**
 * Returns a function that writes the prescribed values at a time. Where constraints on the same
 * component meet, the later one holds. A facet's unknown that sees several components sums them.
 */
export function boundaryValues(
  space: Space,
  constraints: readonly Constraint[],
  dataOf: DataOf = (constraint) => constraint.f,
): (time: number, target: Float64Array) => void {
  if (constraints.every((constraint) => isZero(dataOf(constraint)))) return () => undefined;
  const dofs = constraints.map((constraint) => facetDofs(space, constraint));
  const work = new Float64Array(space.size);
  const components = new Set(constraints.map(({ component }) => component));
  components.delete('tangent');

  const evaluate = (constraint: Constraint, time: number) => {
    const { field, facets } = constraint;
    const nodes = scalarSiteNodes(space, constraint);
    evaluateAtPoints(
      dataOf(constraint),
      nodes.map(({ point }) => point),
      time,
    ).forEach(([value], n) => (work[nodes[n].first] = value));
    cellsByLocalFacet(space.mesh, facets, field.support?.(space.mesh)).forEach((cells, facet) => {
      if (cells.length === 0) return;
      const functionals = { field, cells, ...facetTrace(constraint, facet, dataDegree(field)) };
      if (functionals.locals.length === 0) return;
      const output = { target: work, keep: 0, factor: 1 } as const;
      applyFunctionals(space, functionals, dataOf(constraint), time, output);
    });
  };

  return (time, target) => {
    writeNodeValues(space, constraints, dataOf, time, target);
    for (const set of dofs) for (const dof of set) target[dof] = 0;
    for (const component of components) {
      const values = new Map<number, number>();
      constraints.forEach((constraint, n) => {
        if (constraint.component !== component) return;
        const isTrivial = isZero(dataOf(constraint));
        if (!isTrivial) evaluate(constraint, time);
        for (const dof of dofs[n]) values.set(dof, isTrivial ? 0 : work[dof]);
      });
      for (const [dof, value] of values) target[dof] += value;
    }
  };
}
