// Units and constants are converted before the schema sees them, so its JSON form must be told of them.
import * as z from 'zod';
import { isRecord } from '../is-record.ts';
import { mobilityQuotient } from './mobility.ts';

const isNumeric = (node: unknown): node is { type: string } =>
  isRecord(node) && (node.type === 'number' || node.type === 'integer');

/** A JSON Schema in which each number may be a text too, and k a quotient. Bounds stay where they were. */
export function withWrittenValues(node: unknown, key = ''): unknown {
  if (Array.isArray(node)) return node.map((item) => withWrittenValues(item));
  if (!isRecord(node) || ['method', 'solver', 'default'].includes(key) || 'const' in node)
    return node;
  if (isNumeric(node)) return { ...node, type: [node.type, 'string'] };
  const { anyOf, ...rest } = node;
  if (
    Array.isArray(anyOf) &&
    anyOf.length === 2 &&
    isNumeric(anyOf[0]) &&
    anyOf[1].type === 'string'
  ) {
    return withWrittenValues({ ...rest, ...anyOf[0] });
  }
  const quotients = key === 'k' && Array.isArray(anyOf) && z.toJSONSchema(mobilityQuotient).anyOf;
  const own = quotients ? { ...node, anyOf: [...anyOf, ...quotients] } : node;
  return Object.fromEntries(
    Object.entries(own).map(([name, child]) => [name, withWrittenValues(child, name)]),
  );
}
