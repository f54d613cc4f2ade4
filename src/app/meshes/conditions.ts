// Boundary conditions seen one named boundary at a time, as the page shows them.
import type { Scenario } from '../../scenario/schema.ts';
import { formatNumber, subscript } from '../../io/figures/format.ts';

type Entry = Scenario['boundary'][number];
export type Condition = Omit<Entry, 'on'>;
export type Value = number | string;
/** One boundary, or all that overlap at some place. */
export type Names = string | string[];
type PerNetwork<T> = T | (T | null)[] | undefined;

/** One network's share of a condition. */
export interface Flow {
  pressure?: Value;
  flux?: Value;
  coefficient?: Value;
  outside?: Value;
  /** These are edited for the whole boundary, and `packFlows` leaves them alone. */
  rate?: Value;
  compliance?: number;
  source?: Value;
}

export const THE_REST = '*';
export const titleOfBoundary = (name: string) => (name === THE_REST ? 'Everywhere else' : name);

const namesOf = ({ on }: Entry) => [on].flat();
export const namesInUse = (boundary: Entry[]) => [...new Set(boundary.flatMap(namesOf))];

/** The groups for conditions that a scenario names itself. */
export const namedBy = ({ boundaries, interior, lines, vertices }: Scenario['mesh']) => ({
  ...boundaries,
  ...interior,
  ...lines,
  ...vertices,
});

/** As in the solver, a later entry replaces an earlier one's values but not with its nulls. */
export function conditionOn(boundary: Entry[], names: Names): Condition {
  const isMeant = (name: string) => [names].flat().includes(name);
  const merged: Record<string, unknown> = {};
  for (const entry of boundary.filter((one) => namesOf(one).some(isMeant))) {
    for (const [key, value] of Object.entries(entry)) {
      const earlier = merged[key];
      const under = (at: number) => (Array.isArray(earlier) ? earlier[at] : earlier) ?? null;
      merged[key] = Array.isArray(value) ? value.map((one, at) => one ?? under(at)) : value;
    }
  }
  delete merged.on;
  return merged;
}

/**
 * Replaces all that is said about `name`, and keeps what it shared with other boundaries. The
 * entry keeps its place, since the order decides where boundaries overlap.
 */
export function withCondition(boundary: Entry[], name: string, condition: Condition): Entry[] {
  const without = (entries: Entry[]) =>
    entries.flatMap((entry) => {
      if (!namesOf(entry).includes(name)) return [entry];
      const on = namesOf(entry).filter((other) => other !== name);
      return on.length > 0 ? [{ ...entry, on }] : [];
    });
  const given = Object.entries(condition).filter(([, value]) => value !== undefined);
  const own = given.length > 0 ? [{ on: name, ...Object.fromEntries(given) }] : [];
  const last = boundary.findLastIndex((entry) => namesOf(entry).includes(name));
  const place = last >= 0 ? last : name === THE_REST ? 0 : boundary.length;
  return [...without(boundary.slice(0, place)), ...own, ...without(boundary.slice(place))];
}

export function ofNetwork<T>(values: PerNetwork<T>, network: number): T | undefined {
  return (Array.isArray(values) ? values[network] : values) ?? undefined;
}

/** The shortest way to write one value per network. */
export function packNetworks<T>(values: (T | undefined)[]): PerNetwork<T> {
  return values.every((value) => value === values[0]) ? values[0] : values.map((v) => v ?? null);
}

export function flowOf(
  { pressure, flux, leakage, rate, windkessel, source }: Condition,
  network: number,
): Flow {
  const compliance = ofNetwork(windkessel?.compliance, network);
  return {
    compliance,
    rate: windkessel && compliance === undefined ? undefined : ofNetwork(rate, network),
    source: ofNetwork(source, network),
    pressure: ofNetwork(pressure, network),
    flux: ofNetwork(flux, network),
    coefficient: ofNetwork(leakage?.coefficient, network),
    outside: ofNetwork(leakage?.pressure, network),
  };
}

