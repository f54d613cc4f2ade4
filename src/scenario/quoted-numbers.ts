import * as z from 'zod';
import { commaQuestion, parseNumber } from '../expressions/numbers.ts';
import { isRecord } from './is-record.ts';
import { refuse } from '../refusals/errors.ts';
import { alternatives, childrenAt, type Schema } from './schema-walk.ts';

const takesNumber = (schema: Schema) =>
  schema instanceof z.ZodNumber ||
  (schema instanceof z.ZodLiteral && [...schema.values].some((each) => typeof each === 'number'));

function unquote(text: string, schemas: Schema[], path: PropertyKey[]): unknown {
  const isSwitch = schemas.some((schema) => schema instanceof z.ZodBoolean);
  if (isSwitch && (text === 'true' || text === 'false')) return text === 'true';
  if (!schemas.some(takesNumber)) return text;
  const question = commaQuestion(text);
  if (question) refuse(path.join('.'), question);
  // Where expressions are allowed, "1/3" stays as it was written.
  const isExpression =
    /^[\d./]*\/[\d./]*$/.test(text) && schemas.some((s) => s instanceof z.ZodString);
  return isExpression ? text : (parseNumber(text) ?? text);
}

/** Gives the meaning of a text that is no number, in a field that takes numbers, texts or both. */
export type ReadText = (
  text: string,
  path: string,
  takes: { number: boolean; text: boolean },
) => unknown;

const mayHoldText = (value: unknown) => typeof value === 'string' || typeof value === 'object';

/** A copy in which "0.3" is 0.3 wherever the schema takes a number. Names such as "2" stay text. */
export function withoutQuotes(
  whole: unknown,
  schema: Schema,
  at: string[] = [],
  readText?: ReadText,
): unknown {
  function walk(value: unknown, schemas: Schema[], path: PropertyKey[]): unknown {
    if (schemas.length === 0) return value;
    if (typeof value === 'string') {
      const plain = unquote(value, schemas, path);
      if (typeof plain !== 'string' || !readText) return plain;
      const text = schemas.some((own) => own instanceof z.ZodString);
      return readText(plain, path.join('.'), { number: schemas.some(takesNumber), text });
    }
    const child = (item: unknown, key: PropertyKey) =>
      mayHoldText(item) ? walk(item, childrenAt(schemas, key), [...path, key]) : item;
    if (Array.isArray(value)) return value.map(child);
    if (!isRecord(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, child(item, key)]));
  }
  return walk(whole, alternatives(schema), at);
}
