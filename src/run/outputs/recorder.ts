import { toCsv } from '../../io/csv.ts';
import { resultTables, type TableName } from '../../io/result-csv.ts';
import type { TabledStep, TableLayout } from '../../io/result-table.ts';
import { PVD_ENDING, pvdEntry, writePvd, writeVtu, type VtkField } from '../../io/vtk.ts';
import type { Cycle, FieldView, MeshView, RunEvent } from '../events.ts';
import type { ModelScenario } from '../../physics/model.ts';
import type { Scenario, ScenarioInput } from '../../scenario/schema.ts';
import { withConstantsKept } from '../../scenario/values/spelling.ts';

/** A folder on disk, or an archive. */
export interface ResultFolder {
  write(name: string, content: string | Iterable<string>): Promise<void>;
  /** Adds to a text that was written whole, before the `ending` that it has. */
  append(name: string, content: string, ending?: string): Promise<void>;
}

const toJson = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** ParaView takes six components for a symmetric tensor. Plane strain leaves out yz and xz. */
function forParaView(field: FieldView): VtkField {
  if (field.components !== 4) return field;
  const values = new Float64Array(1.5 * field.values.length);
  field.values.forEach((value, k) => (values[6 * (k >> 2) + (k & 3)] = value));
  return { ...field, components: 6, values };
}

const cyclePrefix = (cycle: number) => `cycle-${`${cycle}`.padStart(2, '0')}-`;

/** The table of an adaptive run, and an index in which the cycles stand for time. */
async function writeCycles(folder: ResultFolder, cycles: Cycle[], lastFiles: string[]) {
  const rows = cycles.map(
    ({ cells, unknowns, estimator, error = '' }, n) =>
      `${[n, cells, unknowns, estimator, error].join()}\n`,
  );
  await folder.write('cycles.csv', ['cycle,cells,unknowns,estimator,error\n', ...rows].join(''));
  const frames = cycles.map((_, time) => ({ time, file: lastFiles[time] }));
  await folder.write('cycles.pvd', [...writePvd(frames)].join(''));
}

/** Returns a listener that writes each step as it arrives, so memory does not grow with the run. */
export function recordResults(
  folder: ResultFolder,
  scenario: Scenario | ModelScenario,
  input: ScenarioInput = {},
) {
  const layout: TableLayout = { probes: [], ...scenario };
  const tables: TableName[] = layout.material ? ['balance', 'flows', 'reactions', 'regions'] : [];
  if (layout.material || layout.probes.length > 0) tables.unshift('probes');
  if (layout.cuts?.length) tables.push('cuts');
  const started = new Set<TableName>();
  let mesh: MeshView;
  let digits = 0;
  let cycle: number | undefined;
  const lastFiles: string[] = [];

  const writeHeader = (name: TableName, sample?: TabledStep) =>
    folder.write(`${name}.csv`, resultTables[name].header(layout, mesh.dimension, sample));

  async function writeRows(name: TableName, step: TabledStep): Promise<void> {
    const rows = resultTables[name].rows(layout, step);
    if (!rows) return;
    // Only the first rows tell whether the header needs the exact solution's columns.
    if (!started.has(name)) await writeHeader(name, step);
    started.add(name);
    await folder.append(`${name}.csv`, rows);
  }

  async function writeReadings(step: number, row: Record<string, number>): Promise<void> {
    if (step === 0) await folder.write('readings.csv', toCsv([Object.keys(row)]));
    await folder.append('readings.csv', toCsv([Object.values(row)]));
  }

  async function writeFields(step: number, time: number, fields: FieldView[]): Promise<void> {
    const prefix = cycle === undefined ? '' : cyclePrefix(cycle);
    const file = `${prefix}step-${`${step}`.padStart(digits, '0')}.vtu`;
    await folder.write(file, writeVtu(mesh, fields.map(forParaView)));
    await folder.append('solution.pvd', pvdEntry({ time, file }), PVD_ENDING);
    if (cycle !== undefined) lastFiles[cycle] = file;
  }

  return async (event: RunEvent): Promise<void> => {
    if (event.type === 'start') {
      // Each mesh of an adaptive run replaces the tables and the index of the one before.
      const { method } = event;
      mesh = event.mesh;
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
      if (event.cycles?.length) await writeCycles(folder, event.cycles, lastFiles);
      await folder.write('solution.pvd', [...writePvd([])].join(''));
      for (const name of tables) await writeHeader(name);
    } else if (event.type === 'stage') {
      mesh = event.mesh;
    } else if (event.type === 'step') {
      // The large file goes first, so that the index and the tables follow it within an instant.
      if (event.fields) await writeFields(event.step, event.time, event.fields);
      for (const name of tables) await writeRows(name, event);
      if (event.readings) await writeReadings(event.step, { time: event.time, ...event.readings });
    } else if (event.type === 'estimate' && event.map) {
      await folder.write('estimate.vtu', writeVtu(mesh, [event.map]));
    } else if (event.type === 'done') {
      if (event.result.cycles) await writeCycles(folder, event.result.cycles, lastFiles);
      await folder.write('result.json', toJson(event.result));
    }
  };
}
