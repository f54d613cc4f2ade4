// How far a run's curves lie from the tables that were measured.
import type { Table } from '../../expressions/table.ts';
import { refuse } from '../../refusals/errors.ts';
import { unknownName } from '../../refusals/suggest.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { measuredTables, misfitName, type Measurement } from '../../scenario/values/measured.ts';
import { endTime } from '../../time/time-steps.ts';
import type { RunEvent, StepEvent } from '../events.ts';

function valueAt(
  step: StepEvent,
  { quantity, probe, boundary, network = 1 }: Measurement,
  path: string,
) {
  if (probe) {
    const values = step.probes[probe - 1];
    if (!values || 'absent' in values) return NaN;
    return quantity === 'p' ? values.p[network - 1] : values.u['xyz'.indexOf(quantity[1])];
  }
  const { flows = {} } = step;
  if (!Object.hasOwn(flows, boundary!))
    refuse(`${path}.boundary`, unknownName('boundary', boundary!, Object.keys(flows)));
  return flows[boundary!][network - 1];
}

/** Sums the squared differences at a table's own times, between which the run is taken to be linear. */
class Misfit {
  private squares = 0;
  private count = 0;
  private next = 0;
  /** No volume has flowed at t = 0. What a probe reads then is not known. */
  private before: { time: number; value: number };

  constructor(
    private readonly entry: Measurement,
    private readonly table: Table,
    private readonly path: string,
  ) {
    this.before = { time: 0, value: entry.probe ? NaN : 0 };
  }

  add(step: StepEvent): void {
    const {
      before,
      entry,
      table: { points, values },
    } = this;
    const [time, value] = [step.time, valueAt(step, entry, this.path)];
    const slope = (value - before.value) / (time - before.time);
    for (; points[this.next] <= time * (1 + 1e-12); this.next++) {
      const early = time - points[this.next];
      const computed =
        entry.quantity === 'rate' ? slope : early <= 1e-12 * time ? value : value - early * slope;
      if (points[this.next] <= 0 || Number.isNaN(computed)) continue;
      this.squares += (computed - values[this.next]) ** 2;
      this.count++;
    }
    this.before = { time, value };
  }

  get rootMeanSquare(): number | undefined {
    return this.count > 0 ? Math.sqrt(this.squares / this.count) : undefined;
  }
}

/** Gives the `start` event the measured curves, and the result a figure for the misfit of each. */
export function* withMisfits(
  events: Iterable<RunEvent>,
  scenario: Scenario,
  dimension: number,
): Generator<RunEvent> {
  const { measured = [] } = scenario;
  const tables = measuredTables(scenario, dimension);
  let misfits: Misfit[] = [];
  for (const event of events) {
    if (event.type === 'step') for (const misfit of misfits) misfit.add(event);
    if (event.type === 'start') {
      const isWhole = !('continues' in event && event.continues);
      misfits = isWhole
        ? measured.map((entry, n) => new Misfit(entry, tables[n], `measured.${n}`))
        : [];
      yield { ...event, measured: tables.map((table) => table.outline(0, endTime(scenario))) };
      if (!isWhole)
        yield {
          type: 'notice',
          message: 'A continued run gives no misfits, since it lacks the earlier steps.',
        };
    } else if (event.type === 'done') {
      const figures = { ...event.result.figures };
      for (const [n, { rootMeanSquare }] of misfits.entries()) {
        if (rootMeanSquare !== undefined) figures[misfitName(n)] = rootMeanSquare;
        else
          yield {
            type: 'notice',
            message: `The table "${measured[n].table}" has no time between the run’s first and last step, so it has no misfit.`,
          };
      }
      yield { ...event, result: { ...event.result, figures } };
    } else yield event;
  }
}
