import type { CellGeometry } from '../mesh/geometry.ts';
import { subsimplices } from '../mesh/simplex.ts';
import type { VirtualElement } from './virtual/virtual-element.ts';

/** All basis functions of a cell at one point, in physical coordinates. */
export interface Basis {
  /** values[i·components + c] */
  values: Float64Array;
  /** gradients[(i·components + c)·dimension + a] */
  gradients: Float64Array;
}

/** Linear functionals that sample a function at points of a cell. */
export interface Functionals {
  /** Barycentric coordinates. */
  points: Float64Array[];
  /** Adds to weights[(i·points + q)·components + c], the share of f_c(x_q) in functional i. */
  weigh(cell: CellGeometry, weights: Float64Array): void;
}

/** Local unknowns are ordered by the dimension of their entity, then by entity. */
export interface Element {
  dimension: number;
  components: number;
  /** The highest polynomial degree. */
  degree: number;
  /** It holds all polynomials up to this degree. */
  order: number;
  /** The degree of the rule for its loads, where the usual one is too rough. */
  dataDegree?: number;
  /** Unknowns on each vertex, edge, …, cell. */
  dofsPerEntity: number[];
  /**
   * By the dimension of the entity, the barycentric coordinates of the nodes inside it, where its
   * unknowns are the components at nodes along the entity's axes.
   */
  nodes?: number[][][];
  /** Writes the entries that can be nonzero; the others are never touched. */
  evaluate(cell: CellGeometry, barycentric: Float64Array, basis: Basis): void;
  /** Its values, unlike its gradients, are the same in all cells for which this holds. */
  hasCommonValues?(cell: CellGeometry): boolean;
  /** The unknowns as functionals, with integrals exact for functions of this degree. */
  unknowns(degree: number): Functionals;
  /** It is the sum of these, by a mark for their names, and has their unknowns in this order. */
  parts?: Record<string, Element>;
  /** It lives on the facets alone, so a coarser mesh has nothing to give a finer one's new facets. */
  onSkeleton?: boolean;
  /** It lives on polygons, and all of the above gives only its traces on their edges. */
  virtual?: VirtualElement;
}

/** For each local unknown, the cell's corners that span its entity. */
export function dofCorners({ dimension, dofsPerEntity }: Element): number[][] {
  return dofsPerEntity.flatMap((count, entity) =>
    subsimplices(dimension + 1, entity + 1).flatMap((corners) => Array(count).fill(corners)),
  );
}

const sizes = new WeakMap<Element, number>();

export function elementSize(element: Element): number {
  if (!sizes.has(element)) sizes.set(element, dofCorners(element).length);
  return sizes.get(element)!;
}

export function emptyBasis(element: Element): Basis {
  const entries = elementSize(element) * element.components;
  return {
    values: new Float64Array(entries),
    gradients: new Float64Array(entries * element.dimension),
  };
}

/** `count` unknowns on each entity of one dimension. */
export function dofsOn(dimension: number, entity: number, count: number): number[] {
  return new Array<number>(dimension + 1).fill(0).with(entity, count);
}

/** Computes something from a cell's corners, and keeps it while the same cell is asked for. */
export function perGeometry<T>(compute: (cell: CellGeometry) => T): (cell: CellGeometry) => T {
  let last: { corners: Float64Array; result: T } | undefined;
  return (cell) => {
    if (!last?.corners.every((x, k) => x === cell.corners[k])) {
      last = { corners: cell.corners.slice(), result: compute(cell) };
    }
    return last.result;
  };
}
