// The basis of a virtual element on each polygon of a mesh. Translated polygons share one.
import { listAt, type Lists } from '../../linalg/lists.ts';
import { CellGeometry } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { perMesh } from '../../mesh/per-mesh.ts';
import { facetEnds, polygonShapes, polygonsOf } from '../../mesh/polygons.ts';
import { emptyBasis, type Element } from '../element.ts';
import type { Operand, Place } from '../forms.ts';
import type { Field, Space } from '../space.ts';
import type { VirtualFunction } from './virtual-element.ts';
import { MONOMIALS, Polygon } from './polygon.ts';

const geometriesOf = perMesh((mesh) => {
  const { coordinates: xy } = mesh;
  return Array.from(polygonShapes(mesh).representatives, (polygon) => {
    const ring = listAt(polygonsOf(mesh).corners, polygon);
    const [x, y] = [xy[2 * ring[0]], xy[2 * ring[0] + 1]];
    return new Polygon(Array.from(ring, (v) => ({ x: xy[2 * v] - x, y: xy[2 * v + 1] - y })));
  });
});

export function polygonAt(mesh: Mesh, polygon: number): Polygon {
  return geometriesOf(mesh)[polygonShapes(mesh).classOf[polygon]];
}

const numberings = new WeakMap<Space, Map<Field, Lists>>();

/** A field's unknowns in each polygon: corner and edge in turn, anticlockwise, then the inner ones. */
export function polygonDofs(space: Space, field: Field): Lists {
  const known = numberings.get(space) ?? new Map<Field, Lists>();
  numberings.set(space, known);
  if (known.has(field)) return known.get(field)!;
  const { count, cells, sides, corners } = polygonsOf(space.mesh);
  const each = field.element.dofsPerEntity;
  const start = sides.start.map((edges, n) => edges * (each[0] + each[1]) + n * each[2]);
  const items = new Int32Array(start[count]);
  const { localStart } = space.range(field);
  let next = 0;
  const add = (dimension: number, entity: number) => {
    const first = space.firstDof(field, dimension, entity);
    for (let k = 0; k < each[dimension]; k++) items[next++] = first + k;
  };
  for (let polygon = 0; polygon < count; polygon++) {
    for (let at = sides.start[polygon]; at < sides.start[polygon + 1]; at++) {
      add(0, corners.items[at]);
      // From the side's own triangle, since the field may be cut there.
      const side = sides.items[at];
      const first =
        Math.floor(side / 3) * space.localSize + localStart + 3 * each[0] + (side % 3) * each[1];
      for (let k = 0; k < each[1]; k++) items[next++] = space.cellDofs[first + k];
    }
    add(2, cells.items[cells.start[polygon]]);
  }
  known.set(field, { start, items });
  return { start, items };
}

/** The unknowns of virtual fields that no polygon uses: on diagonals, and in all but one triangle. */
export function idleDofs(space: Space): number[] {
  return space.fields.flatMap((field) => {
    if (!field.element.virtual) return [];
    const { start, end } = space.range(field);
    const used = new Uint8Array(end);
    for (const dof of polygonDofs(space, field).items) used[dof] = 1;
    const idle: number[] = [];
    for (let dof = start; dof < end; dof++) if (!used[dof]) idle.push(dof);
    return idle;
  });
}

