import { formatInput } from '../../io/figures/format.ts';
import type { Range } from '../../io/figures/ticks.ts';
import type { Frame, Progress, Run } from '../state/run.ts';
import { colourScaleFor } from './colourMaps.ts';
import { ESTIMATED_ERROR, lacksExtra } from './extras.ts';
import { defectLook } from './massDefect.ts';
import { exaggerationFor, type Picture } from './picture.ts';
import { findField, rangeOver, titleOf } from './values.ts';
import { isSingleStep } from '../../time/time-steps.ts';
import { withoutFolds } from './folding.ts';
import type { FieldView } from '../../run/events.ts';
import { framedBy } from './locate.ts';

/** Four digits of 0.5 − ν, so that 0.4999999 stays whole and 1/3 does not run on. */
const formatRatio = (nu: number) =>
  formatInput(Number(nu.toFixed(Math.min(16, 3 - Math.floor(Math.log10(0.5 - nu))))));

/** The displacements that the factor must suit: the first and the last, and the largest in `range`. */
function extremes({ frames }: Run, shown: FieldView, range: Range): FieldView[] {
  const peakOf = (frame: Frame) => rangeOver([frame], shown.name).max;
  const fitting = frames.filter((frame) => peakOf(frame) <= range.max);
  const peak = fitting.reduce((a, b) => (peakOf(b) > peakOf(a) ? b : a), fitting[0]);
  return [fitting[0], peak, fitting.at(-1)].flatMap(
    (frame) => (frame && findField(frame, shown.name)) ?? [],
  );
}

const describeRatio = (nu: number | string) =>
  typeof nu === 'number' ? `ν = ${formatRatio(nu)}` : 'ν varies';

/** The picture of one field of a frame, with colours and deformation scaled for `range`. */
export function runPicture(
  run: Run,
  frame: Frame,
  name: string,
  range: Range,
  label = describeRatio(run.scenario.material.nu),
): Picture | undefined {
  const { scenario } = run;
  const mesh = run.mesh && framedBy(run.mesh, frame.mesh);
  const field = findField(frame, name);
  if (!mesh || !field) return undefined;
  const isCurve = mesh.dimension === 1;
  const deforms = field.quantity === 'displacement' && !isCurve;
  const defect = name === 'massDefect' ? defectLook(field, frame, range) : undefined;
  return {
    mesh,
    field,
    // A curve's axis need not be centred on zero, as diverging colours must.
    scale: defect?.scale ?? { ...colourScaleFor(range), ...(isCurve && range) },
    title: titleOf(field, scenario.material.networks.length),
    exaggeration: deforms
      ? withoutFolds(mesh, extremes(run, field, range), exaggerationFor(mesh, range.max))
      : undefined,
    caption: label,
    moment: isSingleStep(scenario) ? undefined : { run, time: frame.time },
    remark: defect?.verdict,
  };
}

/** The frames that a picture of `frame` is scaled for. A first step's mass defect would hide the rest. */
export function framesToFit(
  run: Run,
  frame: Frame | undefined,
  fitsStep: boolean,
  name: string,
): Frame[] {
  return (fitsStep || name === 'massDefect') && frame ? [frame] : run.frames;
}

/** What to say in place of a picture. */
export function whyNoPicture(run: Progress | undefined, name?: string): string {
  if (!run) return 'No solution yet.';
  if (run.frames.length === 0)
    return 'The solver did not converge, so there is no solution to show.';
  if (name && lacksExtra(run, name))
    return 'This field takes another solve, and appears when it is done.';
  if (name === ESTIMATED_ERROR && run.status === 'running')
    return 'The error is estimated by further solves, and appears when they are done.';
  if (name === ESTIMATED_ERROR && run.result?.estimate)
    return 'The error is estimated at the final time only. Go to the last step to see it.';
  return 'This run does not have the chosen field.';
}
