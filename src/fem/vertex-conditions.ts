// What constraints on a vector field ask of the nodes on each vertex, edge or face. Where they act
// along slanted directions, the entity gets axes of its own, so that they fix single unknowns.
import { CellGeometry } from '../mesh/geometry.ts';
import { entityKey, type Mesh } from '../mesh/mesh.ts';
import { oppositeVertex, subsimplices } from '../mesh/simplex.ts';
import type { Constraint } from './constraint.ts';
import { dot, normalised, unitVectors, withoutParts } from '../linalg/plain-vectors.ts';
import { completed, PARALLEL } from './directions.ts';
import { entitiesAt, pointAt } from '../mesh/sites.ts';
import type { Field, Space } from './space.ts';

/** Facets that meet at less than this angle approximate a curve; at more, they form a corner. */
const CREASE_COSINE = Math.cos((35 * Math.PI) / 180);

/** direction·u = the constraint's function */
interface Demand {
  direction: number[];
  constraint: Constraint;
}

interface Resolution {
  /** Orthonormal; absent where the coordinate axes serve. */
  axes?: number[][];
  /** Each fixes the unknown along one axis, and involves only the axes of those before it. */
  demands: (Demand & { axis: number })[];
}

export interface NodeCondition extends Resolution {
  dimension: number;
  entity: number;
}

/** The constrained field has vectors at nodes on the entities of this dimension. */
export function actsOnNodes({ field: { element } }: Constraint, dimension: number): boolean {
  return element.components > 1 && (element.nodes?.[dimension]?.length ?? 0) > 0;
}

/** By entity, latest constraint first. Along a curve a demand holds the area-weighted normal. */
function collectDemands(
  mesh: Mesh,
  constraints: readonly Constraint[],
  dimension: number,
): Map<number, Demand[]> {
  const { dimension: d, facetSides } = mesh;
  const { ofCell, perCell } = mesh.entities(dimension);
  const spans = subsimplices(d + 1, dimension + 1);
  const cell = new CellGeometry(mesh);
  const units = unitVectors(d);
  const weightedNormal = (facet: number) => {
    const side = facetSides[2 * facet];
    const area = cell.moveTo(Math.floor(side / (d + 1))).facetMeasure(side % (d + 1));
    return cell.outwardNormal(side % (d + 1)).map((n) => n * area);
  };
  const byEntity = new Map<number, Demand[]>();
  for (const constraint of constraints.toReversed()) {
    const { component } = constraint;
    const isAxis = typeof component === 'number';
    const demand = (entity: number, direction: number[]) => {
      const demands = byEntity.get(entity) ?? [];
      byEntity.set(entity, demands);
      const same = demands.find(
        (other) =>
          other.constraint.component === component &&
          (isAxis || dot(normalised(other.direction), normalised(direction)) > CREASE_COSINE),
      );
      if (!same) demands.push({ direction, constraint });
      else if (!isAxis) same.direction = same.direction.map((n, a) => n + direction[a]);
    };
    if (isAxis)
      for (const entity of entitiesAt(mesh, constraint.sites, dimension))
        demand(entity, units[component]);
    for (const facet of constraint.facets) {
      const direction = isAxis ? units[component] : weightedNormal(facet);
      const side = facetSides[2 * facet];
      for (let local = 0; local < perCell; local++) {
        if (spans[local].includes(oppositeVertex(d, side % (d + 1)))) continue;
        demand(ofCell[Math.floor(side / (d + 1)) * perCell + local], direction);
      }
    }
  }
  return byEntity;
}

/** The first tangent follows the demand that takes precedence, so that it alone gives way to it. */
function tangents(normal: number[], preceding?: Demand): number[][] {
  const inPlane = preceding && withoutParts(preceding.direction, [normal]);
  const known = inPlane && Math.hypot(...inPlane) > 1e-6 ? [normal, normalised(inPlane)] : [normal];
  return completed(known, normal.length).slice(1);
}

