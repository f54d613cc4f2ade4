// k = permeability / viscosity = hydraulic conductivity / unit weight of the fluid.
import * as z from 'zod';
import { Algebra } from '../../expressions/algebra.ts';
import { dimensionOf, isSameDimension } from '../../expressions/dimensions.ts';
import { readMeasured } from '../../expressions/reader.ts';
import type { Scope } from '../../expressions/scope.ts';
import { refuse } from '../../refusals/errors.ts';
import { isRecord } from '../is-record.ts';
import { parseWith } from '../schema-issues.ts';
import { dimensionsAt, PERMEABILITY, VELOCITY } from './field-dimensions.ts';
import { tryMeasured, withPlainNumbers } from './plain-numbers.ts';

export const WATER = { viscosity: '1 cP', unitWeight: '9.81 kN/m3' };

const value = z.union([z.number(), z.string()], 'Give a number, or a value with its unit.');
const entries = z.union(
  [value, z.array(value), z.array(z.array(value))],
  'Give a value, a list of one per direction, or a matrix.',
);
const byPermeability = z.strictObject({ permeability: entries, viscosity: value.optional() });
const byConductivity = z.strictObject({ conductivity: entries, unitWeight: value.optional() });

/** The other ways to write k. */
export const mobilityQuotient = z.union([byPermeability, byConductivity]);

export type MobilityQuotient = z.output<typeof mobilityQuotient>;

type Value = z.output<typeof value>;
type Entries = Value | Entries[];
type Scoped = Required<Scope>;

/** A number, or an expression without units. */
function plain(given: Value, path: string, key: string, scope: Scoped): Value {
  if (typeof given === 'number') return given;
  const { value } = readMeasured(given, path, new Algebra(), scope, dimensionsAt(key));
  return value.value ?? withPlainNumbers(given, scope);
}

/** A bare k whose unit shows it to be a permeability or a conductivity is taken for one. */
function spelledOut(k: unknown, scope: Scoped) {
  if (isRecord(k)) return k;
  const texts = [k].flat(2).filter((entry) => typeof entry === 'string');
  const dimension = texts
    .map((text) => dimensionOf(tryMeasured(text, scope)?.measure ?? 'plain'))
    .find(Boolean);
  if (dimension && isSameDimension(dimension, PERMEABILITY)) return { permeability: k };
  return dimension && isSameDimension(dimension, VELOCITY) ? { conductivity: k } : undefined;
}

/** `base` is the material's own k of this network, whose fluid a region shares. */
function mobilityOf(k: unknown, base: unknown, path: string, scope: Scoped): unknown {
  const written = spelledOut(k, scope);
  if (!written) return k;
  const isConductivity = 'conductivity' in written;
  const [top, bottom] = isConductivity
    ? ['conductivity', 'unitWeight']
    : ['permeability', 'viscosity'];
  const schema = isConductivity ? byConductivity : byPermeability;
  const parts = parseWith(schema, written, { at: path }) as Record<string, Entries | undefined>;
  const fluid =
    parts[bottom] ?? Object(base)[bottom] ?? (isConductivity ? WATER.unitWeight : undefined);
  if (fluid === undefined) {
    const title = 'Take the viscosity of water';
    refuse(path, 'A permeability needs the fluid’s viscosity, since k is the one over the other.', {
      remedy: { title, changes: { [path]: { ...written, viscosity: WATER.viscosity } } },
    });
  }
  const divisor = plain(
    parseWith(value, fluid, { at: `${path}.${bottom}` }),
    `${path}.${bottom}`,
    bottom,
    scope,
  );
  if (Number(divisor) <= 0) refuse(`${path}.${bottom}`, 'This must be greater than 0.');
  const divided = (entry: Entries, at: string): Entries => {
    if (Array.isArray(entry)) return entry.map((each, n) => divided(each, `${at}.${n}`));
    const dividend = plain(entry, at, top, scope);
    const isNumeric = typeof dividend === 'number' && typeof divisor === 'number';
    return isNumeric
      ? Number((dividend / divisor).toPrecision(15))
      : `(${dividend}) / (${divisor})`;
  };
  return divided(parts[top]!, isRecord(k) ? `${path}.${top}` : path);
}

/** The unchecked scenario, with each k as a permeability over a viscosity. */
export function withMobilities(input: Record<string, unknown>, scope: Scoped) {
  const { material, stages } = input;
  const converted = (layer: unknown, path: string) => {
    if (!isRecord(layer) || !Array.isArray(layer.networks)) return layer;
    const networks = layer.networks.map((network, i) => {
      if (!isRecord(network) || network.k === undefined) return network;
      const base = Object(material).networks?.[i]?.k;
      return { ...network, k: mobilityOf(network.k, base, `${path}.networks.${i}.k`, scope) };
    });
    return { ...layer, networks };
  };
  const inLayers = (owner: Record<string, unknown>, at: string) => {
    const own = { ...owner, material: converted(owner.material, `${at}material`) };
    if (!isRecord(owner.regions)) return own;
    const layers = Object.entries(owner.regions).map(([name, layer]) => [
      name,
      converted(layer, `${at}regions.${name}`),
    ]);
    return { ...own, regions: Object.fromEntries(layers) };
  };
  const staged = Array.isArray(stages) && {
    stages: stages.map((stage, n) => (isRecord(stage) ? inLayers(stage, `stages.${n}.`) : stage)),
  };
  return { ...inLayers(input, ''), ...staged };
}
