import type { Mesh } from '../mesh/mesh.ts';
import type { Cuts } from './cuts.ts';
import { elementSize, type Element } from './element.ts';

/** What a field stands for. Default blocks, splittings and the solvers' applicability follow from it. */
export type Role =
  | 'displacement'
  | 'facetDisplacement'
  | 'flux'
  | 'totalPressure'
  | 'content'
  | 'pressure'
  | 'facetPressure';

/** An unknown function. It belongs to no mesh, so one form serves every level of a hierarchy. */
export interface Field {
  name: string;
  element: Element;
  role?: Role;
  /** Set for fields whose diagonal block is negative or zero, such as pressures. */
  multiplier?: boolean;
  /** Where it lives, if not everywhere. Its other unknowns are fixed, and no integral leaves it. */
  support?: Support;
  /** On these facets the second cell has unknowns of its own, which follow all the field's others. */
  cuts?: Cuts;
  /** It is the sum of these, and has their unknowns in this order. A block may be on one of them. */
  parts?: readonly Field[];
}

export interface FieldRange {
  /** The field's first unknown, and one past its last. */
  start: number;
  end: number;
  /** Its first position among the unknowns of a cell, and how many it has there. */
  localStart: number;
  localSize: number;
}

/** Numbers the unknowns of several fields on a mesh: by field, then by entity. */
export class Space {
  readonly mesh: Mesh;
  readonly fields: readonly Field[];
  readonly size: number;
  /** Unknowns per cell. */
  readonly localSize: number;
  readonly cellDofs: Int32Array;
  private readonly ranges = new Map<Field, FieldRange>();

  /** `known` are the `cellDofs` of a space with the same elements on this mesh. */
  constructor(mesh: Mesh, fields: readonly Field[], known?: Int32Array) {
    this.mesh = mesh;
    this.fields = fields;
    const width = (this.localSize = fields.reduce((n, f) => n + elementSize(f.element), 0));
    const dofs = (this.cellDofs = known ?? new Int32Array(width * mesh.cellCount));
    let next = 0;
    let local = 0;
    for (const field of fields) {
      const [start, localStart] = [next, local];
      field.element.dofsPerEntity.forEach((each, dimension) => {
        if (each === 0) return;
        const { count, ofCell, perCell } = mesh.entities(dimension);
        if (!known) numberEntities(ofCell, perCell, each, next, dofs, local, width);
        next += count * each;
        local += perCell * each;
      });
      next = this.numberCuts(field, next, localStart, !known);
      this.ranges.set(field, { start, end: next, localStart, localSize: local - localStart });
    }
    this.size = next;
    for (const field of fields) this.placeParts(field);
  }

  /** Returns the number that follows theirs. */
  private numberCuts(
    { element, cuts }: Field,
    next: number,
    localStart: number,
    writes: boolean,
  ): number {
    if (!cuts) return next;
    const { mesh, cellDofs, localSize } = this;
    const { dimension: d, dofsPerEntity } = element;
    const first =
      localStart + elementSize(element) - dofsPerEntity[d] - (d + 1) * dofsPerEntity[d - 1];
    for (const facet of cuts(mesh)) {
      const side = mesh.facetSides[2 * facet + 1];
      const at =
        Math.floor(side / (d + 1)) * localSize + first + (side % (d + 1)) * dofsPerEntity[d - 1];
      for (let k = 0; k < dofsPerEntity[d - 1]; k++, next++) if (writes) cellDofs[at + k] = next;
    }
    return next;
  }

  private placeParts(field: Field): void {
    let { start, localStart } = this.range(field);
    for (const part of field.parts ?? []) {
      const end = part.element.dofsPerEntity.reduce(
        (sum, each, dimension) => sum + (each && each * this.mesh.entities(dimension).count),
        start,
      );
      const localSize = elementSize(part.element);
      this.ranges.set(part, { start, end, localStart, localSize });
      [start, localStart] = [end, localStart + localSize];
    }
  }

  /** The fields, and parts of fields, that both spaces number. */
  sharedWith(other: Space): Field[] {
    return [...this.ranges.keys()].filter((field) => other.ranges.has(field));
  }

  range(field: Field): FieldRange {
    const range = this.ranges.get(field);
    if (!range) throw new Error(`The space has no field ${field.name}.`);
    return range;
  }

  /** The first of a field's unknowns on one vertex, edge, face or cell. */
  firstDof(field: Field, dimension: number, entity: number): number {
    const { dofsPerEntity } = field.element;
    let dof = this.range(field).start + entity * dofsPerEntity[dimension];
    for (let lower = 0; lower < dimension; lower++) {
      if (dofsPerEntity[lower] > 0) dof += dofsPerEntity[lower] * this.mesh.entities(lower).count;
    }
    return dof;
  }

  /** The unknowns of some fields, cell after cell. */
  cellDofsOf(fields: readonly Field[]): Int32Array {
    if (fields.length === this.fields.length) return this.cellDofs;
    const { cellDofs, localSize } = this;
    const locals = fields.flatMap((field) => {
      const range = this.range(field);
      return Array.from({ length: range.localSize }, (_, i) => range.localStart + i);
    });
    const dofs = new Int32Array(locals.length * this.mesh.cellCount);
    for (let from = 0, at = 0; from < cellDofs.length; from += localSize) {
      for (let k = 0; k < locals.length; k++) dofs[at++] = cellDofs[from + locals[k]];
    }
    return dofs;
  }
}

function numberEntities(
  ofCell: Int32Array,
  perCell: number,
  each: number,
  first: number,
  dofs: Int32Array,
  local: number,
  width: number,
): void {
  for (let from = 0, row = local; from < ofCell.length; from += perCell, row += width) {
    for (let e = 0; e < perCell; e++) {
      for (let k = 0; k < each; k++) dofs[row + e * each + k] = first + ofCell[from + e] * each + k;
    }
  }
}

/** 1 in the cells where a field lives. */
export type Support = (mesh: Mesh) => Uint8Array;
