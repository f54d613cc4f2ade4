import type { FieldView } from '../../run/events.ts';
import { subscript } from '../../io/figures/format.ts';
import type { Range } from '../../io/figures/ticks.ts';
import type { Frame } from '../state/run.ts';
import { ESTIMATED_ERROR } from './extras.ts';
import { measureOfStress, stressMeasures } from './stress.ts';

/** What is coloured: the values of a scalar field, the lengths of a vector field. */
export function scalarsOf({ values, components }: FieldView): Float64Array {
  if (components === 1) return values;
  const lengths = new Float64Array(values.length / components);
  for (let i = 0; i < lengths.length; i++) {
    let sum = 0;
    for (let at = components * i; at < components * (i + 1); at++) sum += values[at] ** 2;
    lengths[i] = Math.sqrt(sum);
  }
  return lengths;
}

const knownRanges = new WeakMap<FieldView, Range>();

/** Of `scalarsOf`, passing over missing values. Lengths start at zero. */
export function rangeOf(field: FieldView): Range {
  let range = knownRanges.get(field);
  if (range) return range;
  range = { min: field.components > 1 ? 0 : Infinity, max: -Infinity };
  const absent = field.absent?.[field.location];
  const own = absent ? scalarsOf(field).filter((_, n) => !absent[n]) : scalarsOf(field);
  const between = scalarsOf({ ...field, values: field.midpoints ?? new Float64Array() });
  // Edges without fluid are not marked, but hold zeros.
  for (const values of [own, absent ? between.filter((value) => value !== 0) : between]) {
    for (const value of values) {
      if (value < range.min) range.min = value;
      if (value > range.max) range.max = value;
    }
  }
  knownRanges.set(field, range);
  return range;
}

export function findField(frame: Frame | undefined, name: string): FieldView | undefined {
  const named = (wanted: string) => frame?.fields.find((field) => field.name === wanted);
  if (!stressMeasures.has(name)) return named(name);
  const stress = named('effectiveStress');
  return stress && measureOfStress(stress, name);
}

/** What to list under the pointer: the unknowns, and the field that is drawn. */
export function fieldsToRead({ fields }: Frame, drawn: FieldView): FieldView[] {
  const unknowns = fields.filter((field) => field.name === 'u' || field.network !== undefined);
  return [...new Set([...unknowns, drawn])];
}

/** One range for all times, so that playing shows a field grow or decay. */
export function rangeOver(frames: Frame[], name: string): Range {
  const total = { min: Infinity, max: -Infinity };
  for (const frame of frames) {
    const field = findField(frame, name);
    if (!field) continue;
    const { min, max } = rangeOf(field);
    total.min = Math.min(total.min, min);
    total.max = Math.max(total.max, max);
  }
  return total;
}

/** `u`, `p` and `w`, with the network as a subscript where there are several. */
export function symbolOf({ name, network }: FieldView, networks: number): string {
  if (name === 'volumetricStrain') return 'div u';
  if (name === 'totalPressure') return 'ξ';
  if (name === 'indicator') return 'Ξ';
  if (name === 'massDefect') return 'δm';
  if (name === ESTIMATED_ERROR) return 'e';
  if (network === undefined) return stressMeasures.get(name)?.symbol ?? name;
  return name.replace(/\d+$/, networks > 1 ? subscript(network + 1) : '');
}

export function quantityOf({ name, quantity }: FieldView): string {
  if (name === 'volumetricStrain') return 'volumetric strain';
  if (name === 'totalPressure') return 'total pressure';
  if (name === 'massDefect') return 'relative mass defect';
  return stressMeasures.get(name)?.quantity ?? quantity;
}

export function titleOf(field: FieldView, networks: number): string {
  const symbol = symbolOf(field, networks);
  const words = quantityOf(field);
  const quantity = words[0].toUpperCase() + words.slice(1);
  const sign = symbol.startsWith('σ') ? ', tension positive' : '';
  return `${quantity} ${field.components > 1 ? `|${symbol}|` : symbol}${sign}`;
}
