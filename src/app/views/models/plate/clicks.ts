import { create } from 'zustand';
import type { PlateValues } from '../../../../physics/plate/parameters.ts';
import type { Changes } from '../../../../studies/grid.ts';

/** Shares of the longer side. */
const WIDTHS = { tap: 0.11, patch: 0.2, sensor: 0.1 };
const TAP_DEPTH = 0.001;
const PATCH_CONTRAST = 9;

const short = (value: number) => Number(value.toPrecision(4));

function sized({ domain }: PlateValues, share: number): number {
  return short(share * Math.max(domain[2] - domain[0], domain[3] - domain[1]));
}

const square = ([x, y]: number[], side: number) =>
  [x - side / 2, y - side / 2, x + side / 2, y + side / 2].map(short);

/** What a click at a point of the plate can do to its parameters. */
export const clicks = {
  tap: {
    title: 'Tap',
    changes(values, [x, y]) {
      const squared = `(x - ${short(x)})^2 + (y - ${short(y)})^2`;
      const bell = `exp(-(${squared})/${sized(values, WIDTHS.tap)}^2)`;
      return { 'parameters.initial': `${sized(values, TAP_DEPTH)}*${bell}` };
    },
  },
  patch: {
    title: 'Stiffen',
    changes(values, point) {
      const box = square(point, sized(values, WIDTHS.patch));
      const patch = { box, stiffness: PATCH_CONTRAST * values.stiffness };
      return { 'parameters.patches': [...values.patches, patch] };
    },
  },
  sensor: {
    title: 'Add a sensor',
    changes(values, point) {
      const box = square(point, sized(values, WIDTHS.sensor));
      return { 'parameters.sensors': [...values.sensors.slice(-3), box] };
    },
  },
} satisfies Record<string, { title: string; changes(values: PlateValues, at: number[]): Changes }>;

export const useClick = create<{ action: keyof typeof clicks }>(() => ({ action: 'tap' }));
