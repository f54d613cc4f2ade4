// What the assembler takes for granted of an element.
import {
  facetProjection,
  jump,
  minus,
  normalPart,
  tangentialPart,
  type Expression,
} from '../fem/algebra/index.ts';
import { elementSize, emptyBasis, type Element } from '../fem/element.ts';
import { interpolate } from '../fem/functionals.ts';
import { pointFunction } from '../fem/javascript-function.ts';
import { Solution } from '../fem/solution/index.ts';
import { Space } from '../fem/space.ts';
import { dot } from '../linalg/plain-vectors.ts';
import { seededRandom } from '../linalg/random.ts';
import { CellGeometry } from '../mesh/geometry.ts';
import { interiorFacets } from '../mesh/interior-facets.ts';
import { demand, demandNear, type Check } from './check.ts';
import { irregularBox } from './cube.ts';

function basisAt(element: Element, cell: CellGeometry, point: Float64Array) {
  const basis = emptyBasis(element);
  element.evaluate(cell, point, basis);
  return basis;
}

function checkDuality(element: Element, cell: CellGeometry): void {
  const [size, { components }] = [elementSize(element), element];
  const { points, weigh } = element.unknowns(element.degree);
  const width = points.length * components;
  const weights = new Float64Array(size * width);
  weigh(cell, weights);
  const bases = points.map((point) => basisAt(element, cell, point).values);
  const zeros = new Array<number>(size).fill(0);
  for (let j = 0; j < size; j++) {
    const samples = bases.flatMap((all) => [...all.subarray(j * components, (j + 1) * components)]);
    const unknowns = zeros.map((_, i) => dot(samples, weights.subarray(i * width)));
    demandNear(`The unknowns of basis function ${j}`, unknowns, zeros.with(j, 1), 1e-12);
  }
}

function checkGradients(element: Element, cell: CellGeometry): void {
  const [d, step] = [element.dimension, 1e-6];
  const point = Float64Array.from({ length: d + 1 }, (_, i) => (2 * i + 2) / ((d + 1) * (d + 2)));
  const valuesAt = (axis: number, by: number) =>
    basisAt(
      element,
      cell,
      point.map((share, i) => share + by * cell.gradients[i * d + axis]),
    ).values;
  const { values, gradients } = basisAt(element, cell, point);
  const differences = Array.from(gradients, (_, k) => {
    const [entry, axis] = [Math.floor(k / d), k % d];
    return (valuesAt(axis, step)[entry] - valuesAt(axis, -step)[entry]) / (2 * step);
  });
  const size = Math.hypot(...values, ...differences);
  demandNear(
    'Gradients, against differences of the values',
    [...gradients],
    differences,
    1e-7,
    size,
  );
}

/** The checks of one element, on cells that have no symmetry. */
export function elementChecks(element: Element): Check[] {
  const { dimension: d, components, order, dofsPerEntity } = element;
  const field = { name: 'f', element };
  const inCells = (check: typeof checkDuality) => () => {
    for (const cell of [0, 1]) check(element, new CellGeometry(irregularBox(d, 2, 5)).moveTo(cell));
  };
  const spaceOf = () => new Space(irregularBox(d, d === 3 ? 1 : 2, 5), [field]);

  function checkPolynomials(): void {
    const polynomial = pointFunction((x, y, z) =>
      Array.from(
        { length: components },
        (_, c) => (1 + (c + 1) * x - 0.7 * y + (0.4 - c) * z) ** order,
      ),
    );
    const space = spaceOf();
    const interpolant = new Solution(space, new Float64Array(space.size));
    interpolate(space, field, polynomial, 0, interpolant.unknowns);
    const error = interpolant.norm(minus(field, polynomial));
    demandNear('The error of the interpolant', [error], [0], 1e-12, interpolant.norm(polynomial));
  }

  function checkContinuity(): void {
    const space = spaceOf();
    const random = new Solution(space, Float64Array.from({ length: space.size }, seededRandom(3)));
    const where = { facets: interiorFacets(space.mesh) };
    const mean = facetProjection(field, 0);
    const weaker = components === d && d > 1 ? [normalPart(mean), tangentialPart(mean)] : [];
    const isContinuous = (trace: Expression) =>
      random.norm(jump(trace), where) <= 1e-10 * random.norm(trace, where);
    demand(
      dofsPerEntity[0] > 0 ? isContinuous(field) : [mean, ...weaker].some(isContinuous),
      'Two cells give different traces on the facet between them. Unknowns on an edge or face must ' +
        'follow its vertices in ascending order.',
    );
  }

  const isShared = dofsPerEntity.slice(0, d).some((count) => count > 0);
  return [
    { name: 'has a basis dual to its unknowns', run: inCells(checkDuality) },
    ...(isShared ? [{ name: 'joins neighbouring cells', run: checkContinuity }] : []),
    ...(element.onSkeleton
      ? []
      : [
          { name: 'has the gradients of its values', run: inCells(checkGradients) },
          { name: 'reproduces the polynomials of its order', run: checkPolynomials },
        ]),
  ];
}
