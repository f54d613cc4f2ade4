// An exact solution that runs through several materials needs its own loads in each, and tractions
// and fluxes where they meet.
import { valueIn } from '../../fem/cell-values.ts';
import { interiorFacets } from '../../mesh/interior-facets.ts';
import { CellGeometry } from '../../mesh/geometry.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import type { Expression } from '../../expressions/algebra.ts';
import { manufacture } from '../../physics/poroelasticity/exact/manufactured.ts';
import type { OnFacets, Problem } from '../../physics/poroelasticity/problem.ts';
import type { ScenarioData } from './data.ts';
import { refuse } from '../../refusals/errors.ts';
import { toFunction } from '../../expressions/reader.ts';
import type { Scenario } from '../schema.ts';
import { varyingIn } from './material-values.ts';

function groupBy(members: Int32Array, keyOf: (member: number) => string): Int32Array[] {
  const groups = new Map<string, number[]>();
  for (const member of members) {
    const key = keyOf(member);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(member);
  }
  return [...groups.values()].map((group) => Int32Array.from(group));
}

/** The facets between materials, in groups with the same two cells' materials and the same normal. */
function flatBorders(mesh: Mesh, materialOf: Int32Array) {
  const corners = mesh.dimension + 1;
  const geometry = new CellGeometry(mesh);
  const cellsOf = (facet: number) =>
    [0, 1].map((n) => Math.floor(mesh.facetSides[2 * facet + n] / corners));
  const pairOf = (facet: number) => cellsOf(facet).map((cell) => materialOf[cell]);
  const normalOf = (facet: number) =>
    geometry.moveTo(cellsOf(facet)[0]).outwardNormal(mesh.facetSides[2 * facet] % corners);
  const borders = interiorFacets(mesh).filter((facet) => new Set(pairOf(facet)).size > 1);
  const keyOf = (facet: number) =>
    [...pairOf(facet), ...normalOf(facet).map((n) => Math.round(n * 1e12))].join();
  return groupBy(borders, keyOf).map((facets) => ({
    facets,
    pair: pairOf(facets[0]),
    normal: normalOf(facets[0]),
  }));
}

function checkRegional({ regions, gravity, bodyForce, material }: Scenario): void {
  const own = Object.values(regions).flatMap(({ networks = [] }) => networks);
  const isOwn = own.some(({ k, fluidWeight }) => k !== undefined || fluidWeight);
  const all = [...own, ...material.networks];
  if (isOwn || gravity || bodyForce || all.some((n) => n.source !== undefined || n.viscosity)) {
    refuse(
      'exact.byRegion',
      'This sets all loads itself, for one law of flow. Remove any bodyForce, gravity, source and ' +
        'viscosity, and the regions’ own k and fluidWeight.',
    );
  }
}

const asFunction = (components: Expression[]) => toFunction({ path: 'exact', components });

/** The problem that the scenario's smooth `exact` solves, with each region's own material. */
export function withRegionalLoads(problem: Problem, scenario: Scenario, data: ScenarioData) {
  const { algebra, exact } = data;
  if (!exact || !scenario.exact?.byRegion) return problem;
  checkRegional(scenario);
  for (const { path } of [data.materials.body, ...data.materials.regions.values()].flatMap(
    varyingIn,
  )) {
    refuse(
      path,
      'An exact solution that follows the regions needs one value in each. Give a number.',
    );
  }
  const { mesh, networks, elastic } = problem;
  const d = mesh.dimension;
  const constantsAt = (cell: number) => ({
    isElastic: elastic?.isElastic[cell] === 1,
    mu: valueIn(problem.mu, cell),
    lambda: valueIn(problem.lambda, cell),
    networks: networks.map(({ alpha, storage, transfer }) => ({
      alpha: valueIn(alpha, cell),
      storage: valueIn(storage, cell),
      transfer: transfer.map((rate) => valueIn(rate, cell)),
    })),
  });
  const pressures = exact.pressures.map(({ components }) => components[0]);
  const materialOf = new Int32Array(mesh.cellCount);
  const zones = groupBy(indexRange(mesh.cellCount), (cell) => JSON.stringify(constantsAt(cell)));
  const materials = zones.map((cells, n) => {
    for (const cell of cells) materialOf[cell] = n;
    const constants = constantsAt(cells[0]);
    const fluids = constants.networks.map((own, i) => ({
      ...own,
      k: data.networks[i].k.components,
      fluidWeight: data.networks[i].fluidWeight.components,
    }));
    const material = { ...constants, networks: fluids, axisymmetric: mesh.axisymmetric };
    const loads = manufacture(algebra, material, exact.displacement.components, pressures);
    return { cells, ...constants, ...loads };
  });

  const combine = (factors: number[], terms: Expression[]) =>
    algebra.sum(...terms.map((term, k) => algebra.product(factors[k], term)));
  const slope = exact.displacementGradient.components;
  const [radial] = exact.displacement.components;
  const hoop = mesh.axisymmetric ? [algebra.apply('/', radial, algebra.variable('x'))] : [];
  const dilation = algebra.sum(...slope.filter((_, k) => k % (d + 1) === 0), ...hoop);
  /** Component a of σn. */
  const stressOn = (material: (typeof materials)[number], n: number[], a: number) => {
    const shear = n.map((_, b) => algebra.sum(slope[a * d + b], slope[b * d + a]));
    const alphas = material.networks.map(({ alpha }) => -alpha * n[a]);
    return combine(
      [material.mu, material.lambda * n[a], ...alphas],
      [combine(n, shear), dilation, ...pressures],
    );
  };
  const borders = flatBorders(mesh, materialOf);
  const jumps = borders.map(({ facets, pair, normal }): OnFacets => {
    const sides = (a: number) => pair.map((n) => stressOn(materials[n], normal, a));
    return { facets, f: asFunction(normal.map((_, a) => combine([1, -1], sides(a)))) };
  });
  const outflows = (i: number) =>
    borders.flatMap(({ facets, pair, normal }) => {
      const sign = Number(materials[pair[1]].isElastic) - Number(materials[pair[0]].isElastic);
      const outward = normal.map((n) => sign * n);
      const flux = combine(outward, exact.slopes.fluxes[i].components);
      return sign === 0 ? [] : { facets, f: asFunction([flux]) };
    });

  return {
    ...problem,
    bodyForce: materials.map(({ cells, bodyForce }) => ({ cells, f: asFunction(bodyForce) })),
    traction: [...problem.traction, ...jumps],
    networks: networks.map((network, i) => ({
      ...network,
      source: materials
        .filter(({ isElastic }) => !isElastic)
        .map(({ cells, sources }) => ({ cells, f: asFunction([sources[i]]) })),
      flux: [...network.flux.filter(({ facets }) => facets !== elastic?.interface), ...outflows(i)],
    })),
  } satisfies Problem;
}
