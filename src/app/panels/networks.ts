import { setPath } from '../../scenario/edit.ts';
import { resolveScenario } from '../../scenario/resolve.ts';
import { MAX_NETWORKS, type Scenario, type ScenarioInput } from '../../scenario/schema.ts';
import { roundDown } from '../../io/figures/ticks.ts';
import { isSame } from '../state/options.ts';
import { refusalOf, setScenario, useScenario } from '../state/scenario.ts';
import { typicalModulus } from '../../scenario/values/typical.ts';
import { respelled } from '../../scenario/values/spelling.ts';

export const networkTitle = ({ name }: { name?: string }, position: number) =>
  name || `network ${position + 1}`;

/**
 * Brings all that is listed by network, outside `material.networks`, into line with a new list of
 * networks. `kept` holds their old positions. A position past the old list is a new network, which
 * has what `fuller` gives it, if anything.
 */
export function followNetworks(
  input: ScenarioInput,
  scenario: Scenario,
  kept: number[],
  fuller?: Scenario,
): ScenarioInput {
  const count = scenario.material.networks.length;
  const list = <T>(values: T, former?: T) =>
    Array.isArray(values)
      ? kept.map((i) => (i >= count && Array.isArray(former) ? former : values)[i] ?? null)
      : values;
  const matrix = <T>(rows?: T[][], former?: T[][]) =>
    rows && kept.map((i) => kept.map((j) => rows[i]?.[j] ?? former?.[i]?.[j] ?? 0));
  const { boundary, measured, pointSources, initial, exact, material, regions } = scenario;

  const sources = pointSources?.map((source) => {
    const former = fuller?.pointSources?.find(({ at }) => isSame(at, source.at));
    return { ...source, rate: list(source.rate, former?.rate) };
  });
  const conditions = boundary.map((entry, n) => {
    const former = [fuller?.boundary[n], ...(fuller?.boundary ?? [])].find((other) =>
      isSame(other?.on, entry.on),
    );
    return {
      ...entry,
      pressure: list(entry.pressure, former?.pressure),
      flux: list(entry.flux, former?.flux),
      rate: list(entry.rate, former?.rate),
      source: list(entry.source, former?.source),
      windkessel:
        entry.windkessel &&
        Object.fromEntries(
          Object.entries(entry.windkessel).map(([key, values]) => [
            key,
            list(values, Object(former?.windkessel)[key]),
          ]),
        ),
      leakage: entry.leakage && {
        coefficient: list(entry.leakage.coefficient, former?.leakage?.coefficient),
        pressure: list(entry.leakage.pressure, former?.leakage?.pressure),
      },
    };
  });
  const layers = Object.entries(regions).map(([name, region]) => {
    const former = fuller?.regions[name];
    const networkAt = (i: number) => (i < count ? region : former)?.networks?.[i] ?? {};
    const transfer = matrix(region.transfer, former?.transfer);
    return [name, { ...region, networks: region.networks && kept.map(networkAt), transfer }];
  });
  const readings = measured?.flatMap((entry) => {
    const network = kept.indexOf((entry.network ?? 1) - 1) + 1;
    if (entry.quantity.startsWith('u') || network === (entry.network ?? 1)) return entry;
    return network > 0 ? { ...entry, network } : [];
  });
  const changes: [path: string, before: unknown, after: unknown][] = [
    ['material.transfer', material.transfer, matrix(material.transfer, fuller?.material.transfer)],
    ['initial.pressure', initial.pressure, list(initial.pressure, fuller?.initial.pressure)],
    ['exact.pressure', exact?.pressure, list(exact?.pressure, fuller?.exact?.pressure)],
    ['pointSources', pointSources, sources],
    ['boundary', boundary, conditions],
    ['measured', measured, readings],
    ['regions', regions, Object.fromEntries(layers)],
  ];
  // What has not changed stays with the preset, whose exact solution then still holds.
  return changes.reduce((changed, [path, before, after]) => {
    const text = JSON.stringify(after);
    return text === JSON.stringify(before) ? changed : setPath(changed, path, JSON.parse(text));
  }, input);
}

/** By problem, the scenarios that networks were taken from, the latest first. */
const shortened = new Map<string, Scenario[]>();

/** The scenario that the next network was last seen in: an earlier one, or else the preset. */
function fullerThan(id: string, { preset, material: { networks } }: Scenario) {
  const candidates = [
    ...(shortened.get(id) ?? []),
    ...(preset ? [resolveScenario({ preset })] : []),
  ];
  return candidates.find(
    ({ material: { networks: more } }) =>
      more.length > networks.length && networks.every(({ name }, i) => name === more[i].name),
  );
}

/** Ten times less permeable than the last, so that they can be told apart, and of the same fluid. */
function newNetwork(scenario: Scenario) {
  const { networks } = scenario.material;
  const { k, alpha, storage, density, viscosity, fluidWeight } = networks[networks.length - 1];
  return {
    // It would take the name of a preset's first network.
    name: networks[0].name && `network ${networks.length + 1}`,
    k: typeof k === 'number' ? Number((k / 10).toPrecision(12)) : k,
    alpha,
    // Without storage, the pressures of sealed networks would be known only up to constants.
    storage: storage || roundDown(0.1 / typicalModulus(scenario)),
    density,
    viscosity,
    fluidWeight,
  };
}

/** Takes networks away, or adds them one by one. Throws a ScenarioError. */
function resized(id: string, input: ScenarioInput, count: number): ScenarioInput {
  const scenario = resolveScenario(input);
  const { length } = scenario.material.networks;
  if (length === count) return input;
  const fuller = fullerThan(id, scenario);
  const written = input.material?.networks ?? scenario.material.networks.map(() => ({}));
  const added = fuller?.material.networks[length] ?? newNetwork(scenario);
  const networks = [...written, JSON.parse(JSON.stringify(added))].slice(0, count);
  const listed = setPath(input, 'material.networks', networks);
  return resized(
    id,
    followNetworks(listed, respelled(scenario, input), [...networks.keys()], fuller),
    count,
  );
}

/** A network that was taken away comes back as it was, with its transfer and its conditions. */
export function setNetworkCount(count: number, gesture?: string): string | undefined {
  if (!Number.isInteger(count) || count < 1 || count > MAX_NETWORKS) {
    return `Use a whole number of networks from 1 to ${MAX_NETWORKS}.`;
  }
  const { id, input, scenario } = useScenario.getState();
  if (count < scenario.material.networks.length) {
    shortened.set(id, [scenario, ...(shortened.get(id) ?? [])]);
  }
  let next = input;
  return refusalOf(() => (next = resized(id, input, count))) ?? setScenario(next, gesture);
}
