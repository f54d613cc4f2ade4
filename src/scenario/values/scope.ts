// What a scenario's `units`, `constants` and `tables` give to its expressions.
import { Algebra } from '../../expressions/algebra.ts';
import { isSameDimension, LENGTH, PRESSURE, TIME } from '../../expressions/dimensions.ts';
import { isReserved } from '../../expressions/parse.ts';
import { readMeasured } from '../../expressions/reader.ts';
import type { Measured, Scope } from '../../expressions/scope.ts';
import { parseUnit, type UnitSystem } from '../../expressions/units.ts';
import { refuse } from '../../refusals/errors.ts';
import type { NamedData } from './schema.ts';
import { tableOf, type WithTables } from './tables.ts';

const MAX_NAMES = 100;

/** Expressions know the base material by these names. */
export const MATERIAL_NAMES = ['E', 'nu', 'mu', 'lambda'];

export function unitSystemOf({ units = {} }: NamedData): UnitSystem {
  const size = (key: keyof typeof units, dimension: typeof TIME, examples: string) => {
    if (units[key] === undefined) return 1;
    const unit = parseUnit(units[key]);
    if (unit && isSameDimension(unit.dimension, dimension)) return unit.size;
    return refuse(
      `units.${key}`,
      `"${units[key]}" is no unit of ${key}. Use one such as ${examples}.`,
    );
  };
  return [
    size('pressure', PRESSURE, 'Pa, kPa or mmHg'),
    size('length', LENGTH, 'm, mm or ft'),
    size('time', TIME, 's, h or d'),
  ];
}

/** Why a constant or a table cannot have this name, if it cannot. */
export function nameFault(name: string): string | undefined {
  if (!/^[\p{L}_][\p{L}\w]{0,39}$/u.test(name) || name === '__proto__') {
    return 'A name is up to 40 letters, digits and _, and starts with a letter, such as q or load_2.';
  }
  const isMaterial = MATERIAL_NAMES.includes(name);
  if (!isMaterial && !isReserved(name) && name !== 'exact') return undefined;
  const meaning = isMaterial ? 'stands for the material’s own value' : 'has a meaning';
  return `"${name}" already ${meaning} in expressions. Choose another name, such as ${name}0.`;
}

function checkNames({ constants = {}, tables = {} }: NamedData): void {
  for (const [key, named] of Object.entries({ constants, tables })) {
    if (Object.keys(named).length > MAX_NAMES) refuse(key, `Give at most ${MAX_NAMES}.`);
    for (const name of Object.keys(named)) {
      const isTaken = key === 'tables' && Object.hasOwn(constants, name);
      const fault = isTaken ? 'A constant has this name too. Rename one of them.' : nameFault(name);
      if (fault) refuse(`${key}.${name}`, fault);
    }
  }
}

/** The words of an expression that may be names. What directly follows a number is a unit. */
export const NAMES =
  /field\s*\([^()]*\)|(?<![\p{L}\w.]|(?<![\p{L}_]\w*)[\d.]\s*(?:\p{L}+(?:\^?-?\d)?\/)*)[\p{L}_][\p{L}\w]*/gu;

export const namesIn = (text: string): string[] => text.slice(0, 2000).match(NAMES) ?? [];

/** A constant may use any other, in any order. */
function constantsOf({ constants = {} }: NamedData, units: UnitSystem) {
  const names = new Map<string, Measured<number>>();
  function define(name: string, users: string[]): void {
    if (names.has(name)) return;
    const [given, path] = [constants[name], `constants.${name}`];
    if (typeof given === 'number')
      return void names.set(name, { value: given, measure: 'unknown' });
    const chain = [...users, name];
    if (users.includes(name)) {
      refuse(path, `This is defined by itself: ${chain.join(' → ')}. Give one of them a number.`);
    }
    for (const used of namesIn(given)) if (Object.hasOwn(constants, used)) define(used, chain);
    const { value, measure } = readMeasured(given, path, new Algebra(), { names, units });
    if (value.value === undefined)
      refuse(path, 'A constant cannot depend on x, y, z or t. Write that where it is used.');
    const hasUnit = typeof measure === 'object';
    names.set(name, {
      value: value.value,
      measure: hasUnit ? { ...measure, isLiteral: false } : 'unknown',
    });
  }
  for (const name of Object.keys(constants)) define(name, []);
  return names;
}

export function scopeOf(data: NamedData & WithTables): Required<Scope> {
  checkNames(data);
  const units = unitSystemOf(data);
  const scope = { names: constantsOf(data, units), units };
  const tables = Object.keys(data.tables ?? {}).map(
    (name) => [name, tableOf(data, name, scope)] as const,
  );
  return { ...scope, tables: new Map(tables) };
}
