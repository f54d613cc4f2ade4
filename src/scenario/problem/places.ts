// What the names in a condition's `on` stand for: facets, or points and the lines of a solid.
import { axisOf } from '../../mesh/axisymmetric.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { isDiagonal } from '../../mesh/polygons.ts';
import { sitesOf, type Sites } from '../../mesh/sites.ts';
import { refuse } from '../../refusals/errors.ts';
import { unknownName } from '../../refusals/suggest.ts';
import type { Formula } from '../../expressions/reader.ts';
import type { Condition } from './conditions.ts';

/** The exterior facets that no named group gives a condition of the same kind. */
export const THE_REST = '*';

export interface Place {
  /** None lies on the axis, which has its own conditions. */
  facets: number[];
  /** Those of its point groups. */
  vertices: number[];
  /** Those on the axis, which can only have a source. */
  alongAxis: number[];
  /** Its points and lines, if it has any. */
  sites?: Sites;
}

export type PlacedCondition = Condition & Place;

const refuseAny = (given: (Formula | undefined)[], message: string) =>
  given.forEach((formula) => formula && refuse(formula.path, message));

const unlessZero = (formula?: Formula) =>
  formula?.components.every(({ value }) => value === 0) ? undefined : formula;

function checkOnAxis(condition: Condition, name: string): void {
  const { displacement, normalDisplacement, tangentialDisplacement, traction, normalLoad } =
    condition;
  const { plate, pressure, flux, leakage, reservoirs } = condition;
  const axis = `"${name}" lies on the axis, which`;
  refuseAny(
    [displacement[0], normalDisplacement].map(unlessZero),
    `${axis} cannot move outwards. Give 0, or remove this.`,
  );
  refuseAny(
    [displacement[1], tangentialDisplacement, plate, ...[traction, normalLoad].map(unlessZero)],
    `${axis} has no area to bear a force. Leave it out of this condition: it needs none.`,
  );
  refuseAny(
    [...pressure, ...leakage, ...reservoirs, ...flux.map(unlessZero)],
    `${axis} has no area for fluid to cross. Leave it out of this condition. For a well, give the axis a source below 0, or start the mesh at the well’s radius.`,
  );
}

function checkOnSites(condition: Condition, name: string, kind: 'point' | 'line'): void {
  const { normalDisplacement, tangentialDisplacement, plate, traction, normalLoad } = condition;
  const lacks = `"${name}" is a group of ${kind}s, which have no`;
  refuseAny(
    [normalDisplacement, tangentialDisplacement, plate],
    `${lacks} normal. Give the displacement by its components.`,
  );
  const instead = (what: string) =>
    `${lacks} area. ${kind === 'point' ? `Give a ${what}, or name` : 'Name'} a boundary.`;
  refuseAny([traction, normalLoad], instead('force'));
  refuseAny([...condition.flux, ...condition.leakage], instead('source'));
  refuseAny(
    condition.reservoirs.filter((each) => each?.isWall),
    `${lacks} area to form a wall. Name a boundary.`,
  );
}

export function placeOf(mesh: Mesh, condition: Condition): Place {
  const { boundaries, points, lines } = mesh;
  const path = `${condition.path}.on`;
  const onAxis = new Set(axisOf(mesh).facets);
  for (const name of condition.on) {
    const members = boundaries.get(name) ?? points.get(name) ?? lines.get(name);
    if (!members && name !== THE_REST) {
      const known = [...boundaries.keys(), ...points.keys(), ...lines.keys(), THE_REST];
      refuse(path, unknownName('boundary', name, known));
    }
    if (members?.length === 0)
      refuse(path, `The group "${name}" is empty. Check it in the mesh file.`);
    if (
      mesh.polygonOf &&
      boundaries.get(name)?.some((facet) => isDiagonal(mesh, mesh.facetSides[2 * facet]))
    )
      refuse(
        path,
        `"${name}" runs through the inside of polygons. Let it follow their edges, or choose a scheme on triangles.`,
      );
    const isAxis = boundaries.get(name)?.every((facet) => onAxis.has(facet));
    if (!points.has(name)) {
      const pointwise = `This acts at points, and "${name}" is no group of points.`;
      refuseAny([condition.force], `${pointwise} Give a traction, which is a force per area.`);
      refuseAny(
        isAxis ? [] : condition.source,
        `${pointwise} Give a flux per area, or a well’s total rate.`,
      );
    }
    if (isAxis) checkOnAxis(condition, name);
    if (members && !boundaries.has(name))
      checkOnSites(condition, name, points.has(name) ? 'point' : 'line');
  }
  const [facets, vertices, edges] = [boundaries, points, lines].map((groups) => [
    ...new Set(condition.on.flatMap((name) => [...(groups.get(name) ?? [])])),
  ]);
  return {
    facets: facets.filter((facet) => !onAxis.has(facet)),
    vertices,
    alongAxis: facets.filter((facet) => onAxis.has(facet)),
    sites: vertices.length + edges.length > 0 ? sitesOf(mesh, vertices, edges) : undefined,
  };
}
