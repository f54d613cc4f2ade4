import { emptyBasis, elementSize, type Element } from '../../fem/element.ts';
import { dot } from '../../linalg/plain-vectors.ts';
import { cellLattice, facetLattice, regularCell } from './reference-cell.ts';

/** values[i][q] are the components of basis function i at point q of the regular cell. */
export function basisAt(element: Element, points: ArrayLike<number>[]): number[][][] {
  const { dimension, components } = element;
  const [cell, basis] = [regularCell(dimension), emptyBasis(element)];
  const atPoints = points.map((point) => {
    element.evaluate(cell, Float64Array.from(point), basis);
    return [...basis.values];
  });
  return Array.from({ length: elementSize(element) }, (_, i) =>
    atPoints.map((values) => values.slice(i * components, (i + 1) * components)),
  );
}

/** Its functions are known on the facets only. */
export const isOnFacets = ({ onSkeleton, virtual }: Element) => Boolean(onSkeleton ?? virtual);

/** The basis at evenly spaced points, n to an edge, wherever it is known. */
export function sampleBasis(element: Element, n: number) {
  const d = element.dimension;
  if (!isOnFacets(element)) {
    const points = cellLattice(d, n);
    return { points, values: basisAt(element, points) };
  }
  const cell = regularCell(d);
  const sites = [...Array(d + 1).keys()].flatMap((facet) =>
    facetLattice(d, facet, n + d).map((point) => ({ point, normal: cell.outwardNormal(facet) })),
  );
  const points = sites.map(({ point }) => point);
  // Of a virtual flux, only the normal component has a trace.
  const isFlux = element.virtual && element.components > 1 && element.dofsPerEntity[0] === 0;
  const trace = (value: number[], q: number) =>
    isFlux ? sites[q].normal.map((n) => n * dot(sites[q].normal, value)) : value;
  return { points, values: basisAt(element, points).map((values) => values.map(trace)) };
}
