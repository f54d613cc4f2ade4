// In a library call a load may be a JavaScript function. The schema stays that of files, which hold none.
import { isSteady, type PlaceAndTime } from '../../fem/javascript-function.ts';
import { refuse } from '../../refusals/errors.ts';
import type { MobilityQuotient } from './mobility.ts';

type Vector = 'bodyForce' | 'fluidWeight' | 'traction' | 'displacement';
type Scalar =
  'source' | 'normalDisplacement' | 'normalLoad' | 'pressure' | 'flux' | 'force' | 'rate';

type Load<Key, T> = Key extends Vector | Scalar
  ? | T
    | PlaceAndTime<Key extends Vector ? number[] : number>
    | (number | string | null | PlaceAndTime)[]
  : WithFunctions<T> | (Key extends 'k' ? MobilityQuotient : never);

/** A scenario in which each load, or any of its components, may be a function of x, y, z and t, and each number a text with a unit. */
export type WithFunctions<T> = T extends object
  ? {
      [Key in keyof T]: Key extends 'exact' | 'initial' | 'parameters' ? T[Key] : Load<Key, T[Key]>;
    }
  : T extends number
    ? T | string
    : T;

const VECTOR = /(^|\.)(bodyForce|fluidWeight|traction|displacement)$/;
const SCALAR = /\.(source|normalDisplacement|normalLoad|pressure|flux|force|rate)$/;
const DIFFERENTIATED = /(^|\.)(exact|initial)\./;
/** Long tables, and what lies deeper than any load. */
const WITHOUT_LOADS = /^tables$|(\.[^.]*){10}/;

/** `into`, with a replacement at each place where `value` holds a function. The rest is not copied. */
function mapFunctions(
  value: unknown,
  replace: (f: PlaceAndTime<unknown>, path: string) => unknown,
  into = value,
  path = '',
): unknown {
  if (typeof value === 'function') return replace(value as PlaceAndTime, path);
  if (typeof value !== 'object' || !value || WITHOUT_LOADS.test(path)) return into;
  let copy = into as Record<string, unknown>;
  for (const [key, child] of Object.entries(value)) {
    if (typeof child !== 'object' && typeof child !== 'function') continue;
    const before = copy?.[key];
    const after = mapFunctions(child, replace, before, path ? `${path}.${key}` : key);
    if (after !== before)
      copy = Object.assign(Array.isArray(copy) ? [...copy] : { ...copy }, {
        [key]: after,
      }) as typeof copy;
  }
  return copy;
}

/** A load as one function, or as one for each component. */
function scalarsOf(f: PlaceAndTime<unknown>, path: string): unknown {
  const key = path.replace(/\.\d+$/, '');
  if (DIFFERENTIATED.test(path))
    refuse(
      path,
      'This is differentiated, so it must be an expression in quotes and not a function.',
    );
  if (!VECTOR.test(key) && !SCALAR.test(key))
    refuse(path, 'Only a body force, a source or a value on the boundary can be a function.');
  if (!VECTOR.test(path)) return f;
  const sample = f(0, 0, 0, 0);
  if (!Array.isArray(sample)) refuse(path, 'Return one number per direction, such as [0, -1].');
  const vector = f as PlaceAndTime<number[]>;
  return sample.map((_, k): PlaceAndTime =>
    isSteady(f) ? (x, y, z) => vector(x, y, z, NaN)?.[k] : (x, y, z, t) => vector(x, y, z, t)?.[k],
  );
}

/** Parses a scenario with an expression in place of each function, and then puts the functions back. */
export function keepingFunctions<Parsed>(given: object, parse: (data: object) => Parsed): Parsed {
  const scalars = mapFunctions(given, scalarsOf);
  const parsed = parse(mapFunctions(scalars, () => 't') as object);
  return mapFunctions(scalars, (f) => f, parsed) as Parsed;
}
