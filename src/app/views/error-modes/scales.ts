import type { FieldView } from '../../../run/events.ts';
import type { StageView } from '../../../analysis/error-modes/trace.ts';
import { colourScaleFor, type ColourScale } from '../../field/colourMaps.ts';
import { rangeOf } from '../../field/values.ts';

export function peakOf(field: FieldView): number {
  const { min, max } = rangeOf(field);
  return Math.max(-min, max);
}

/** By the name of each field, and the key of each divergence. */
export function peaksOf({ fields, divergences }: StageView): Record<string, number> {
  return Object.fromEntries([
    ...fields.map((field) => [field.name, peakOf(field)]),
    ...Object.entries(divergences).map(([key, { field }]) => [key, peakOf(field)]),
  ]);
}

/** Centred on zero even for an error of one sign, so that a colour keeps its meaning. */
export function errorScale(field: FieldView, heldPeak?: number): ColourScale {
  const max = heldPeak || peakOf(field) || 1;
  return colourScaleFor({ min: field.components > 1 ? 0 : -max, max });
}
