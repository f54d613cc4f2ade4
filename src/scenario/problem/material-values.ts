// A material's values as formulas, and the ranges in which they must lie.
import type { Algebra, Expression } from '../../expressions/algebra.ts';
import type { Formula, Reader } from '../../expressions/reader.ts';
import { refuse } from '../../refusals/errors.ts';
import type { Scenario } from '../schema.ts';
import { isReserved } from '../../expressions/parse.ts';

type Range = { holds(value: number): boolean; rule: string };

const positive = (name: string): Range => ({
  holds: (value) => value >= 1e-50 && value <= 1e50,
  rule: `${name} must be greater than 0`,
});
const nonNegative = (name: string): Range => ({
  holds: (value) => value >= 0 && value <= 1e50,
  rule: `${name} must be 0 or more`,
});

export const RANGES = {
  E: positive('E'),
  nu: { holds: (nu) => nu > -1 && nu < 0.5, rule: 'ν must be greater than −1 and less than 0.5' },
  density: nonNegative('The density'),
  alpha: nonNegative('α'),
  storage: nonNegative('The storage'),
  viscosity: nonNegative('The viscosity'),
  transfer: nonNegative('The transfer coefficient'),
  k: positive('k'),
} satisfies Record<string, Range>;

/** Absent for what is off the diagonal of a tensor. */
export type MaterialValue = Formula & { range?: Range };

type Values<Key extends string> = Partial<Record<Key, MaterialValue>>;

/** The values that the whole body or a region gives, but for k, which needs the mesh's dimension. */
export interface MaterialLayer extends Values<'E' | 'nu' | 'density'> {
  networks: Values<'alpha' | 'storage' | 'density' | 'viscosity'>[];
  transfer?: MaterialValue[][];
}

/** As `lame`, for values that may vary. */
export function lameOf(algebra: Algebra, E: Expression, nu: Expression) {
  const of = algebra.apply.bind(algebra);
  const twice = of('*', 2, nu);
  return {
    mu: of('/', E, of('+', 2, twice)),
    lambda: of('/', of('*', E, nu), of('*', of('+', 1, nu), of('-', 1, twice))),
  };
}

function readValue(reader: Reader, given: number | string, path: string, range: Range) {
  const word = /^\s*(\p{L}*)\s*$/u.exec(String(given))?.[1];
  if (word !== undefined && !isReserved(word) && !reader.scope.names.has(word)) {
    refuse(
      path,
      `"${word}" is not a number. Give one, a constant, an expression in x, y and z, or field(name).`,
    );
  }
  const formula = reader.scalar(given, path);
  const [{ inTime, value }] = formula.components;
  if (inTime)
    refuse(path, 'A material may vary with x, y and z, but not with t. Change it between stages.');
  if (value !== undefined && !range.holds(value))
    refuse(path, `This is ${value}, but ${range.rule}.`);
  return { ...formula, range };
}

function readLayer(
  reader: Reader,
  layer: Scenario['regions'][string],
  path: string,
): MaterialLayer {
  const read = <Key extends keyof typeof RANGES>(
    own: Partial<Record<Key, number | string>>,
    at: string,
    keys: Key[],
  ) =>
    Object.fromEntries(
      keys.map((key) => [
        key,
        own[key] === undefined
          ? undefined
          : readValue(reader, own[key], `${at}.${key}`, RANGES[key]),
      ]),
    ) as Values<Key>;
  return {
    ...read(layer, path, ['E', 'nu', 'density']),
    networks: (layer.networks ?? []).map((network, i) =>
      read(network, `${path}.networks.${i}`, ['alpha', 'storage', 'density', 'viscosity']),
    ),
    transfer: layer.transfer?.map((row, i) =>
      row.map((rate, j) => readValue(reader, rate, `${path}.transfer.${i}.${j}`, RANGES.transfer)),
    ),
  };
}

/** Also gives the reader the names E, nu, mu and lambda, for the whole body's values. */
export function readMaterials(reader: Reader, { material, regions }: Scenario) {
  const [E, nu] = (['E', 'nu'] as const).map(
    (key) => readValue(reader, material[key], `material.${key}`, RANGES[key]).components[0],
  );
  const moduli = lameOf(reader.algebra, E, nu);
  const names = Object.entries({ E, nu, ...moduli }).map(
    ([name, value]) => [name, { value, measure: 'unknown' }] as const,
  );
  reader.scope = { ...reader.scope, names: new Map([...names, ...reader.scope.names]) };
  const own = Object.entries(regions).map(
    ([name, layer]) => [name, readLayer(reader, layer, `regions.${name}`)] as const,
  );
  return { moduli, body: readLayer(reader, material, 'material'), regions: new Map(own) };
}

export type Materials = ReturnType<typeof readMaterials>;

/** The values of a layer that change from place to place. */
export function varyingIn({ E, nu, networks, transfer = [] }: MaterialLayer): MaterialValue[] {
  const ofFluids = networks.flatMap(({ alpha, storage, viscosity }) => [alpha, storage, viscosity]);
  return [E, nu, ...ofFluids, ...transfer.flat()].flatMap((own) =>
    own?.components[0].inSpace ? own : [],
  );
}
