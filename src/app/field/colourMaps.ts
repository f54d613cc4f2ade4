import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import type { Range } from '../../io/figures/ticks.ts';

/** From a position between 0 and 1 to a CSS colour. */
export const colourMaps = {
  sequential: interpolateViridis,
  diverging: (position: number) => interpolateRdBu(1 - position),
};

export type ColourMapName = keyof typeof colourMaps;

export interface ColourScale extends Range {
  map: ColourMapName;
}

/** A lesser sign that reaches this share of the greater is more than rounding or an undershoot. */
const BOTH_SIGNS = 0.05;

/** Diverging and centred on zero for values of both signs; never of zero width. */
export function colourScaleFor({ min, max }: Range): ColourScale {
  const size = Math.max(Math.abs(min), Math.abs(max));
  if (!(size > 0 && size < Infinity)) return { min: 0, max: 1, map: 'sequential' };
  if (Math.min(-min, max) > BOTH_SIGNS * size) return { min: -size, max: size, map: 'diverging' };
  // Differences this small are rounding, and would be drawn as noise.
  const padding = max - min < 1e-11 * size ? 0.1 * size : 0;
  return { min: min - padding, max: max + padding, map: 'sequential' };
}

/** So far below zero that it outweighs the other corners of a cell. */
const MISSING_TONE = -1e4;

/** Where a value lies on the scale, from 0 to 1, as the shader takes it. */
export function toneOf(value: number, { min, max }: Range): number {
  const tone = Math.max(0, Math.min(1, (value - min) / (max - min)));
  return Number.isNaN(tone) ? MISSING_TONE : tone;
}

/** Red, green, blue and alpha bytes of `count` evenly spaced colours. */
export function colourTable(map: ColourMapName, count = 256): Uint8Array {
  const table = new Uint8Array(4 * count).fill(255);
  for (let i = 0; i < count; i++) {
    const colour = colourMaps[map](i / (count - 1));
    const isHex = colour.startsWith('#');
    const channels = colour.match(isHex ? /\w\w/g : /\d+/g) ?? [];
    channels.forEach((channel, c) => (table[4 * i + c] = parseInt(channel, isHex ? 16 : 10)));
  }
  return table;
}
