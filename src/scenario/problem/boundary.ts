import { CellGeometry } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { OnFacets, Problem } from '../../physics/poroelasticity/problem.ts';
import type { Condition } from './conditions.ts';
import type { ScenarioData } from './data.ts';
import { refuse } from '../../refusals/errors.ts';
import { toFunction, type Formula } from '../../expressions/reader.ts';
import { unknownName } from '../../refusals/suggest.ts';
import { axisOf } from '../../mesh/axisymmetric.ts';

/** The exterior facets that no named group gives a condition of the same kind. */
const THE_REST = '*';

/** A quantity on the facets where no later condition replaces it. */
type Placed<Given> = OnFacets & { given: Given };

function namedFacets(mesh: Mesh, { on, path }: Condition): number[] {
  return on.flatMap((name) => {
    if (name === THE_REST) return [];
    const facets = mesh.boundaries.get(name);
    const known = [...mesh.boundaries.keys(), THE_REST];
    if (!facets) refuse(`${path}.on`, unknownName('boundary', name, known));
    if (facets.length === 0)
      refuse(`${path}.on`, `The group "${name}" is empty. Check it in Gmsh.`);
    return [...facets];
  });
}

/** Returns a function that places one quantity of a kind: mechanical, or one network's flow. */
function placer(mesh: Mesh, conditions: Condition[], isOfKind: (condition: Condition) => unknown) {
  const named = conditions.map((condition) => namedFacets(mesh, condition));
  const claimed = new Set(conditions.flatMap((c, n) => (isOfKind(c) ? named[n] : [])));
  for (const facet of axisOf(mesh).facets) claimed.add(facet);
  const rest = [...mesh.exteriorFacets()].filter((facet) => !claimed.has(facet));
  return <Given extends Formula>(pick: (condition: Condition) => Given | undefined) => {
    const taken = new Set<number>();
    const placed: Placed<Given>[] = [];
    for (let n = conditions.length - 1; n >= 0; n--) {
      const given = pick(conditions[n]);
      if (!given) continue;
      const wanted = conditions[n].on.includes(THE_REST) ? [...named[n], ...rest] : named[n];
      const facets = Int32Array.from(
        wanted.filter((facet) => !taken.has(facet) && taken.add(facet)),
      );
      if (facets.length > 0) placed.unshift({ facets, f: toFunction(given), given });
    }
    return placed;
  };
}

function requireExterior(mesh: Mesh, placed: Placed<Formula>[]): void {
  for (const { facets, given } of placed) {
    if (facets.every((facet) => mesh.facetSides[2 * facet + 1] < 0)) continue;
    refuse(given.path, 'This group lies inside the mesh, and this condition needs an outside.');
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

function placeMechanics(mesh: Mesh, { conditions, zero }: ScenarioData) {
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
      placed.map(({ facets, f }) => ({ facets, f, component })),
    ),
  ];
  return { displacement, traction: place((c) => c.traction), normalLoad, plates };
}

function placeFlow(mesh: Mesh, { conditions, zero }: ScenarioData, i: number) {
  // The three exclude each other, so a later one of any kind replaces an earlier.
  const flowOf = (condition: Condition) => {
    const [first, second] = (['pressure', 'flux', 'leakage'] as const).flatMap((kind) => {
      const given = condition[kind][i];
      return given ? { coefficient: 0, ...given, kind } : [];
    });
    if (second) refuse(second.path, `This entry has a ${first.kind} too. Keep one of them.`);
    return first;
  };
  const all = placer(mesh, conditions, flowOf)(flowOf);
  requireExterior(mesh, all);
  const [pressure, flux, leakage] = ['pressure', 'flux', 'leakage'].map((kind) =>
    all.filter(({ given }) => given.kind === kind),
  );
  const open = new Set(all.flatMap(({ facets }) => [...facets]));
  const sealed = mesh.exteriorFacets().filter((facet) => !open.has(facet));
  return {
    pressure,
    flux: [{ facets: sealed, f: toFunction(zero) }, ...flux],
    leakage: leakage.map(({ facets, f, given }) => ({ facets, f, coefficient: given.coefficient })),
  };
}

/** Puts the scenario's conditions on facets. Where two give the same quantity, the later holds. */
export function placeConditions(mesh: Mesh, data: ScenarioData) {
  return {
    mechanics: placeMechanics(mesh, data),
    flows: data.networks.map((_, i) => placeFlow(mesh, data, i)),
  };
}
