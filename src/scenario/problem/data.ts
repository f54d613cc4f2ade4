// Reads all of a scenario's loads and conditions. It needs no mesh, so the page can check as it types.
import { operandsFirst, type Algebra, type Expression } from '../../expressions/algebra.ts';
import { manufacture } from '../../physics/poroelasticity/exact/manufactured.ts';
import { readMaterials, varyingIn, type Materials } from './material-values.ts';
import { readCondition, type Condition } from './conditions.ts';
import { refuse } from '../../refusals/errors.ts';
import { Reader, type Formula } from '../../expressions/reader.ts';
import type { Scenario } from '../schema.ts';
import { dimensionsAt } from '../values/field-dimensions.ts';
import { scopeOf } from '../values/scope.ts';

export interface FluidData {
  k?: Formula;
  source?: Formula;
  fluidWeight?: Formula;
}

export interface ScenarioData {
  /** It holds all of these formulas, and makes further ones from them. */
  algebra: Algebra;
  zero: Formula;
  materials: Materials;
  bodyForce: Formula;
  /** In elastic regions. It differs where an exact solution sets it, since no pressure acts there. */
  elasticBodyForce: Formula;
  networks: Required<FluidData>[];
  regions: Map<string, FluidData[]>;
  conditions: Condition[];
  /** The rates of each point source, by network. */
  pointRates: (Formula | undefined)[][];
  initial: { displacement: Formula; pressures: Formula[]; stress: Formula };
  exact?: {
    displacement: Formula;
    displacementGradient: Formula;
    pressures: Formula[];
    slopes: { pressures: Formula[]; fluxes: Formula[]; dilation: Formula };
  };
  /** A body force or source was given that is not the one the exact solution needs. */
  loadsOverridden: boolean;
  /** All that depends on t. */
  inTime: Set<Expression>;
  notices: Set<string>;
}

type FluidInput = Partial<Scenario['material']['networks'][number]>;

function readFluid(
  reader: Reader,
  { k, source, fluidWeight }: FluidInput,
  path: string,
): FluidData {
  const at = `${path}.k`;
  const mobility =
    k === undefined ? k : Array.isArray(k) ? reader.tensor(k, at) : reader.scalar(k, at);
  const entries = mobility?.components ?? [];
  if (entries.some(({ inTime }) => inTime))
    refuse(at, 'k may vary with x, y and z, but not with t.');
  if ((entries[0]?.value ?? 1) <= 0) refuse(at, 'k must be greater than 0.');
  return {
    k: mobility,
    source: source === undefined ? undefined : reader.scalar(source, `${path}.source`),
    fluidWeight: fluidWeight && reader.vector(fluidWeight, `${path}.fluidWeight`),
  };
}

function readExact(
  reader: Reader,
  { exact, material, axisymmetric, bodyForce: ownForce }: Scenario,
  { body, moduli }: Materials,
  fluids: FluidData[],
  zero: Formula,
) {
  if (!exact) return undefined;
  for (const { path, components } of ownForce ? [] : varyingIn(body)) {
    if (!operandsFirst(components).some(({ op }) => ['<', 'sign', 'field'].includes(op))) continue;
    refuse(
      path,
      'An exact solution needs a material without jumps. Give each part a region, and let the solution follow the regions.',
    );
  }
  const displacement = reader.vector(exact.displacement, 'exact.displacement');
  const pressures = reader.perNetwork(exact.pressure, 'exact.pressure').map((p) => p ?? zero);
  const networks = body.networks.map(({ alpha, storage, viscosity }, i) => ({
    viscosity: material.networks[i].viscosity ? viscosity!.components[0] : undefined,
    k: fluids[i].k!.components,
    alpha: alpha!.components[0],
    storage: storage!.components[0],
    transfer: body.transfer?.[i].map(({ components }) => components[0]) ?? [],
    fluidWeight: (fluids[i].fluidWeight ?? reader.vector(undefined, '')).components,
  }));
  const { bodyForce, sources, fluidForces, displacementGradient, slopes } = manufacture(
    reader.algebra,
    { ...moduli, networks, axisymmetric },
    displacement.components,
    pressures.map(({ components }) => components[0]),
  );
  const dry = { ...moduli, networks: [], axisymmetric };
  const elasticForce = manufacture(reader.algebra, dry, displacement.components, []).bodyForce;
  return {
    displacement,
    pressures,
    elasticBodyForce: { path: 'exact', components: elasticForce },
    displacementGradient: { path: 'exact.displacement', components: displacementGradient },
    slopes: {
      pressures: slopes.pressures.map((components) => ({ path: 'exact.pressure', components })),
      fluxes: slopes.fluxes.map((components) => ({ path: 'exact.pressure', components })),
      dilation: { path: 'exact.displacement', components: slopes.dilation },
    },
    bodyForce: { path: 'exact', components: bodyForce },
    fluidForces: fluidForces.map((components) => ({ path: 'exact', components })),
    sources: sources.map((source) => ({ path: 'exact', components: [source] })),
  };
}

