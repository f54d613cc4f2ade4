// Numbers as people type them, in the page or between quotes in a file.
const MAX_LENGTH = 100;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/;
/** A hundred thousand in English, and a hundred in most of Europe. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
/** With a second comma or a point, the commas can only separate thousands. */
const GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+(,\d{3}|\.\d*)$/;
const TIMES_POWER = /[×x*·⋅]10\^/;

/** Numerator and denominator, in ASCII. A space between digits stays, unless it marks thousands. */
function partsOf(text: string): string[] {
  if (text.length > MAX_LENGTH) return [''];
  return text
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/(?<!\d) | (?!\d)| (?=\d{3}(?!\d))/g, '')
    .replace(/[⁺⁻⁰¹²³⁴-⁹]+/g, '^$&')
    .replace(/[⁰¹²³⁴-⁹]/g, (digit) => String(SUPERSCRIPTS.indexOf(digit)))
    .replace(/[−–⁻]/g, '-')
    .replaceAll('⁺', '+')
    .replaceAll('**', '^')
    .split('/');
}

function parseDecimal(text: string): number {
  if (AMBIGUOUS.test(text)) return NaN;
  const plain = (GROUPED.test(text) ? text.replaceAll(',', '') : text)
    .replace(/^([+-]?)10\^/, '$11e')
    .replace(TIMES_POWER, 'e')
    .replace(/e[({](.*)[)}]$/, 'e$1')
    .replace(',', '.');
  return DECIMAL.test(plain) ? Number(plain) : NaN;
}

/** Reads `0,499`, `1E-6`, `1×10^-6`, `2·10⁻³`, `100 000` or `1/64`, and nothing that has two readings. */
export function parseNumber(text: string): number | undefined {
  const parts = partsOf(text);
  // 1/2*10^3 is 500 as an expression, and 0.0005 as a fraction.
  if (parts.length > 2 || TIMES_POWER.test(parts[1] ?? '')) return undefined;
  const [numerator, denominator = 1] = parts.map(parseDecimal);
  const value = numerator / denominator;
  return Number.isFinite(value) ? value : undefined;
}

/** The question to ask if a comma may mark either thousands or decimals. */
export function commaQuestion(text: string): string | undefined {
  const part = partsOf(text).find((each) => AMBIGUOUS.test(each));
  if (!part) return undefined;
  const [thousands, decimals] = ['', '.'].map((mark) => Number(part.replace(',', mark)));
  return `Is ${part} meant as ${thousands} or as ${decimals}? Write it without the comma.`;
}