export function packFlows(flows: Flow[]): Condition {
  const pack = <Key extends keyof Flow>(key: Key) =>
    packNetworks<NonNullable<Flow[Key]>>(flows.map((flow) => flow[key] ?? undefined));
  const coefficient = pack('coefficient');
  return {
    pressure: pack('pressure'),
    flux: pack('flux'),
    leakage: coefficient === undefined ? undefined : { coefficient, pressure: pack('outside') },
  };
}

export const isHeld = (c: Condition) =>
  [c.displacement, c.normalDisplacement, c.tangentialDisplacement, c.plate].some(
    (value) => value !== undefined,
  );
export const isMechanical = (c: Condition) =>
  isHeld(c) ||
  c.traction !== undefined ||
  c.normalLoad !== undefined ||
  c.windkessel?.wall === true;
export const isLoaded = (c: Condition) =>
  [c.traction, c.normalLoad, c.plate?.force, c.force, c.windkessel?.wall].flat().some(Boolean);
export const hasReservoir = ({ rate, compliance }: Flow) => (rate ?? compliance) !== undefined;
export const isFlowGiven = (flow: Flow) =>
  (flow.pressure ?? flow.flux ?? flow.coefficient ?? flow.source) !== undefined ||
  hasReservoir(flow);
export const isOpen = (flow: Flow) => isFlowGiven(flow) && flow.flux !== 0;

/** What holds on a boundary, with what it takes from "*". */
export function inForce(boundary: Entry[], names: Names, networks: number) {
  const [own, rest] = [names, THE_REST].map((one) => conditionOn(boundary, one));
  return {
    solid: isMechanical(own) ? own : rest,
    flows: Array.from({ length: networks }, (_, i) =>
      flowOf(isFlowGiven(flowOf(own, i)) ? own : rest, i),
    ),
  };
}

const LONGEST_EXPRESSION = 14;

function brief(value: Value | null): string {
  if (typeof value !== 'string') return value === null ? 'free' : formatNumber(value);
  return value.length > LONGEST_EXPRESSION ? `${value.slice(0, LONGEST_EXPRESSION)}…` : value;
}

function describeDisplacement(displacement: NonNullable<Condition['displacement']>): string {
  if (displacement === 'exact') return 'exact u';
  if (displacement.every((value) => value === 0)) return 'clamped';
  return `u = (${displacement.map(brief).join(', ')})`;
}

function describeSolid(condition: Condition): string {
  const { displacement, normalDisplacement: normal, plate, traction, normalLoad } = condition;
  const parts = [
    displacement && describeDisplacement(displacement),
    normal !== undefined && (normal === 0 ? 'roller' : `u·n = ${brief(normal)}`),
    plate && `plate, force ${brief(plate.force)}`,
    condition.tangentialDisplacement === 0 && 'no sliding',
    traction?.some(Boolean) && `traction (${traction.map(brief).join(', ')})`,
    normalLoad && `load ${brief(normalLoad)}`,
    condition.force && `force (${condition.force.map(brief).join(', ')})`,
    condition.windkessel?.wall && 'wall',
  ];
  return parts.filter(Boolean).join(', ') || 'free';
}

function describeFlow(
  { pressure, flux, coefficient, rate, compliance, source }: Flow,
  index: string,
): string {
  if (compliance !== undefined) return `Windkessel${index}`;
  if (rate !== undefined) return `well${index} ${brief(rate)}`;
  if (source !== undefined) return `source${index} ${brief(source)}`;
  if (pressure !== undefined) return `p${index} = ${brief(pressure)}`;
  if (flux) return `flux${index} ${brief(flux)}`;
  return coefficient === undefined ? '' : `leaky${index}`;
}

/** Such as "roller, sealed" or "load 1000, p = 0". The words in `unsaid` are left out. */
export function describeBoundary(scenario: Scenario, names: Names, unsaid: string[] = []): string {
  const { solid, flows } = inForce(scenario.boundary, names, scenario.material.networks.length);
  const isAlike = new Set(flows.map((flow) => describeFlow(flow, ''))).size === 1;
  const fluid = isAlike
    ? [describeFlow(flows[0], '') || 'sealed']
    : flows.map((flow, i) => describeFlow(flow, subscript(i + 1)));
  return [describeSolid(solid), ...fluid]
    .filter((part) => part && !unsaid.includes(part))
    .join(', ');
}
