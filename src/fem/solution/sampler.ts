// Evaluates an expression of the algebra, with a discrete solution in place of its trial functions.
import { CellGeometry } from '../../mesh/geometry.ts';
import { refuse } from '../../refusals/errors.ts';
import { isCellValues, summandsOf, type Expression } from '../algebra/index.ts';
import { valueIn } from '../cell-values.ts';
import { cellSampler } from '../evaluate.ts';
import { BATCH, type PointFunction } from '../point-function.ts';
import { sizesOf } from '../sizes.ts';
import type { Space } from '../space.ts';
import { combined, pointwise, type Sampler, type Side } from './pointwise.ts';

export interface Sampling {
  space: Space;
  x: Float64Array;
  time: number;
  /** Barycentric points in a cell, or equally many on each of its local facets. */
  points: readonly Float64Array[][];
  onFacets: boolean;
}

const pointsOn = ({ points }: Sampling, { facet = 0 }: Side) => points[facet];

function uniform(sampling: Sampling, valueOn: (side: Side) => number): Sampler {
  const values = new Float64Array(sampling.points[0].length);
  return { size: 1, sample: (side) => values.fill(valueOn(side)) };
}

function ofFunction(f: PointFunction, sampling: Sampling): Sampler {
  const { dimension: d, cells, coordinates } = sampling.space.mesh;
  const [size, count] = [f.components, sampling.points[0].length];
  const values = new Float64Array(count * size);
  const places = [0, 1, 2].map(() => new Float64Array(Math.min(count, BATCH)));
  function sample(side: Side) {
    const points = pointsOn(sampling, side);
    for (let first = 0; first < count; first += BATCH) {
      const length = Math.min(BATCH, count - first);
      for (let a = 0; a < d; a++) {
        places[a].fill(0);
        for (let i = 0; i <= d; i++) {
          const corner = coordinates[cells[side.cell * (d + 1) + i] * d + a];
          for (let q = 0; q < length; q++) places[a][q] += points[first + q][i] * corner;
        }
      }
      f.evaluate(places, length, sampling.time).forEach((component, k) => {
        for (let q = 0; q < length; q++) values[(first + q) * size + k] = component[q];
      });
    }
    return values;
  }
  return { size, sample };
}

/** Fields under differential operators. Each is zero outside its support. */
function ofFields(expression: Expression, { space, x, points, onFacets }: Sampling): Sampler {
  const summands = summandsOf(expression).map(({ coefficient, operand }) => {
    const { name, element, support } = operand.field;
    if (!space.fields.includes(operand.field)) refuse('', `This solution has no field ${name}.`);
    if (element.onSkeleton && !onFacets) refuse('', `${name} has values on the facets only.`);
    const samplers = points.map((each) => cellSampler(space, operand, each));
    return { coefficient, samplers, size: operand.size, inside: support?.(space.mesh) };
  });
  const [{ size }] = summands;
  const values = new Float64Array(points[0].length * size);
  function sample({ cell, facet = 0 }: Side) {
    values.fill(0);
    for (const { coefficient, samplers, inside } of summands) {
      if (inside && !inside[cell]) continue;
      const [own, factor] = [samplers[facet](x, cell), valueIn(coefficient, cell)];
      for (let k = 0; k < values.length; k++) values[k] += factor * own[k];
    }
    return values;
  }
  return { size, sample };
}

export function samplerOf(x: Expression, sampling: Sampling): Sampler {
  const inner = (of: Expression) => samplerOf(of, sampling);
  const { mesh } = sampling.space;
  const count = sampling.points[0].length;
  if (isCellValues(x)) return uniform(sampling, ({ cell }) => valueIn(x, cell));
  if ('evaluate' in x) return ofFunction(x, sampling);
  if ('element' in x) return ofFields(x, sampling);
  switch (x.kind) {
    case 'test':
      return refuse('', 'A test function has no value. Use the field itself.');
    case 'named':
      return inner(x.of);
    case 'size': {
      const [own, other] = [new CellGeometry(mesh), new CellGeometry(mesh)];
      return uniform(sampling, ({ cell, facet, beyond }) => {
        return sizesOf(own.moveTo(cell), facet, other.moveTo(beyond?.cell ?? cell))[x.name];
      });
    }
    case 'power':
      return combined('power', [inner(x.base), inner(x.exponent)], count);
    case 'operator': {
      const { name } = x.operator;
      if (name === 'dt') refuse('', 'A solution is of one time, and has no time derivative.');
      if (!sampling.onFacets && /jump|average|normal|tangential|facet/i.test(name))
        refuse('', `${name} has values on facets only. Integrate it with ds(…).`);
      const shape = { count, dimension: mesh.dimension };
      return pointwise(x.operator, () => inner(x.of), shape) ?? ofFields(x, sampling);
    }
    default:
      return combined(x.kind, x.of.map(inner), count);
  }
}
