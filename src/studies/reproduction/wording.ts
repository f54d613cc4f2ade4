// How the command line and the page write papers, settings and computed values.
import type { Paper } from './paper.ts';
import type { Label, Setting } from './table.ts';

/** "Adler et al. (2023)". */
export function shortCitation({ authors, year }: Paper): string {
  return `${authors.length > 2 ? `${authors[0]} et al.` : authors.join(' and ')} (${year})`;
}

export function authorList({ authors }: Paper): string {
  return new Intl.ListFormat('en-GB').format(authors);
}

export const citation = (paper: Paper) =>
  `${authorList(paper)}, ${paper.title}, ${paper.source} (${paper.year})`;

/** "Table 4.1", or "Orders" for a claim in the text. */
export function tableName(id: string): string {
  if (/^([A-Z]\.?)?\d/.test(id)) return `Table ${id}`;
  return id[0].toUpperCase() + id.slice(1).replaceAll('-', ' ');
}

/** "12 matching, 3 differing". */
export function tally(rows: { status: string }[]): string {
  const words = {
    matches: 'matching',
    trend: 'in trend',
    differs: 'differing',
    skipped: 'too large',
  };
  return Object.entries(words)
    .map(([status, word]) => [rows.filter((row) => row.status === status).length, word] as const)
    .flatMap(([count, word]) => (count > 0 ? `${count} ${word}` : []))
    .join(', ');
}

/** With the form of the printed value, and one more digit where that is no whole number. */
export function formatLike(printed: string, value: number): string {
  const [mantissa, exponent] = printed.toLowerCase().split('e');
  const decimals = mantissa.split('.')[1]?.length ?? 0;
  if (exponent !== undefined) return value.toExponential(decimals + 1).replace('e+', 'e');
  if (decimals === 0 && Number.isInteger(value)) return String(value);
  const fixed = value.toFixed(decimals === 0 && Math.abs(value) < 10 ? 2 : decimals + 1);
  const isUnreadable = Math.abs(value) >= 1e7 || (value !== 0 && Number(fixed) === 0);
  return isUnreadable ? value.toExponential(1).replace('e+', 'e') : fixed;
}

/** A parameter as one would type it: 0.499, 1e-6. */
export function formatLabel(label: Label): string {
  if (typeof label === 'string') return label;
  const rounded = Number(label.toPrecision(7));
  const [size, short] = [Math.abs(rounded), rounded.toExponential().replace('e+', 'e')];
  const isPlain =
    size === 0 || (size >= 0.01 && (size < 1e4 || short.length > String(rounded).length));
  return isPlain ? String(rounded) : short;
}

export const describeSetting = (setting: Setting, write = formatLabel) =>
  Object.entries(setting)
    .map(([name, label]) => `${name} = ${write(label)}`)
    .join(', ');

/** Why a row differs or has no value; otherwise empty. */
export const remarkOn = ({ cause, failure }: { cause?: string; failure?: string }) =>
  [failure, cause].filter(Boolean).join(' ');
