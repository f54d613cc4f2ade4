// Cuts an expression into tokens. A number and its unit are one, so t / 30 d is t / (30 d).
import { VARIABLES } from './algebra.ts';
import { ExpressionError } from './error.ts';
import type { Scope } from './scope.ts';
import { parseUnit, quantityIn, UNIT_SYMBOL, unitsLike, type Unit } from './units.ts';

export interface Token {
  /** In the one spelling that the parser knows. */
  text: string;
  written: string;
  index: number;
  unit?: Unit;
}

const TOKEN =
  /(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?|field\s*\([^()]*\)|[\p{L}_][\p{L}\w]*|\*\*|[<>]=?|\S/gu;
const SPELLINGS = new Map(
  Object.entries({
    '**': '^',
    '−': '-',
    '×': '*',
    '·': '*',
    '≤': '<=',
    '≥': '>=',
    π: 'pi',
    ln: 'log',
    pow: '^',
  }),
);

export const isOtherSpelling = (name: string) => SPELLINGS.has(name);

/** One factor of a unit, or several in parentheses after a slash. A call is neither. */
const UNIT_PART = new RegExp(
  String.raw`(\s*(?:(?<=\s)1(?=\/))?[*·⋅/]?\s*)((?<=\/\s*)\([^()]*\)|` +
    String.raw`(?:${UNIT_SYMBOL.source})(?:\^[-−]?\d|\d|⁻?[¹²³⁴])?(?![\p{L}\w]|\s*\())`,
  'uy',
);

const isVariable = (word: string) => VARIABLES.some((name) => name === word);

/** The text of the unit that starts at `start`. It ends before an operator and a name. */
function unitAt(text: string, start: number, { names }: Scope): string {
  let end = (UNIT_PART.lastIndex = start);
  for (let part; (part = UNIT_PART.exec(text)); end = UNIT_PART.lastIndex) {
    const [, connector, factor] = part;
    const words = factor.match(/[\p{L}_][\p{L}\w]*/gu) ?? [];
    if (words.some(isVariable) || !parseUnit(text.slice(start, UNIT_PART.lastIndex))) break;
    const name = connector.trim() && words.find((word) => names.has(word));
    if (!name) continue;
    if (end === start || connector !== connector.trim()) break;
    throw new ExpressionError(
      `"${name}" is both a constant and a unit. Put spaces around "${connector}" for the constant, or rename it.`,
    );
  }
  return text.slice(start, end);
}

/** A text that is one number and its unit may spell both more freely, as in `2,5 t/m3` or `10 y`. */
function soleQuantity(text: string, { names }: Scope): Token | undefined {
  const quantity = quantityIn(text);
  if (!quantity) return undefined;
  const { amount, symbol, unit } = quantity;
  // In 5 kPa*h or 2/h, h may be a constant. In 5 m/h it is the hour, and its field's dimension checks that.
  const operands = symbol.match(/(?<=[*·⋅(]\s*|(?:^1?|\s)\/\s*|\/\s+)[\p{L}_][\p{L}\w]*/gu) ?? [];
  const isQuotient = /\/\s*\(?[xyzt]\b/.test(symbol);
  if (isQuotient || operands.some((word) => names.has(word) || isVariable(word))) return undefined;
  // 2y and 2t are products with the sign left out.
  if (/\d[ty]\b/.test(text) || symbol === 't') return undefined;
  return { text: String(amount), written: text, index: 0, unit };
}

export function tokenise(text: string, scope?: Scope): Token[] {
  const sole = scope?.units && soleQuantity(text, scope);
  if (sole) return [sole];
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text));) {
    const [{ index }, word] = [match, match[0]];
    const isNumber = /^\.?\d/.test(word);
    const unit = isNumber && scope?.units ? unitAt(text, TOKEN.lastIndex, scope) : '';
    TOKEN.lastIndex += unit.length;
    tokens.push({
      text: isNumber ? word.replace('−', '-') : (SPELLINGS.get(word) ?? word),
      written: word + unit,
      index,
      unit: unit ? parseUnit(unit) : undefined,
    });
  }
  return tokens;
}

/** What to say of a word that stands where a unit could. */
export function unknownUnit(word: string): string {
  const like = unitsLike(word).filter((symbol) => symbol !== word);
  const remedy = like.length
    ? `Capitals matter: write ${like.reverse().join(' or ')}.`
    : 'Use one such as kPa, mm, d, kg/m3 or mD.';
  return `"${word}" is not a known unit. ${remedy}`;
}
