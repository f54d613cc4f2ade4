import { axisOf } from '../../mesh/axisymmetric.ts';
import { CellGeometry } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { OnFacets, Problem } from '../../physics/poroelasticity/problem.ts';
import type { Condition } from './conditions.ts';
import type { ScenarioData } from './data.ts';
import { placeOf, THE_REST, type Place, type PlacedCondition } from './places.ts';
import { alongAxis, atPoints } from './point-loads.ts';
import type { Drains } from './reservoirs.ts';
import { refuse } from '../../refusals/errors.ts';
import { toFunction, type Formula } from '../../expressions/reader.ts';

/** A quantity on the facets where no later condition replaces it, and on its points and lines. */
type Placed<Given> = OnFacets & Pick<Place, 'sites'> & { given: Given };

/** Returns a function that places one quantity of a kind: mechanical, or one network's flow. */
function placer(
  mesh: Mesh,
  conditions: PlacedCondition[],
  isOfKind: (condition: Condition) => unknown,
) {
  const claimed = new Set([
    ...axisOf(mesh).facets,
    ...conditions.flatMap((c) => (isOfKind(c) ? c.facets : [])),
  ]);
  const rest = [...mesh.exteriorFacets()].filter((facet) => !claimed.has(facet));
  return <Given extends Formula>(pick: (condition: Condition) => Given | undefined) => {
    const taken = new Set<number>();
    const placed: Placed<Given>[] = [];
    for (const condition of conditions.toReversed()) {
      const given = pick(condition);
      if (!given) continue;
      const { on, facets: named, sites } = condition;
      const wanted = on.includes(THE_REST) ? [...named, ...rest] : named;
      const facets = Int32Array.from(
        wanted.filter((facet) => !taken.has(facet) && taken.add(facet)),
      );
      if (facets.length > 0 || sites)
        placed.unshift({ facets, sites, f: toFunction(given), given });
    }
    return placed;
  };
}

function requireExterior(mesh: Mesh, placed: Placed<Formula>[], remedy = ''): void {
  for (const { facets, given } of placed) {
    if (facets.every((facet) => mesh.facetSides[2 * facet + 1] < 0)) continue;
    refuse(
      given.path,
      `This group lies inside the mesh, and this condition needs an outside.${remedy}`,
    );
  }
}

/** Refuses any of `placed` that shares a facet with one of `others`. */
function requireApart(placed: Placed<Formula>[], others: Placed<Formula>[]): void {
  for (const other of others) {
    const theirs = new Set(other.facets);
    const clash = placed.find(({ facets }) => facets.some((facet) => theirs.has(facet)));
    if (clash) refuse(clash.given.path, `${other.given.path} is given here too. Keep one of them.`);
  }
}

function normalsOf(mesh: Mesh, facets: Int32Array): number[][] {
  const corners = mesh.dimension + 1;
  const cell = new CellGeometry(mesh);
  return Array.from(facets, (facet) => {
    const side = mesh.facetSides[2 * facet];
    return cell.moveTo(Math.floor(side / corners)).outwardNormal(side % corners);
  });
}

function placeMechanics(mesh: Mesh, conditions: PlacedCondition[], zero: Formula) {
  const place = placer(mesh, conditions, (c) => c.isMechanical);
  const byAxis = Array.from({ length: mesh.dimension }, (_, a) => place((c) => c.displacement[a]));
  const [normal, tangent] = [
    place((c) => c.normalDisplacement),
    place((c) => c.tangentialDisplacement),
  ];
  const [normalLoad, plates] = [place((c) => c.normalLoad), place((c) => c.plate)];
  requireExterior(mesh, [...normal, ...normalLoad, ...plates]);
  requireApart([...normal, ...tangent, ...plates], byAxis.flat());
  requireApart(plates, normal);
  for (const { facets, given } of plates) {
    const [first, ...others] = normalsOf(mesh, facets);
    if (others.every((n) => n.every((value, a) => Math.abs(value - first[a]) < 1e-6))) continue;
    refuse(given.path, 'A plate is flat, but this boundary bends. Give it a flat one of its own.');
  }

  const displacement: Problem['displacement'] = [
    ...(mesh.axisymmetric
      ? [{ facets: axisOf(mesh).facets, f: toFunction(zero), component: 'normal' as const }]
      : []),
    ...normal.map(({ facets, f }) => ({ facets, f, component: 'normal' as const })),
    ...tangent.map(({ facets }) => ({
      facets,
      f: toFunction(zero),
      component: 'tangent' as const,
    })),
    ...byAxis.flatMap((placed, component) =>
      placed.map(({ facets, sites, f }) => ({ facets, sites, f, component })),
    ),
  ];
  const pointForces = atPoints(mesh, conditions, (c) => c.force).map(({ point, f }) => ({
    point,
    f,
  }));
  return { displacement, traction: place((c) => c.traction), normalLoad, plates, pointForces };
}

function placeFlow(mesh: Mesh, conditions: PlacedCondition[], zero: Formula, i: number) {
  // They exclude each other, so a later one of any kind replaces an earlier.
  const flowOf = (condition: Condition) => {
    const [first, second] = (['pressure', 'flux', 'leakage', 'reservoirs'] as const).flatMap(
      (kind) => {
        const given = condition[kind][i];
        return given
          ? {
              coefficient: 0,
              coefficientAt: undefined,
              ...given,
              kind,
              data: condition.reservoirs[i],
            }
          : [];
      },
    );
    if (second) refuse(second.path, `This entry has a ${first.kind} too. Keep one of them.`);
    return first;
  };
  const all = placer(mesh, conditions, flowOf)(flowOf);
  const ofKind = (...kinds: string[]) => all.filter(({ given }) => kinds.includes(given.kind));
  const walls = all.filter(({ given }) => given.data?.isWall);
  requireExterior(mesh, ofKind('flux', 'leakage'), ' Inside, give a pressure or a well’s rate.');
  requireExterior(mesh, walls);
  const open = new Set(all.flatMap(({ facets }) => [...facets]));
  const sealed = mesh.exteriorFacets().filter((facet) => !open.has(facet));
  const pressure: Drains = ofKind('pressure', 'reservoirs').map(({ given, ...drain }) => ({
    ...drain,
    data: given.data,
  }));
  return {
    pressure,
    flux: [{ facets: sealed, f: toFunction(zero) }, ...ofKind('flux')],
    leakage: ofKind('leakage').map(({ facets, f, given }) => ({
      facets,
      f,
      coefficient: given.coefficient,
      coefficientAt: given.coefficientAt,
    })),
  };
}

/** Puts the scenario's conditions in their places. Where two give the same quantity, the later holds. */
export function placeConditions(mesh: Mesh, { conditions, networks, zero, algebra }: ScenarioData) {
  const placed = conditions.map((condition) => ({ ...condition, ...placeOf(mesh, condition) }));
  return {
    mechanics: placeMechanics(mesh, placed, zero),
    flows: networks.map((_, i) => placeFlow(mesh, placed, zero, i)),
    sources: networks.map((_, i) => [
      ...atPoints(mesh, placed, ({ source }) => source[i]),
      ...placed.flatMap((each) => alongAxis(mesh, each, each.source[i], algebra)),
    ]),
  };
}
