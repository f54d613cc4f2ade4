// What a schema allows at each place of a value.
import * as z from 'zod';

export type Schema = z.core.$ZodType;

/** The plain schemas behind unions, defaults and other wrappers. */
export function alternatives(schema: Schema): Schema[] {
  if (schema instanceof z.ZodUnion) return schema.options.flatMap(alternatives);
  if (schema instanceof z.ZodPipe) return alternatives(schema.in);
  const { def } = schema._zod;
  return 'innerType' in def ? alternatives(def.innerType as Schema) : [schema];
}

/** The alternatives for one key of an object, or one position of a list. */
export function childrenAt(schemas: Schema[], key: PropertyKey): Schema[] {
  const childOf = (schema: Schema): Schema | undefined => {
    if (typeof key === 'number') {
      if (schema instanceof z.ZodTuple) return schema.def.items[key];
      return schema instanceof z.ZodArray ? schema.element : undefined;
    }
    if (schema instanceof z.ZodRecord) return schema.valueType;
    const isKnown = schema instanceof z.ZodObject && Object.hasOwn(schema.shape, key);
    return isKnown ? schema.shape[String(key)] : undefined;
  };
  return schemas.flatMap((schema) => childOf(schema) ?? []).flatMap(alternatives);
}

/** The keys that the objects at a path may have. */
export function keysAt(schema: Schema, path: PropertyKey[]): string[] {
  return path
    .reduce(childrenAt, alternatives(schema))
    .flatMap((each) => (each instanceof z.ZodObject ? Object.keys(each.shape) : []));
}