/** In the order of `polygonDofs`. Each edge takes its traces from the triangle that it belongs to. */
function basisFunctions(mesh: Mesh, element: Element, polygon: number): VirtualFunction[] {
  const { components, dofsPerEntity } = element;
  const [onVertex, onEdge, inner] = dofsPerEntity;
  const sides = listAt(polygonsOf(mesh).sides, polygon);
  const stride = onVertex + onEdge;
  const outer = stride * sides.length;
  const zero = new Array<number>(components).fill(0);
  const functions = Array.from({ length: outer + inner }, (_, i) => ({
    trace: new Array<number[]>(3 * sides.length).fill(zero),
    moments: Array.from({ length: inner }, (_, k) => Number(i === outer + k)),
    entity: i >= outer ? 2 : Number(i % stride >= onVertex),
  }));
  if (outer === 0) return functions;

  const [triangle, basis] = [new CellGeometry(mesh), emptyBasis(element)];
  sides.forEach((side, edge) => {
    const [from, to] = facetEnds(triangle.moveTo(Math.floor(side / 3)), side % 3);
    for (let q = 0; q < 3; q++) {
      const point = new Float64Array(3);
      [point[from], point[to]] = [1 - q / 2, q / 2];
      element.evaluate(triangle, point, basis);
      const copy = (first: number, local: number, count: number) => {
        for (let k = 0; k < count; k++) {
          const at = (local + k) * components;
          functions[first + k].trace[3 * edge + q] = zero.map((_, c) => basis.values[at + c]);
        }
      };
      copy(edge * stride, from * onVertex, onVertex);
      copy(edge * stride + onVertex, 3 * onVertex + (side % 3) * onEdge, onEdge);
      copy(((edge + 1) * stride) % outer, to * onVertex, onVertex);
    }
  });
  return functions;
}

export interface ProjectedBasis {
  count: number;
  /** For each function, the polynomials of its components and then of their derivatives. */
  jets: Float64Array;
  /** For each function, equally many numbers. */
  remainders: Float64Array;
}

const projections = perMesh(() => new WeakMap<Element, ProjectedBasis[]>());

export function projectedBasis(mesh: Mesh, element: Element, polygon: number): ProjectedBasis {
  const byShape = projections(mesh).get(element) ?? [];
  projections(mesh).set(element, byShape);
  const shape = polygonShapes(mesh).classOf[polygon];
  if (byShape[shape]) return byShape[shape];
  const geometry = polygonAt(mesh, polygon);
  const all = basisFunctions(mesh, element, polygon).map((v) =>
    element.virtual!.project(geometry, v),
  );
  const [count, rows, width] = [all.length, 3 * element.components, all[0].remainder.length];
  const jets = new Float64Array(count * rows * MONOMIALS);
  const remainders = new Float64Array(count * width);
  all.forEach(({ value, gradient, remainder }, i) => {
    [...value, ...gradient].forEach((p, row) => jets.set(p, (i * rows + row) * MONOMIALS));
    remainders.set(remainder, i * width);
  });
  return (byShape[shape] = { count, jets, remainders });
}

/** An operand is linear in a function's values and derivatives at a point. These are its entries. */
function entriesOf({ field: { element }, size, apply }: Operand) {
  const { components } = element;
  return Array.from({ length: 3 * components }).flatMap((_, row) => {
    const basis = emptyBasis(element);
    if (row < components) basis.values[row] = 1;
    else basis.gradients[row - components] = 1;
    const out = new Float64Array((size * basis.values.length) / components);
    apply(basis, out, { facet: -1, normal: [] as readonly number[], inverseRadius: 0 } as Place);
    return [...out.subarray(0, size)].flatMap((factor, k) => (factor ? { row, k, factor } : []));
  });
}

/**
 * Looks up an operand of a polygon's projected basis, as table[(i·size + k)·MONOMIALS + m]. The last
 * one is kept, since a polygon's triangles follow each other.
 */
export function polygonTables(mesh: Mesh, operand: Operand): (polygon: number) => Float64Array {
  const { field, size, averaged } = operand;
  const entries = entriesOf(operand);
  const rows = 3 * field.element.components;
  let [last, table]: [ProjectedBasis | undefined, Float64Array] = [undefined, new Float64Array()];
  return (polygon) => {
    const basis = projectedBasis(mesh, field.element, polygon);
    if (basis === last) return table;
    [last, table] = [basis, new Float64Array(basis.count * size * MONOMIALS)];
    const [means] = polygonAt(mesh, polygon).products;
    for (const { row, k, factor } of entries) {
      for (let i = 0; i < basis.count; i++) {
        const [from, to] = [(i * rows + row) * MONOMIALS, (i * size + k) * MONOMIALS];
        for (let m = 0; m < MONOMIALS; m++) {
          if (averaged) table[to] += factor * means[m] * basis.jets[from + m];
          else table[to + m] += factor * basis.jets[from + m];
        }
      }
    }
    return table;
  };
}
