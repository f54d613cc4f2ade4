// How studies write orders, mesh sizes and parameters.
import { formatInput, formatNumber, MISSING, powerOfTen } from './format.ts';

export const formatOrder = (order?: number) =>
  order
    ?.toFixed(2)
    .replace(/^-(?=0\.00)/, '')
    .replace('-', '−') ?? MISSING;

export function formatSize(size: number): string {
  return size < 1 && Number.isInteger(Math.log2(size)) ? `1/${1 / size}` : formatNumber(size);
}

/** The value of a parameter, in full: ν = 0.49999 must not be rounded. */
export function formatParameter(value: unknown): string {
  if (Array.isArray(value)) return value.map(formatParameter).join('×');
  if (typeof value !== 'number') return typeof value === 'string' ? value : JSON.stringify(value);
  const exponent = Math.log10(value);
  if (Number.isInteger(exponent) && Math.abs(exponent) > 1) return powerOfTen(exponent);
  const text = formatInput(Number(value.toPrecision(8)));
  return text.includes('e') ? formatNumber(value) : text;
}
