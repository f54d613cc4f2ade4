import { toCsv } from '../../io/csv.ts';
import { resultTables, startRows, type TableName } from '../../io/result-csv.ts';
import type { TabledStep, TableLayout } from '../../io/result-table.ts';
import { PVD_ENDING, pvdEntry, writePvd } from '../../io/vtk.ts';
import type { Cycle, FieldView, MeshView, RunEvent } from '../events.ts';
import type { ModelScenario } from '../../physics/model.ts';
import type { Scenario, ScenarioInput } from '../../scenario/schema.ts';
import { outputFields } from '../../scenario/output.ts';
import { checkFieldNames, chosenFields, frameFilter, FrameWriter } from './frames.ts';
import { withConstantsKept } from '../../scenario/values/spelling.ts';
import { hasReservoirs } from '../../scenario/problem/conditions.ts';

/** A folder on disk, or an archive. */
export interface ResultFolder {
  write(name: string, content: string | Iterable<string | Uint8Array>): Promise<void>;
  /** Adds to a text that was written whole, before the `ending` that it has. */
  append(name: string, content: string, ending?: string): Promise<void>;
}

interface Frame {
  file: string;
  time: number;
  fields: FieldView[];
}

/** What a recorder needs to go on after a checkpoint. */
export interface RecorderMemory {
  started: TableName[];
  skipped?: Frame;
  initial?: TabledStep;
  digits: number;
  step: number;
  time: number;
}

const toJson = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

const cyclePrefix = (cycle: number) => `cycle-${`${cycle}`.padStart(2, '0')}-`;

/** The table of an adaptive run, and an index in which the cycles stand for time. */
async function writeCycles(folder: ResultFolder, cycles: Cycle[], lastFiles: string[]) {
  const rows = cycles.map(
    ({ cells, unknowns, estimator, error = '' }, n) =>
      `${[n, cells, unknowns, estimator, error].join()}\n`,
  );
  await folder.write('cycles.csv', ['cycle,cells,unknowns,estimator,error\n', ...rows].join(''));
  const frames = cycles
    .map((_, time) => ({ time, file: lastFiles[time] }))
    .filter(({ file }) => file);
  await folder.write('cycles.pvd', [...writePvd(frames)].join(''));
}