function differs(given: Formula | undefined, needed: Formula): boolean {
  return given?.components.some((component, n) => component !== needed.components[n]) ?? false;
}

/** Without the mesh's dimension it can read only what is no vector, and takes any unit for a total. */
export function readerFor(scenario: Scenario, dimension?: number): Reader {
  const reader = new Reader(dimension ?? 0, {}, scenario.material.networks.length);
  reader.scope = scopeOf(scenario);
  reader.dimensionsAt = (path) => dimensionsAt(path, scenario.axisymmetric ? 3 : dimension);
  return reader;
}

export function readData(scenario: Scenario, dimension: number): ScenarioData {
  const { networks } = scenario.material;
  const reader = readerFor(scenario, dimension);
  const materials = readMaterials(reader, scenario);
  const zero = reader.scalar(0, '');
  const zeroVector = reader.vector(undefined, '');
  const fluids = scenario.material.networks.map((network, i) =>
    readFluid(reader, network, `material.networks.${i}`),
  );
  const exact = readExact(reader, scenario, materials, fluids, zero);
  const exactFor = (path: string) =>
    exact ?? refuse(path, 'The scenario has no `exact` solution to take this from. Give a value.');
  const pressures = (values: Scenario['initial']['pressure'], path: string) =>
    reader.perNetwork(values, path, (i) => exactFor(path).pressures[i]);

  const conditions = scenario.boundary.map((entry, n) =>
    readCondition(reader, entry, `boundary.${n}`, exactFor),
  );

  const { initial, pointSources = [] } = scenario;
  const bodyForce = scenario.bodyForce && reader.vector(scenario.bodyForce, 'bodyForce');
  const sourceOf = (i: number) => exact?.sources[i] ?? zero;
  return {
    algebra: reader.algebra,
    zero,
    materials,
    bodyForce: bodyForce ?? exact?.bodyForce ?? zeroVector,
    elasticBodyForce: bodyForce ?? exact?.elasticBodyForce ?? zeroVector,
    networks: fluids.map(({ k, source, fluidWeight }, i) => ({
      k: k!,
      source: source ?? sourceOf(i),
      fluidWeight:
        (networks[i].viscosity ? exact?.fluidForces[i] : undefined) ?? fluidWeight ?? zeroVector,
    })),
    regions: new Map(
      Object.entries(scenario.regions).map(([name, { networks = [] }]) => [
        name,
        networks.map((network, i) => readFluid(reader, network, `regions.${name}.networks.${i}`)),
      ]),
    ),
    conditions,
    pointRates: pointSources.map(({ rate }, n) =>
      reader.perNetwork(rate, `pointSources.${n}.rate`),
    ),
    initial: {
      stress: reader.tensor(
        initial.stress ?? new Array<number>(dimension).fill(0),
        'initial.stress',
      ),
      displacement:
        initial.displacement === 'exact'
          ? exactFor('initial.displacement').displacement
          : reader.vector(initial.displacement, 'initial.displacement'),
      pressures: pressures(initial.pressure, 'initial.pressure').map((p) => p ?? zero),
    },
    exact,
    inTime: reader.inTime,
    notices: reader.notices,
    loadsOverridden:
      differs(bodyForce, exact?.bodyForce ?? zeroVector) ||
      fluids.some(({ source, fluidWeight }, i) => {
        return differs(source, sourceOf(i)) || differs(fluidWeight, zeroVector);
      }),
  };
}
