import { powerOfTen } from './format.ts';

export interface Range {
  min: number;
  max: number;
}

export interface Ticks {
  ticks: { value: number; label: string }[];
  /** What the labels leave out, to be written beside the axis title: `× 10⁻³` or `× 10⁻⁶ + 1`. */
  note: string;
}

/** The largest of 1, 2 or 5 times a power of ten that does not exceed `value`. */
export function roundDown(value: number): number {
  const [mantissa, exponent] = value.toExponential(10).split('e').map(Number);
  return Number(`${mantissa >= 5 ? 5 : mantissa >= 2 ? 2 : 1}e${exponent}`);
}

function multiples({ min, max }: Range, step: number): number[] {
  const first = Math.ceil(min / step - 1e-9);
  const count = Math.floor(max / step + 1e-9) - first + 1;
  return Array.from({ length: count < 100 ? count : 0 }, (_, i) => (first + i) * step);
}

const decade = (value: number) => Math.floor(Math.log10(value) + 1e-9);

/** At most about `count` round values with short labels, however small or narrow the range. */
export function linearTicks(range: Range, count: number, smallestStep = 0): Ticks {
  const span = range.max - range.min;
  if (!(span > 0 && span < Infinity)) return { ticks: [], note: '' };
  const step = Math.max(smallestStep, roundDown((2 * span) / Math.max(count, 4)));
  const values = multiples(range, step);

  // Around 1 ± 1e-6 the labels would differ only in their last digit.
  const coarse = 10 ** (decade(span) + 1);
  const isNarrow = Math.abs(range.min) > 1000 * span;
  const offset = isNarrow ? Math.round((range.min + span / 2) / coarse) * coarse : 0;
  const largest = decade(Math.max(Math.abs(range.min - offset), Math.abs(range.max - offset)));
  const exponent = largest < -2 || largest > 3 ? largest : 0;
  const decimals = Math.max(0, exponent - decade(step));
  const label = (value: number) => {
    const scaled = Number(((value - offset) / 10 ** exponent).toFixed(decimals));
    return scaled === 0 ? '0' : scaled.toFixed(decimals).replace('-', '−');
  };
  const note = [
    exponent ? `× ${powerOfTen(exponent)}` : '',
    offset ? `${offset < 0 ? '−' : '+'} ${Number(Math.abs(offset).toPrecision(15))}` : '',
  ];
  return {
    ticks: values.map((value) => ({ value, label: label(value) })),
    note: note.join(' ').trim(),
  };
}

/** Whole powers of ten, for a range of positive values. */
export function logTicks({ min, max }: Range, count: number): Ticks {
  const exponents = { min: Math.log10(min), max: Math.log10(max) };
  const step = Math.max(1, Math.ceil((exponents.max - exponents.min) / Math.max(count, 2)));
  const ticks = multiples(exponents, step).map((e) => ({ value: 10 ** e, label: powerOfTen(e) }));
  return { ticks, note: '' };
}

export function titleWithNote(title: string, { note }: Ticks): string {
  return note ? `${title}  (${note})` : title;
}
