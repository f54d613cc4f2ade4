/** Stands for a value that does not exist. */
export const MISSING = '–';

const withMinus = (text: string) => text.replace('-', '−');

function superscript(exponent: number): string {
  return String(exponent).replace(/./g, (c) => (c === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(c)]));
}

export function subscript(index: number): string {
  return String(index).replace(/./g, (c) => '₀₁₂₃₄₅₆₇₈₉'[Number(c)]);
}

export function powerOfTen(exponent: number): string {
  return `10${superscript(exponent)}`;
}

/** For reading: `0.0571`, `2.46 × 10⁻³`. Zeros after the last digit are dropped. */
export function formatNumber(value: number | undefined, digits = 3): string {
  if (value === undefined || !Number.isFinite(value)) return MISSING;
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size === 0 || (size >= 0.01 && size < 1e5)) return withMinus(String(rounded));
  const [mantissa, exponent] = rounded.toExponential().split('e');
  return `${withMinus(mantissa)} × ${powerOfTen(Number(exponent))}`;
}

/** For editing: plain characters that read back as the same number. */
export function formatInput(value: number): string {
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 0.001 && size < 1e6);
  return plain ? String(value) : value.toExponential().replace('e+', 'e');
}

const counts = new Intl.NumberFormat('en-US');

export function formatCount(value: number): string {
  return counts.format(value);
}

/** A share too small to read well in per cent is written as a plain ratio. */
export function formatPercent(share: number): string {
  const readsWell = share >= 1e-4 && share < 100;
  return readsWell ? `${formatNumber(100 * share, 2)} %` : formatNumber(share, 2);
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${formatNumber(1000 * seconds, 2)} ms` : `${formatNumber(seconds)} s`;
}
