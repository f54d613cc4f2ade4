// How far a run's curves lie from the tables that were measured.
import type { Table } from '../../expressions/table.ts';
import { refuse } from '../../refusals/errors.ts';
import { unknownName } from '../../refusals/suggest.ts';
import type { Checkpoint, Misfit } from '../saved-run.ts';
import type { Prepared } from '../posed.ts';
import { measuredTables, misfitName } from '../../scenario/values/measured.ts';
import type { Measurement } from '../../scenario/values/measured-schema.ts';
import { endTime } from '../../time/time-steps.ts';
import type { RunEvent, StepEvent } from '../events.ts';

function valueAt(
  step: Pick<StepEvent, 'probes' | 'flows'>,
  { quantity, probe, boundary, network = 1 }: Measurement,
  path: string,
) {
  if (probe) {
    const values = step.probes[probe - 1];
    if (!values || values.absent) return NaN;
    return quantity === 'p' ? values.p[network - 1] : values.u['xyz'.indexOf(quantity[1])];
  }
  const { flows = {} } = step;
  if (!Object.hasOwn(flows, boundary!))
    refuse(`${path}.boundary`, unknownName('boundary', boundary!, Object.keys(flows)));
  return flows[boundary!][network - 1];
}

/** Between its steps the run is taken to be linear. */
function afterStep(
  { squares, count, next, before }: Misfit,
  time: number,
  value: number,
  { points, values }: Table,
  isRate: boolean,
): Misfit {
  const slope = before ? (value - before.value) / (time - before.time) : NaN;
  for (; points[next] <= time * (1 + 1e-12); next++) {
    const early = time - points[next];
    const computed = isRate ? slope : early <= 1e-12 * time ? value : value - early * slope;
    if (points[next] < (before?.time ?? 0) || Number.isNaN(computed)) continue;
    squares += (computed - values[next]) ** 2;
    count++;
  }
  return { squares, count, next, ...(!Number.isNaN(value) && { before: { time, value } }) };
}

/** Gives the `start` event the measured curves, and the result a figure for the misfit of each. */
export function* withMisfits(
  events: Iterable<RunEvent>,
  { scenario, meshes, staging }: Prepared,
  resume?: Checkpoint,
): Generator<RunEvent> {
  const whole = staging?.scenario ?? scenario;
  const { measured = [] } = whole;
  const tables = measuredTables(whole, meshes[0].dimension);
  // No volume has flowed at t = 0. What a probe reads then is known only from an `initial` event.
  const none = measured.map(({ probe }): Misfit => ({
    squares: 0,
    count: 0,
    next: 0,
    ...(!probe && { before: { time: 0, value: 0 } }),
  }));
  let misfits = none;
  for (const event of events) {
    if (event.type === 'step' || event.type === 'initial') {
      misfits = measured.map((entry, n) =>
        event.type === 'initial' && !entry.probe
          ? misfits[n]
          : afterStep(
              misfits[n],
              event.time,
              valueAt(event, entry, `measured.${n}`),
              tables[n],
              entry.quantity === 'rate',
            ),
      );
    }
    if (event.type === 'start') {
      misfits = resume?.misfits ?? none;
      yield { ...event, measured: tables.map((table) => table.outline(0, endTime(whole))) };
    } else if (event.type === 'checkpoint') {
      yield { ...event, checkpoint: { ...event.checkpoint, misfits } };
    } else if (event.type === 'done') {
      const figures = { ...event.result.figures };
      for (const [n, { squares, count }] of misfits.entries()) {
        const message = `The table "${measured[n].table}" has no time between the run’s first and last step, so it has no misfit.`;
        if (count > 0) figures[misfitName(n)] = Math.sqrt(squares / count);
        else yield { type: 'notice', message };
      }
      yield { ...event, result: { ...event.result, figures } };
    } else yield event;
  }
}
