import type { FieldView } from '../../run/events.ts';
import { formatNumber } from '../../io/figures/format.ts';
import type { Range } from '../../io/figures/ticks.ts';
import type { Frame } from '../state/run.ts';
import type { ColourScale } from './colourMaps.ts';
import { rangeOf } from './values.ts';

/** A defect up to this is taken for rounding. */
const ROUNDING = 1e-10;
/** A cell's defect can exceed the solver's relative residual, which is a mean, by about this factor. */
const RESIDUAL_SPREAD = 100;

/** The largest defect that says nothing about the scheme, after a solve with this residual. */
export const defectNoise = (residual: number) => Math.max(ROUNDING, RESIDUAL_SPREAD * residual);

const sizeOf = ({ min, max }: Range) => Math.max(-min, max);

/** Noise gets a scale on which it has no colour, and words that say what it is. */
export function defectLook(field: FieldView, frame: Frame, range: Range) {
  const noise = defectNoise(frame.residual);
  const size = sizeOf(range) > noise ? sizeOf(range) : 10 ** Math.ceil(Math.log10(100 * noise));
  const scale: ColourScale = { min: -size, max: size, map: 'diverging' };
  const peak = sizeOf(rangeOf(field));
  if (peak > noise) return { scale, verdict: `Mean size ${formatNumber(frame.massDefect, 2)}` };
  const level = peak > ROUNDING ? 'the solver’s accuracy' : 'rounding';
  return { scale, verdict: `Zero to ${level}: at most ${formatNumber(peak, 1)}` };
}
