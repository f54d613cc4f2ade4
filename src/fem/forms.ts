// What assembly takes: a list of terms ∫ c (operand of test)·(operand of trial). `algebra/` makes them.
import { coarsenFacets } from '../mesh/coarsen-facets.ts';
import type { CellGeometry } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { coarsenCells, type CellValues } from './cell-values.ts';
import { elementSize, type Basis } from './element.ts';
import type { PointFunction } from './point-function.ts';
import type { Weight } from './sizes.ts';
import type { Field } from './space.ts';

/** Where an operand is evaluated. */
export interface Place {
  cell: CellGeometry;
  /** Barycentric coordinates. */
  point: Float64Array;
  /** The local facet and its unit normal; −1 and empty inside the cell. */
  facet: number;
  normal: readonly number[];
  /** 1/r on an axisymmetric mesh, away from its axis; otherwise 0. */
  inverseRadius: number;
}

/** A differential operator applied to a field. */
export interface Operand {
  field: Field;
  /** Components of the result. */
  size: number;
  /** Polynomial degree of the result. */
  degree: number;
  /** Writes out[i·size + k] for every basis function i. */
  apply(basis: Basis, out: Float64Array, place: Place): void;
  /** Replace the result by its mean over the cell. */
  averaged?: boolean;
  /** How the values from a facet's two cells combine. An exterior facet has the one value. */
  sides?: 'jump' | 'average';
}

export function inverseRadiusAt(cell: CellGeometry, point: Float64Array): number {
  const radius = cell.axisymmetric ? cell.radiusAt(point) : 0;
  return radius > 0 ? 1 / radius : 0;
}

export interface Term {
  coefficient: CellValues;
  test: Operand;
  trial: Operand;
  /** The term also stands with test and trial exchanged. */
  mirrored?: boolean;
  /** Integrate over these facets instead: from their first cell, unless an operand has `sides`. */
  facets?: Int32Array;
  /** Integrate over each cell's boundary instead, with its outward normal: all of it, or its `facets`. */
  cellBoundaries?: boolean;
  /** Integrate by the vertex rule. */
  lumped?: boolean;
  /** For a virtual field: sum over the unknowns of v − Πv instead. */
  stabilising?: boolean;
  weight?: Weight;
  /** A further factor that varies within the cells: a steady scalar. */
  variation?: PointFunction;
  /** Changes a cell's integrals, matrix[j·rows + i], before the coefficient multiplies them. */
  transform?: (matrix: Float64Array, cell: CellGeometry) => void;
  /**
   * An interior facet's coefficient from those of its cells. If absent, an average takes each
   * cell's own inside it, and a product of jumps takes their mean.
   */
  across?: (a: number, b: number) => number;
}

export type Form = readonly Term[];

export function copyValues(basis: Basis, out: Float64Array): void {
  out.set(basis.values);
}

export function value(field: Field): Operand {
  const { components, degree } = field.element;
  return { field, size: components, degree, apply: copyValues };
}

export function component(field: Field, axis: number): Operand {
  const { components } = field.element;
  return {
    ...value(field),
    size: 1,
    apply: ({ values }, out) => out.forEach((_, i) => (out[i] = values[i * components + axis])),
  };
}

export function gradient(field: Field): Operand {
  const { components, dimension, degree } = field.element;
  return {
    field,
    size: components * dimension,
    degree: Math.max(0, degree - 1),
    apply: (basis, out) => out.set(basis.gradients),
  };
}

/** ε(u) = (∇u + ∇uᵀ)/2 */
export function strain(field: Field): Operand {
  const d = field.element.dimension;
  return {
    ...gradient(field),
    apply({ gradients }, out) {
      for (let at = 0; at < gradients.length; at += d * d) {
        for (let a = 0; a < d; a++) {
          for (let b = 0; b < d; b++) {
            out[at + a * d + b] = (gradients[at + a * d + b] + gradients[at + b * d + a]) / 2;
          }
        }
      }
    },
  };
}

/** u_r/r, the strain around the axis of an axisymmetric mesh. It is zero on any other. */
export function hoop(field: Field): Operand {
  const { components } = field.element;
  return {
    ...gradient(field),
    size: 1,
    apply({ values }, out, { inverseRadius }) {
      for (let i = 0; i < out.length; i++) out[i] = inverseRadius * values[i * components];
    },
  };
}

/** The trace of the gradient, plus the `hoop` strain. */
export function div(field: Field): Operand {
  const d = field.element.dimension;
  const count = elementSize(field.element);
  return {
    ...gradient(field),
    size: 1,
    apply({ values, gradients }, out, { inverseRadius }) {
      for (let i = 0; i < count; i++) {
        out[i] = inverseRadius * values[i * d];
        for (let a = 0; a < d; a++) out[i] += gradients[(i * d + a) * d + a];
      }
    },
  };
}

/** The projection onto constants. On div u in the λ term, this is reduced quadrature. */
export function cellMean(operand: Operand): Operand {
  return { ...operand, averaged: true };
}

export function harmonicMean(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : 2 / (1 / a + 1 / b);
}

/** Those of the fields that the terms mention. */
export function fieldsOf(form: Form, fields: readonly Field[]): Field[] {
  return fields.filter((field) =>
    form.some(({ test, trial }) => test.field === field || trial.field === field),
  );
}

/** The same form for the next coarser mesh, with each coefficient averaged over the children. */
export function coarsenForm(form: Form, fine: Mesh, coarse: Mesh): Form {
  return form.map((term) => ({
    ...term,
    coefficient: coarsenCells(term.coefficient, fine.dimension),
    facets: term.facets && coarsenFacets(term.facets, fine, coarse),
  }));
}
