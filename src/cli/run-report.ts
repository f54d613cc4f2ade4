import type {
  Cycle,
  ErrorEstimate,
  EstimateEvent,
  IterationEvent,
  ProbeValues,
  RelativeErrors,
  RunEvent,
  RunResult,
  StepEvent,
} from '../run/events.ts';
import { describeRemedy } from '../refusals/remedy.ts';
import { percent } from '../run/warnings/wording.ts';
import { formatNumber, formatTable, type Terminal } from './terminal.ts';

const PROGRESS_INTERVAL_MS = 2000;
const MOST_BOUNDARIES = 8;

const describeCycle = ({ unknowns, estimator }: Cycle) =>
  `${unknowns.toLocaleString('en')} unknowns: estimator ${formatNumber(estimator)}. Refining.`;

function describeProgress(
  event: IterationEvent | StepEvent | EstimateEvent,
  steps: number,
): string {
  if (event.type === 'estimate')
    return `estimating the error, ${Math.round(100 * event.progress)} % done`;
  const iteration = event.type === 'step' ? event.iterations : event.iteration;
  const reached = event.type === 'step' && !steps ? `, t = ${formatNumber(event.time)}` : '';
  return `step ${event.step}${steps ? ` of ${steps}` : reached}, iteration ${iteration}, residual ${event.residual.toExponential(1)}`;
}

/** Returns a listener that passes on notices, and a line of progress now and then. */
export function reportProgress(terminal: Terminal): (event: RunEvent) => void {
  let steps = 0;
  let solver = '';
  let toldAt = Date.now();
  return (event) => {
    const finished = event.type === 'start' && event.cycles?.at(-1);
    if (finished) terminal.tell(describeCycle(finished));
    if (event.type === 'start' && event.continues)
      terminal.tell(`Going on after step ${event.continues}.`);
    if (event.type === 'start') steps = event.steps;
    else if (event.type === 'notice') terminal.tell(`note: ${event.message}`);
    else if (event.type === 'stage')
      terminal.tell(`${event.name}, from t = ${formatNumber(event.time)}`);
    else if (event.type === 'solver') {
      // Each new length of step announces its solver.
      if (event.description !== solver) terminal.tell((solver = event.description));
    } else if (
      ('step' in event || event.type === 'estimate') &&
      Date.now() - toldAt > PROGRESS_INTERVAL_MS
    ) {
      terminal.tell(describeProgress(event, steps));
      toldAt = Date.now();
    }
  };
}

function describeIterations(counts: number[]): string {
  if (counts.length <= 10) return counts.join(', ');
  const sorted = counts.toSorted((a, b) => a - b);
  return `${sorted[0]} to ${sorted[sorted.length - 1]} in each of ${counts.length} steps`;
}

const describeSteps = (
  count: number,
  { rejected, lengths }: NonNullable<RunResult['timeControl']>,
) => `${count}, with ${lengths} lengths; ${rejected} more were tried and taken back`;

/** `massDefect` as "Mass defect", and `fluxL2` as "Flux L2". */
const inWords = (name: string) =>
  name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=^misfit)/g, ' ')
    .replace(/ [A-Z](?=[a-z])/g, (start) => start.toLowerCase())
    .replace(/^./, (first) => first.toUpperCase());

function describeDoubt({ warnings: { length } }: RunResult): string {
  return length === 0 ? '' : `, with ${length} warning${length > 1 ? 's' : ''}`;
}

function estimateRows({ space, time, probes, advice, ...total }: ErrorEstimate): string[][] {
  const both = ({ displacement, pressure }: RelativeErrors) =>
    `displacement ${percent(displacement)}, pressure ${percent(pressure)}`;
  return [
    ['Estimated error', `${both(total)} (relative L², at the final time)`],
    ['  from space', both(space)],
    ['  from time', both(time)],
    ...probes.map((probe, n) => [`  at probe ${n + 1}`, both(probe)]),
    ['To improve it', advice],
  ];
}

const list = (values: number[]) => `[${values.map(formatNumber).join(', ')}]`;

/** The largest few, and none that is zero but for rounding. `--json` and the CSV files have all. */
function boundaryRows(title: string, totals: Record<string, number[]> = {}): string[][] {
  const sized = Object.entries(totals).map(([name, values]) => ({
    name,
    values,
    size: Math.hypot(...values),
  }));
  const sizes = sized.map(({ size }) => size).sort((a, b) => b - a);
  const least = Math.max(1e-9 * sizes[0], sizes[MOST_BOUNDARIES] ?? 0);
  return sized
    .filter(({ size }) => size > least)
    .map(({ name, values }) => [`${title} ${name}`, list(values)]);
}

function describeProbe({ u, p, values = { u, p }, absent }: ProbeValues): string {
  if (absent) return 'in an inactive region';
  return Object.entries(values)
    .map(([name, each]) => `${name} = ${list(each)}`)
    .join('  ');
}

export function formatResult(result: RunResult): string {
  const { balance, errors, probes, seconds, timeControl } = result;
  const timings = Object.entries(seconds).map(([phase, time]) => `${phase} ${time.toFixed(2)}`);
  const rows = [
    ['Converged', result.converged ? `yes${describeDoubt(result)}` : 'no'],
    ['Scheme', result.scheme],
    ['Solver', result.solver],
    ['Unknowns', result.unknowns.toLocaleString('en')],
    ['Time reached', formatNumber(result.time)],
    ...(timeControl ? [['Steps', describeSteps(result.iterations.length, timeControl)]] : []),
    ['Iterations', describeIterations(result.iterations)],
    ...Object.entries(result.innerIterations ?? {}).map(([block, cycles]) => [
      `Inner cycles on ${block}`,
      cycles.toLocaleString('en'),
    ]),
    ['Last residual', result.residuals.at(-1)?.toExponential(1) ?? 'none'],
    ['Seconds', timings.join(', ')],
  ];
  if (errors) {
    rows.push(
      ['Displacement error', `${formatNumber(errors.displacementH1)} (H¹ seminorm)`],
      ['Pressure error', `${formatNumber(errors.pressureL2)} (L²)`],
    );
  }
  if (balance) {
    const { injected, stored, drained } = balance;
    const volumes = Object.entries({ injected, stored, drained });
    rows.push(
      ['Fluid balance', volumes.map(([name, v]) => `${name} ${formatNumber(v)}`).join(', ')],
      ['Unaccounted for', (injected - stored - drained).toExponential(1)],
    );
  }
  rows.push(
    ...boundaryRows('Outflow at', result.flows),
    ...boundaryRows('Reaction at', result.reactions),
    ...Object.entries(result.boundaryPressures ?? {}).map(([name, each]) => [
      `Pressure in ${name}`,
      `[${each.map((p) => (p === null ? 'closed' : formatNumber(p))).join(', ')}]`,
    ]),
  );
  for (const [name, figure] of Object.entries(result.figures ?? {})) {
    rows.push([inWords(name), formatNumber(figure)]);
  }
  probes.forEach((probe, n) => rows.push([`Probe ${n + 1}`, describeProbe(probe)]));
  if (result.estimate) rows.push(...estimateRows(result.estimate));
  const warnings = result.warnings.map(
    ({ code, message, remedy }) =>
      `Warning (${code}): ${message}${remedy ? `\n  ${describeRemedy(remedy)}` : ''}`,
  );
  return [formatTable(rows), ...warnings].join('\n\n');
}
