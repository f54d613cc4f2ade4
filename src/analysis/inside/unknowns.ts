// What each unknown of an element measures, read off the weights of its functional.
import { dofCorners, elementSize, type Element } from '../../fem/element.ts';
import { dot, normalised } from '../../linalg/plain-vectors.ts';
import type { CellGeometry } from '../../mesh/geometry.ts';
import { regularCell } from './reference-cell.ts';

/** A functional is Σ weight · f(point) over its samples. */
export interface Sample {
  /** Barycentric coordinates. */
  point: number[];
  weight: number[];
}

export interface Unknown {
  /** A mean is the only moment of its direction on its entity. */
  kind: 'value' | 'mean' | 'moment';
  /** The corners of the vertex, edge, face or cell on which it reads a function. */
  corners: number[];
  /** Barycentric coordinates of the centre of its weights. */
  site: number[];
  /** Of a vector, if it reads one component only: that unit vector, and what to call it. */
  direction?: number[];
  component?: 'x' | 'y' | 'z' | 'normal' | 'tangential';
  /** It reads what the linear part leaves over. */
  isSurplus: boolean;
  /** Neighbouring cells have it in common. */
  isShared: boolean;
  /** It lies inside a virtual element, whose basis function for it is never computed. */
  isVirtual: boolean;
}

const ROUNDING = 1e-10;

const lengthOf = (vector: number[]) => Math.hypot(...vector);
const isParallel = (a: number[], b: number[]) =>
  Math.abs(dot(a, b)) > (1 - ROUNDING) * lengthOf(a) * lengthOf(b);

/** The unknowns on the regular cell, exact for the element's own functions. */
export function functionalsOf(element: Element): Sample[][] {
  const { dimension, components, degree } = element;
  // A rule of lower degree has one point, and a mean would look like a value.
  const { points, weigh } = element.unknowns(Math.max(2, degree));
  const weights = new Float64Array(elementSize(element) * points.length * components);
  weigh(regularCell(dimension), weights);
  return Array.from({ length: elementSize(element) }, (_, i) => {
    const samples = points.map((point, q) => {
      const first = (i * points.length + q) * components;
      return { point: [...point], weight: [...weights.subarray(first, first + components)] };
    });
    const largest = Math.max(...samples.map(({ weight }) => lengthOf(weight)));
    return samples.filter(({ weight }) => lengthOf(weight) > ROUNDING * largest);
  });
}

function directionOf(
  samples: Sample[],
  corners: number[],
  cell: CellGeometry,
  isNodal: boolean,
): Pick<Unknown, 'direction' | 'component'> {
  const d = cell.dimension;
  const weights = samples.map(({ weight }) => weight);
  if (weights[0].length === 1) return {};
  const total = weights[0].map((_, c) => weights.reduce((sum, weight) => sum + weight[c], 0));
  const isAligned = weights.every((weight) => isParallel(weight, weights[0]));
  const direction = isAligned
    ? normalised(lengthOf(total) > ROUNDING ? total : weights[0])
    : undefined;
  const axis = direction?.findIndex((part) => part > 1 - ROUNDING) ?? -1;
  const alongAxis = { direction, component: (['x', 'y', 'z'] as const)[axis] };
  if (corners.length !== d || isNodal) return alongAxis;
  const opposite = [...Array(d + 1).keys()].find((corner) => !corners.includes(corner))!;
  const normal = cell.outwardNormal(d - opposite);
  if (direction && isParallel(direction, normal)) return { direction, component: 'normal' };
  const isTangential = weights.every((weight) => Math.abs(dot(weight, normal)) < ROUNDING);
  return isTangential ? { direction, component: 'tangential' } : alongAxis;
}

/** In the order of the basis. For a sum of elements, ask for each of its `parts`. */
export function describeUnknowns(element: Element): Unknown[] {
  const d = element.dimension;
  const [cell, owners, all] = [regularCell(d), dofCorners(element), [...Array(d + 1).keys()]];
  const unknowns = functionalsOf(element).map((samples, i): Unknown => {
    const isShared = owners[i].length <= d;
    if (element.virtual && !isShared) {
      const site = all.map(() => 1 / (d + 1));
      return { kind: 'moment', corners: all, site, isShared, isSurplus: false, isVirtual: true };
    }
    const inner = samples.filter(({ point }) => !point.includes(1));
    const own = inner.length > 0 ? inner : samples;
    const corners = all.filter((corner) => own.some(({ point }) => point[corner] > ROUNDING));
    const sum = (f: (point: number[]) => number) =>
      own.reduce((total, { point, weight }) => total + dot(weight, weight) * f(point), 0);
    return {
      kind: own.length === 1 ? 'value' : 'moment',
      corners,
      site: all.map((corner) => sum((point) => point[corner]) / sum(() => 1)),
      ...directionOf(own, corners, cell, Boolean(element.nodes?.[corners.length - 1]?.length)),
      isSurplus: own.length < samples.length,
      isShared,
      isVirtual: false,
    };
  });
  const areAlike = (a: Unknown, b: Unknown) =>
    a.corners.join() === b.corners.join() &&
    (a.direction && b.direction
      ? isParallel(a.direction, b.direction)
      : !a.direction && !b.direction);
  return unknowns.map((unknown) => {
    const isPlain = element.components === 1 || unknown.direction !== undefined;
    const isAlone = unknowns.every((other) => other === unknown || !areAlike(other, unknown));
    return unknown.kind === 'moment' && isPlain && isAlone ? { ...unknown, kind: 'mean' } : unknown;
  });
}