/** Returns a listener that writes each step as it arrives, so memory does not grow with the run. */
export function recordResults(
  folder: ResultFolder,
  scenario: Scenario | ModelScenario,
  input: ScenarioInput = {},
  resumed?: RecorderMemory,
) {
  const layout: TableLayout = { probes: [], ...scenario };
  const tables: TableName[] = layout.material ? ['balance', 'flows', 'reactions', 'regions'] : [];
  if (layout.material || layout.probes.length > 0) tables.unshift('probes');
  if ('material' in scenario && hasReservoirs(scenario)) tables.push('boundary-pressures');
  if (layout.cuts?.length) tables.push('cuts');
  const started = new Set<TableName>();
  const { output = {} } = scenario;
  // Before the run, so that a slip of the pen costs neither time nor the earlier results.
  if ('material' in scenario)
    checkFieldNames(
      output,
      Object.entries(outputFields(scenario.material.networks.length)).flat(2),
    );
  let mesh: MeshView;
  let frames: FrameWriter;
  let isDue = frameFilter(output);
  /** The last step on a mesh is always written, and only the next event tells which that is. */
  let skipped: Frame | undefined;
  /** The readings at t = 0 wait for each table's header. */
  let initial = resumed?.initial;
  let digits = 0;
  let reached = { step: 0, time: 0 };
  let cycle: number | undefined;
  const lastFiles: string[] = [];

  const writeHeader = (name: TableName, sample?: TabledStep) =>
    folder.write(`${name}.csv`, resultTables[name].header(layout, mesh.dimension, sample));

  async function writeRows(name: TableName, step: TabledStep): Promise<void> {
    const rows = resultTables[name].rows(layout, step);
    if (!rows) return;
    // Only the first rows tell whether the header needs the exact solution's columns.
    const isFirst = !started.has(name);
    if (isFirst) await writeHeader(name, step);
    started.add(name);
    const before =
      isFirst && initial ? startRows(resultTables[name].rows(layout, initial), rows) : '';
    await folder.append(`${name}.csv`, before + rows);
  }

  async function writeReadings(step: number, row: Record<string, number>): Promise<void> {
    if (step === 0) await folder.write('readings.csv', toCsv([Object.keys(row)]));
    await folder.append('readings.csv', toCsv([Object.values(row)]));
  }

  const stepFile = (step: number) =>
    `${cycle === undefined ? '' : cyclePrefix(cycle)}step-${`${step}`.padStart(digits, '0')}.vtu`;

  async function writeFrame(frame?: Frame): Promise<void> {
    skipped = undefined;
    if (!frame || output.fields?.length === 0) return;
    await folder.write(frame.file, frames.fields(chosenFields(frame.fields, output)));
    await folder.append('solution.pvd', pvdEntry(frame), PVD_ENDING);
    if (cycle !== undefined) lastFiles[cycle] = frame.file;
  }

  /** The state at t = 0 is step 0, which may lack some fields. */
  async function offerFrame(step: number, frame: Frame): Promise<void> {
    if (step > 0)
      checkFieldNames(
        output,
        frame.fields.flatMap(({ name, quantity }) => [name, quantity]),
      );
    if (isDue(step, frame.time)) await writeFrame(frame);
    else if (step > 0) skipped = frame;
  }

  async function useMesh(next: MeshView): Promise<void> {
    await writeFrame(skipped);
    mesh = next;
    frames = new FrameWriter(mesh, output);
    if (output.boundaries) await folder.write('boundaries.vtu', frames.boundaries());
  }

  /** The files are as they were at the checkpoint. A frame that was skipped waits for its mesh. */
  function goOn(memory: RecorderMemory): void {
    for (const name of memory.started) started.add(name);
    isDue(memory.step, memory.time);
    digits = memory.digits;
    if (!('stages' in scenario && scenario.stages))
      [skipped, resumed] = [memory.skipped, undefined];
  }

  async function record(event: RunEvent): Promise<void> {
    if (event.type === 'start') {
      // Each mesh of an adaptive run replaces the tables and the index of the one before.
      const { method } = event;
      await useMesh(event.mesh);
      isDue = frameFilter(output);
      layout.probed = event.probed;
      cycle = event.cycles?.length;
      started.clear();
      digits = Math.max(4, `${event.steps}`.length);
      await folder.write(
        'resolved-scenario.json',
        toJson({
          ...withConstantsKept(scenario, input),
          ...(method && { method }),
          solvedExternally: undefined,
        }),
      );
      if (resumed) return goOn(resumed);
      if (event.cycles?.length) await writeCycles(folder, event.cycles, lastFiles);
      await folder.write('solution.pvd', [...writePvd([])].join(''));
      for (const name of tables) await writeHeader(name);
    } else if (event.type === 'stage') {
      await useMesh(event.mesh);
      [skipped, resumed] = [resumed?.skipped, undefined];
    } else if (event.type === 'initial') {
      const { time, fields } = event;
      if (fields) await offerFrame(0, { file: 'start.vtu', time, fields });
      initial = { step: 0, time, probes: event.probes, cuts: event.cuts };
    } else if (event.type === 'step') {
      // The large file goes first, so that the index and the tables follow it within an instant.
      if (event.fields)
        await offerFrame(event.step, {
          file: stepFile(event.step),
          time: event.time,
          fields: event.fields,
        });
      for (const name of tables) await writeRows(name, event);
      reached = { step: event.step, time: event.time };
      if (event.readings) await writeReadings(event.step, { time: event.time, ...event.readings });
    } else if (event.type === 'estimate' && event.map) {
      await folder.write('estimate.vtu', frames.fields([event.map]));
    } else if (event.type === 'done') {
      await writeFrame(skipped);
      if (event.result.cycles) await writeCycles(folder, event.result.cycles, lastFiles);
      await folder.write('result.json', toJson(event.result));
    }
  }
  const memory = (): RecorderMemory => ({
    started: [...started],
    skipped,
    initial,
    digits,
    ...reached,
  });
  return Object.assign(record, { memory });
}
