import { create } from 'zustand';
import type { Values } from '../../../../physics/high-contrast/parameters.ts';
import {
  generatePermeability,
  rangeOf,
  resample,
  type Rows,
} from '../../../../physics/high-contrast/permeability.ts';
import type { OpenModel } from '../useModel.ts';

/** The paint is a share of the way from the least to the greatest logarithm. */
export const useBrush = create(() => ({ share: 1, radius: 0.04 }));

const USUAL_DECADES = 6;

export const valuesOf = ({ scenario }: OpenModel) => scenario.parameters as Values;

/** The permeability cell by cell, and the logarithms that its colours and the paints span. */
export function canvasOf(values: Values) {
  const { permeability, cells, decades } = values;
  if (!Array.isArray(permeability)) {
    return { rows: generatePermeability(values), min: 0, max: decades || USUAL_DECADES };
  }
  const range = rangeOf(permeability);
  const [min, max] = [Math.log10(range.min), Math.log10(range.max)];
  return { rows: resample(permeability, cells), min, max: max > min ? max : min + USUAL_DECADES };
}

type Point = [x: number, y: number];

/** Paints the cells near a segment of the unit square, whose y points down. */
export function stroke(
  rows: Rows,
  [x0, y0]: Point,
  [x1, y1]: Point,
  radius: number,
  paint: number,
) {
  const [n, dx, dy] = [rows.length, x1 - x0, y1 - y0];
  return rows.map((row, j) =>
    row.map((value, i) => {
      const [x, y] = [(i + 0.5) / n - x0, (j + 0.5) / n - y0];
      const t = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
      return Math.hypot(x - t * dx, y - t * dy) <= Math.max(radius, Math.SQRT1_2 / n)
        ? paint
        : value;
    }),
  );
}

/** Puts the rows into the scenario, where they displace the recipe for a generated rock. */
export function adopt({ change }: OpenModel, rows: Rows, cells?: number) {
  return change({
    'parameters.permeability': rows,
    ...(cells && { 'parameters.cells': cells }),
  });
}
