// Permeabilities of the unit square, as rows of cells with the top row first.
import { seededRandom } from '../../linalg/random.ts';
import type { Values } from './parameters.ts';

export type Rows = number[][];

const ISLANDS_PER_SIDE = 4;
const CHANNELS = 4;

/** Winding permeable channels in a tight rock that varies over half of the decades. */
function channels(random: () => number) {
  const paths = Array.from({ length: CHANNELS }, (_, n) => {
    const [phase, waves, swing] = [7 * random(), 5 + 8 * random(), 0.04 + 0.08 * random()];
    return (x: number) => (n + 0.5) / CHANNELS + swing * Math.sin(phase + waves * x);
  });
  return (x: number, y: number) =>
    paths.some((path) => Math.abs(y - path(x)) < 0.04) ? 1 : random() / 2;
}

export function generatePermeability(values: Values): Rows {
  const { cells, background, islands, decades, seed } = values;
  const random = seededRandom(seed);
  const share = channels(random);
  const ofIsland = Array.from(
    { length: ISLANDS_PER_SIDE ** 2 },
    () => decades * (islands === 'random' ? random() : Number(islands === 'high')),
  );
  const exponents = {
    channels: (x: number, y: number) => decades * share(x, y),
    random: () => Math.floor((decades + 1) * random()),
    'log-uniform': () => decades * random(),
    layers: (_: number, y: number) => decades * (Math.floor(y * cells) % 2),
    uniform: () => decades,
  };
  const centres = Array.from({ length: cells }, (_, i) => (i + 0.5) / cells);
  return centres.map((y) =>
    centres.map((x) => {
      const [i, j] = [x * ISLANDS_PER_SIDE, y * ISLANDS_PER_SIDE];
      const isIsland = islands !== 'none' && [i, j].every((t) => Math.abs((t % 1) - 0.5) <= 0.25);
      const island = ofIsland[Math.floor(j) * ISLANDS_PER_SIDE + Math.floor(i)];
      return 10 ** (isIsland ? island : exponents[background](x, y));
    }),
  );
}

/** Each cell takes the value at its centre. */
export function resample(rows: Rows, cells: number): Rows {
  const pick = <T>(list: T[]) =>
    Array.from({ length: cells }, (_, i) => list[Math.floor(((i + 0.5) * list.length) / cells)]);
  return pick(rows).map(pick);
}

export function rangeOf(rows: Rows): { min: number; max: number } {
  return {
    min: Math.min(...rows.map((row) => Math.min(...row))),
    max: Math.max(...rows.map((row) => Math.max(...row))),
  };
}
