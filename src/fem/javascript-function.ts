import { refuse } from '../refusals/errors.ts';
import { BATCH, type PointFunction } from './point-function.ts';

/** Coordinates that the mesh lacks are 0. */
export type PlaceAndTime<Value = number> = (x: number, y: number, z: number, t: number) => Value;

/** One that names some of x, y and z and has no fourth parameter. */
export const isSteady = (f: PlaceAndTime<unknown>) => f.length > 0 && f.length < 4;

/**
 * A JavaScript function as a load, coefficient, boundary value or exact solution. It returns a number,
 * or the components of a vector or of a tensor by rows. It depends on time if it has a parameter t.
 */
export function pointFunction(f: PlaceAndTime<number | readonly number[]>): PointFunction {
  const components = [f(0, 0, 0, 0)].flat().length;
  const steady = isSteady(f);
  const results = Array.from({ length: components }, () => new Float64Array(BATCH));
  return {
    components,
    steady,
    evaluate([x, y, z], count, time) {
      for (let n = 0; n < count; n++) {
        // NaN exposes a function that reads the time without declaring it.
        const value = f(x[n], y[n], z[n], steady ? NaN : time);
        for (let c = 0; c < components; c++) {
          const entry = typeof value === 'number' ? value : value?.[c];
          if (!Number.isFinite(entry)) {
            const place = [x[n], y[n], z[n]].map((each) => Number(each.toPrecision(4))).join(', ');
            refuse('', `The function ${f.name || f} gives ${value} at (${place}), t = ${time}.`);
          }
          results[c][n] = entry;
        }
      }
      return results;
    },
  };
}