function resolve(collected: Demand[], d: number): Resolution {
  const wanted: Demand[] = [];
  for (const { direction, constraint } of collected) {
    const along = normalised(direction);
    const directions = constraint.component === 'tangent' ? tangents(along, wanted[0]) : [along];
    wanted.push(...directions.map((each) => ({ direction: each, constraint })));
  }
  const demands: Resolution['demands'] = [];
  if (
    wanted.every(({ direction }) => direction.filter((v) => Math.abs(v) > PARALLEL).length === 1)
  ) {
    for (const { direction, constraint } of wanted) {
      const axis = direction.findIndex((v) => Math.abs(v) > PARALLEL);
      if (demands.every((other) => other.axis !== axis))
        demands.push({ direction, constraint, axis });
    }
    return { demands };
  }

  // The tangent at the end of a curve is one-sided, so it only roughly repeats a symmetry condition.
  const hasTangent = wanted.some(({ constraint }) => constraint.component === 'tangent');
  const axes: number[][] = [];
  for (const demand of wanted) {
    const fresh = withoutParts(demand.direction, axes);
    if (Math.hypot(...fresh) < (hasTangent ? 0.3 : 1e-6)) continue;
    demands.push({ ...demand, axis: axes.length });
    axes.push(normalised(fresh));
  }
  return { axes: completed(axes, d), demands };
}

const known = new WeakMap<readonly Constraint[], NodeCondition[]>();

/** The conditions of the one nodal vector field among the constraints. */
export function nodeConditions(mesh: Mesh, constraints: readonly Constraint[]): NodeCondition[] {
  const conditionsOn = (dimension: number) => {
    const acting = constraints.filter((constraint) => actsOnNodes(constraint, dimension));
    if (acting.length === 0) return [];
    if (acting.some(({ field }) => field !== acting[0].field)) {
      throw new Error('Only one vector field with nodes can be constrained.');
    }
    return [...collectDemands(mesh, acting, dimension)].map(([entity, demands]) => ({
      dimension,
      entity,
      ...resolve(demands, mesh.dimension),
    }));
  };
  if (!known.has(constraints))
    known.set(constraints, [...Array(mesh.dimension).keys()].flatMap(conditionsOn));
  return known.get(constraints)!;
}

export function vertexConditions(mesh: Mesh, constraints: readonly Constraint[]) {
  return nodeConditions(mesh, constraints).flatMap(({ dimension, entity, demands }) =>
    dimension === 0 ? { vertex: entity, demands } : [],
  );
}

/** A field's nodes inside one entity: the first unknown of each, and where it lies. */
export function nodesOn(space: Space, field: Field, dimension: number, entity: number) {
  const { mesh } = space;
  const { nodes, components } = field.element;
  const corners = mesh.entities(dimension).vertices.subarray(entity * (dimension + 1));
  const first = space.firstDof(field, dimension, entity);
  return (nodes![dimension] ?? []).map((barycentric, n) => {
    const point = new Array<number>(mesh.dimension).fill(0);
    barycentric.forEach((share, i) =>
      pointAt(mesh, corners[i]).forEach((x, a) => (point[a] += share * x)),
    );
    return { first: first + n * components, point };
  });
}

/** The nodes that a condition holds. */
export const nodesOf = (space: Space, { dimension, entity, demands }: NodeCondition) =>
  nodesOn(space, demands[0].constraint.field, dimension, entity);

/** The mesh with the axes that the constraints need. */
export function withConstraintAxes(mesh: Mesh, constraints: readonly Constraint[]): Mesh {
  const turned = nodeConditions(mesh, constraints).filter(({ axes }) => axes);
  return mesh.withVertexAxes(
    new Map(
      turned.map(({ dimension, entity, axes }) => [entityKey(dimension, entity), axes!.flat()]),
    ),
  );
}
