// Units as people write them, and their sizes in the units of a scenario.
import { DIMENSIONLESS, LENGTH, PRESSURE, TIME, timesPower, type Dimension } from './dimensions.ts';
import { parseNumber } from './numbers.ts';

export interface Unit {
  /** In SI units. */
  size: number;
  dimension: Dimension;
}

/** The sizes, in Pa, m and s, of the pressure, length and time that plain numbers count. */
export type UnitSystem = readonly [number, number, number];
export const SI: UnitSystem = [1, 1, 1];

const [DAY, FOOT, POUND, GRAVITY, ATMOSPHERE] = [86400, 0.3048, 0.45359237, 9.80665, 101325];
const [YEAR, INCH, POUND_FORCE] = [365.25 * DAY, 0.0254, POUND * GRAVITY];
const DARCY = 1e-7 / ATMOSPHERE;

/** Spellings of one unit are parted by spaces. */
const SIZES: [Dimension, Record<string, number>][] = [
  [DIMENSIONLESS, { '%': 0.01 }],
  [LENGTH, { 'm metre metres meter meters': 1, km: 1e3, dm: 0.1, cm: 0.01, mm: 1e-3 }],
  [LENGTH, { µm: 1e-6, nm: 1e-9, 'ft feet': FOOT, 'in inch': INCH }],
  [TIME, { 's sec secs second seconds': 1, 'ms msec': 1e-3, µs: 1e-6 }],
  [TIME, { 'min mins minute minutes': 60, 'h hr hrs hour hours': 3600, 'd day days': DAY }],
  [TIME, { 'wk week weeks': 7 * DAY, 'month months': YEAR / 12, 'a y yr yrs year years': YEAR }],
  [TIME, { 'ka kyr': 1e3 * YEAR, 'Ma Myr': 1e6 * YEAR }],
  [[0, 0, -1], { Hz: 1 }],
  [PRESSURE, { mPa: 1e-3, 'Pa pascal pascals': 1, hPa: 100, kPa: 1e3, MPa: 1e6, GPa: 1e9 }],
  [PRESSURE, { mbar: 100, bar: 1e5, kbar: 1e8, atm: ATMOSPHERE, Torr: ATMOSPHERE / 760 }],
  [PRESSURE, { mmHg: 133.322387415, mmH2O: GRAVITY, cmH2O: 10 * GRAVITY, mH2O: 1e3 * GRAVITY }],
  [PRESSURE, { psi: POUND_FORCE / INCH ** 2, ksi: (1e3 * POUND_FORCE) / INCH ** 2 }],
  [PRESSURE, { psf: POUND_FORCE / FOOT ** 2, ksf: (1e3 * POUND_FORCE) / FOOT ** 2 }],
  [[1, 2, 0], { dyn: 1e-5, mN: 1e-3, N: 1, kN: 1e3, MN: 1e6, GN: 1e9, lbf: POUND_FORCE }],
  [[1, 1, 2], { g: 1e-3, kg: 1, 't Mg tonne': 1e3, lb: POUND }],
  [[0, 3, 0], { 'L l litre litres': 1e-3, 'mL ml cc': 1e-6, 'µL µl': 1e-9, bbl: 9702 * INCH ** 3 }],
  [[0, 2, 0], { 'D darcy': DARCY, 'mD md': 1e-3 * DARCY, µD: 1e-6 * DARCY, nD: 1e-9 * DARCY }],
  [[1, 0, 1], { 'cP cp': 1e-3, P: 0.1 }],
];

const UNITS = new Map(
  SIZES.flatMap(([dimension, sizes]) =>
    Object.entries(sizes).flatMap(([spellings, size]) =>
      spellings.split(' ').map((symbol) => [symbol, { size, dimension }] as const),
    ),
  ),
);

const unitNamed = (symbol: string) => UNITS.get(symbol.replace(/^[uμ]/, 'µ'));

/** The known symbols that differ from this one in capitals only. */
export const unitsLike = (symbol: string) =>
  [...UNITS.keys()].filter((own) => own.toLowerCase() === symbol.toLowerCase());

export const UNIT_SYMBOL = /[cm]?mH[2₂]O|\p{L}+|%/gu;
const FACTOR = new RegExp(
  String.raw`([\s*·⋅./(]*)(${UNIT_SYMBOL.source})(?:\^?([-+]?\d)|\^\(([-+]?\d)\))?\s*(\)?)`,
  'uy',
);

/** Reads `kN/m3`, `m²/(Pa·s)`, `m s^-1` or `1/MPa`. All that follows a slash divides. */
export function parseUnit(written: string): Unit | undefined {
  if (written.length > 60) return undefined;
  const text = written
    .normalize('NFKC')
    .trim()
    .replaceAll('−', '-')
    .replaceAll('**', '^')
    .replace(/(?<=m) (?=Hg|H2O)|\.$/g, '')
    .replace(/^1\s*(?=\/)/, '');
  if (!/^[\p{L}%/]/u.test(text) || text.split('(').length !== text.split(')').length) {
    return undefined;
  }
  let [size, dimension, sign] = [1, DIMENSIONLESS, 1];
  for (FACTOR.lastIndex = 0; FACTOR.lastIndex < text.length;) {
    const [, connector, symbol, bare, enclosed, closing] = FACTOR.exec(text) ?? [];
    const unit = symbol && unitNamed(symbol);
    if (!unit) return undefined;
    if (connector.includes('/')) sign = -1;
    const power = sign * Number(bare ?? enclosed ?? 1);
    size = power < 0 ? size / unit.size ** -power : size * unit.size ** power;
    dimension = timesPower(dimension, unit.dimension, power);
    if (closing) sign = 1;
  }
  return { size, dimension };
}

/** Drops the rounding of a conversion, so that 0.3 mm is the same number as 0.0003. */
const tidy = (value: number) => Number(value.toPrecision(15));

const sizeIn = (system: UnitSystem, dimension: Dimension) =>
  system.reduce((all, base, n) => all * base ** dimension[n], 1);

/** So many of a unit, as a plain number of the system. */
export function convert(amount: number, { size, dimension }: Unit, system: UnitSystem): number {
  const own = sizeIn(system, dimension);
  return size === own ? amount : tidy((amount * size) / own);
}

export function convertAll(amounts: Float64Array, { size, dimension }: Unit, system: UnitSystem) {
  const own = sizeIn(system, dimension);
  return size === own ? amounts : amounts.map((amount) => (amount * size) / own);
}

const QUANTITY =
  /^(.*?[\d.⁰¹²³⁴-⁹])\s*((?:(?<=\s)1\s*)?\/\s*\(?\p{L}.*|(?![eEx][-+−]?\d)[\p{L}%].*)$/u;

/** Reads a text that is one number and its unit, such as `2,5 MPa` or `1×10⁻⁹ 1/Pa`. */
export function quantityIn(
  text: string,
): { amount: number; symbol: string; unit: Unit } | undefined {
  const [, digits, symbol] = (text.length < 200 && QUANTITY.exec(text.trim())) || [];
  const [amount, unit] = digits ? [parseNumber(digits), parseUnit(symbol)] : [];
  return amount === undefined || !unit ? undefined : { amount, symbol, unit };
}
