// Vertical exaggeration, for bodies that are far wider than they are deep.
import * as z from 'zod';
import { roundDown } from '../../io/figures/ticks.ts';
import { SHARED, useOption } from '../state/options.ts';

export const VERTICAL_FACTORS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];
/** Width over depth: beyond the first there is a choice, and beyond the second it is made unasked. */
const [WIDE, TOO_THIN] = [2.5, 12];
/** What the picture's width over its depth then comes to, at the least. */
const PLEASING = 3;

const check = z.number().min(1).max(1000).optional();

export interface VerticalScale {
  factor: number;
  /** None if the body is not wide. */
  choices: number[];
  choose(factor: number): void;
}

/** `sides` are those of the body's box, with the vertical last. */
export function useVerticalScale(sides: number[]): VerticalScale {
  const [chosen, choose] = useOption<number | undefined>('vertical', undefined, check, SHARED);
  const aspect = Math.max(...sides.slice(0, -1)) / sides.at(-1)!;
  const choices = aspect > WIDE ? VERTICAL_FACTORS.filter((factor) => factor <= aspect) : [];
  const usual = aspect > TOO_THIN ? Math.min(1000, roundDown(aspect / PLEASING)) : 1;
  return {
    factor: chosen !== undefined && choices.includes(chosen) ? chosen : usual,
    choices,
    choose,
  };
}

export const describeVertical = ({ factor }: VerticalScale) =>
  factor > 1 ? `vertical scale ×${factor}` : undefined;
