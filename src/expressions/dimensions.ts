// Physical dimensions, and what can be told about that of an expression.
import { ExpressionError } from './error.ts';

/** The powers of pressure, length and time. A mass is Pa·m·s². */
export type Dimension = readonly [number, number, number];

export const DIMENSIONLESS: Dimension = [0, 0, 0];
export const PRESSURE: Dimension = [1, 0, 0];
export const LENGTH: Dimension = [0, 1, 0];
export const TIME: Dimension = [0, 0, 1];

/** The dimension of a·bᵖ. */
export const timesPower = (a: Dimension, b: Dimension, p: number): Dimension => [
  a[0] + p * b[0],
  a[1] + p * b[1],
  a[2] + p * b[2],
];

export const isSameDimension = (a: Dimension, b: Dimension) =>
  a.every((power, n) => Math.abs(power - b[n]) < 1e-9);

/** What the manual calls each, and a value to show as an example. */
const KNOWN: [Dimension, string, string][] = [
  [DIMENSIONLESS, 'a pure number', '0.3'],
  [PRESSURE, 'a pressure', '5 MPa'],
  [LENGTH, 'a length', '2.5 m'],
  [TIME, 'a time', '30 d'],
  [[0, 2, 0], 'an area', '150 mD'],
  [[0, 3, 0], 'a volume', '2 mL'],
  [[0, 1, -1], 'a velocity', '1e-8 m/s'],
  [[0, 1, -2], 'an acceleration', '9.81 m/s2'],
  [[0, 0, -1], 'a rate', '1e-6 /s'],
  [[0, 2, -1], 'a flow per thickness', '0.02 m2/s'],
  [[0, 3, -1], 'a flow', '20 L/s'],
  [[1, 0, 1], 'a viscosity', '1 cP'],
  [[1, -2, 2], 'a density', '2000 kg/m3'],
  [[1, -1, 0], 'a force per volume', '20 kN/m3'],
  [[1, 1, 0], 'a force per thickness', '50 kN/m'],
  [[1, 2, 0], 'a force', '50 kN'],
  [[-1, 0, 0], 'a compressibility', '1e-4 /MPa'],
  [[-1, 3, 0], 'a compliance', '1 mL/mmHg'],
  [[-1, 2, 0], 'a compliance per thickness', '1e-9 m2/Pa'],
  [[1, -3, 1], 'a resistance to flow', '10 mmHg min/mL'],
  [[-1, 2, -1], 'a permeability over a viscosity', '1e-9 m2/(Pa s)'],
  [[-1, 1, -1], 'a velocity per pressure', '1e-9 m/(Pa s)'],
  [[-1, 0, -1], 'a rate per pressure', '1e-6 /(Pa s)'],
];

function inBaseUnits(dimension: Dimension): string {
  const factor = (symbol: string, power: number) => (power === 1 ? symbol : `${symbol}^${power}`);
  return ['Pa', 'm', 's']
    .flatMap((symbol, n) => (dimension[n] ? factor(symbol, dimension[n]) : []))
    .join(' ');
}

const knownAs = (dimension: Dimension) => KNOWN.find(([own]) => isSameDimension(own, dimension));

export const nameOfDimension = (dimension: Dimension) =>
  knownAs(dimension)?.[1] ?? `a quantity in ${inBaseUnits(dimension)}`;

export const exampleOf = (dimension: Dimension) =>
  knownAs(dimension)?.[2] ?? `1 ${inBaseUnits(dimension)}`;

/**
 * A plain number may stand for a value in the scenario's units, as in t / 86400, so an expression
 * that has one often has no dimension that could be checked.
 */
export type Measure =
  | 'plain'
  | 'unknown'
  | {
      dimension: Dimension;
      /** Some unit was given, so a mismatch is a mistake. */
      hasUnit: boolean;
      /** It holds no name, so plain numbers beside it are mere factors. */
      isLiteral: boolean;
    };

export const dimensionOf = (measure: Measure) =>
  typeof measure === 'object' && measure.hasUnit ? measure.dimension : undefined;

function common(a: Measure, b: Measure): Measure {
  if (typeof a === 'string' || typeof b === 'string') {
    return [a, b].find(dimensionOf) ?? (a === b ? a : 'unknown');
  }
  const hasUnit = a.hasUnit || b.hasUnit;
  if (isSameDimension(a.dimension, b.dimension)) {
    return { dimension: a.dimension, hasUnit, isLiteral: a.isLiteral && b.isLiteral };
  }
  if (!hasUnit) return 'unknown';
  const [first, second] = [a.dimension, b.dimension].map(nameOfDimension);
  throw new ExpressionError(`This adds or compares ${first} and ${second}. Check their units.`);
}

function product(a: Measure, b: Measure, power: number): Measure {
  if (a === 'unknown' || b === 'unknown') return 'unknown';
  if (a === 'plain' && b === 'plain') return 'plain';
  const [first, second] = [a, b].map((factor) =>
    factor === 'plain' ? { dimension: DIMENSIONLESS, hasUnit: false, isLiteral: true } : factor,
  );
  const isLiteral = first.isLiteral && second.isLiteral;
  if (!isLiteral && (a === 'plain' || b === 'plain')) return 'unknown';
  const dimension = timesPower(first.dimension, second.dimension, power);
  return { dimension, hasUnit: first.hasUnit || second.hasUnit, isLiteral };
}

function raised(base: Measure, power: number | undefined): Measure {
  if (typeof base === 'string') return base;
  if (power === undefined) return 'unknown';
  return { ...base, dimension: timesPower(DIMENSIONLESS, base.dimension, power) };
}

/** The measure of op(a, b). `exponent` is b's value, if it is constant. */
export function measureOf(op: string, [a, b]: Measure[], exponent?: number): Measure {
  if (['+', '-', 'min', 'max'].includes(op)) return common(a, b);
  if (op === '*' || op === '/') return product(a, b, op === '*' ? 1 : -1);
  if (op === '^' || op === 'sqrt') return raised(a, op === '^' ? exponent : 0.5);
  if (op === 'abs') return a;
  if (op === '<' || op === 'atan2') common(a, b);
  return 'plain';
}

/** Why a value does not suit a field that takes one of these dimensions, if it does not. */
export function mismatch(text: string, measure: Measure, wanted: Dimension[]): string | undefined {
  const given = dimensionOf(measure);
  if (!given || wanted.some((own) => isSameDimension(own, given))) return undefined;
  const needed = wanted.map(nameOfDimension).join(' or ');
  const example = wanted[0].some(Boolean)
    ? `Write it like "${exampleOf(wanted[0])}"`
    : 'Leave the unit out';
  const remedy = /[\s)]\*|\*[\s(\p{L}]/u.test(text) ? 'Give each factor its unit' : example;
  return `"${text}" is ${nameOfDimension(given)}, but this must be ${needed}. ${remedy}.`;
}
