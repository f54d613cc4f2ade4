import * as z from 'zod';
import type { Dab } from '../../../analysis/error-modes/starts.ts';
import { alternatingScenario } from '../../../analysis/error-modes/figure.ts';
import type { Point } from '../../../analysis/error-modes/patch-view.ts';
import type { ErrorStart } from '../../../analysis/error-modes/start-options.ts';
import type { Divergences } from '../../../analysis/error-modes/views.ts';
import { cameraCheck, HOME, type Camera } from '../../field/camera.ts';
import { showAlert } from '../../state/display.ts';
import { linkedStore } from '../../state/options.ts';
import { openProblem } from '../../state/scenario.ts';

/** What is chosen in this view. It outlives a visit to another. */
export interface Choices {
  start: ErrorStart['type'];
  seed: number;
  /** The key of the component that a wave or paint goes into. */
  target: string;
  /** Along x, y and perhaps z. */
  halfWaves: number[];
  dabs: Dab[];
  /** The sign that a drag paints; at 0 it pans. */
  brush: 1 | -1 | 0;
  cycle: number;
  /** Negative: counted from the end of the cycle. */
  stage: number;
  field: string;
  divergence: keyof Divergences;
  /** The ends of the colour scales by field, while they are held. */
  heldPeaks?: Record<string, number>;
  camera: Camera;
  side: 'cycle' | 'meshes' | 'patch';
  /** Near the vertex whose patch is shown. */
  picked?: Point;
}

const usual: Choices = {
  start: 'random',
  seed: 1,
  target: 'ux',
  halfWaves: [3, 2],
  dabs: [],
  brush: 1,
  cycle: 0,
  stage: 0,
  field: 'ux',
  divergence: 'whole',
  camera: HOME,
  side: 'cycle',
};

const pair = z.tuple([z.number(), z.number()]);
const dab = z.object({
  x: z.number(),
  y: z.number(),
  radius: z.number().positive(),
  sign: z.literal([1, -1]),
});

export const useChoices = linkedStore('errors', usual, {
  start: z.enum(['random', 'wave', 'painted', 'slowest']),
  seed: z.int(),
  target: z.string(),
  halfWaves: z.array(z.number()).min(2).max(3),
  dabs: z.array(dab),
  cycle: z.int().min(0).max(1000),
  stage: z.int().min(-2),
  field: z.string(),
  divergence: z.enum(['whole', 'linear']),
  heldPeaks: z.record(z.string(), z.number()),
  camera: cameraCheck,
  side: z.enum(['cycle', 'meshes', 'patch']),
  picked: pair,
});

export const choose = (changes: Partial<Choices>) => useChoices.setState(changes);

/** For changes to the starting error. */
export const restart = (changes: Partial<Choices>) =>
  choose({ cycle: 0, stage: 0, heldPeaks: undefined, ...changes });

export function showAlternatingMode(): void {
  showAlert(openProblem(alternatingScenario));
  restart({ start: 'slowest', field: 'ux', divergence: 'linear', camera: HOME });
}
