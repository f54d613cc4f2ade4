import { commaQuestion } from '../expressions/numbers.ts';
import { parseJson, TextError } from './text.ts';

/** A number, JSON, or else text, so that names and expressions need no second pair of quotes. */
export function parseValue(typed: string): unknown {
  const text = typed.trim();
  if (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text)) return Number(text);
  if (/^[-+]?\d+,\d+(e[-+]?\d+)?$/i.test(text)) {
    const advice = `Write ${text.replace(',', '.')} for a number, or [${text}] for a list.`;
    throw new TextError(commaQuestion(text) ?? advice);
  }
  return /^([[{"]|(true|false|null)$)/.test(text) ? parseJson(text) : text;
}
