import { useMemo, type ReactNode } from 'react';
import { parseNumber } from '../../../../expressions/numbers.ts';
import { describeTable, MOST_EMBEDDED_ROWS } from '../../../../io/tables/describe.ts';
import { isTableFile, type TableFile, type TableSpec } from '../../../../scenario/values/schema.ts';
import { scopeOf } from '../../../../scenario/values/scope.ts';
import { FileButton } from '../../../controls/FileButton.tsx';
import { TABLE_FILES } from '../../../meshes/endings.ts';
import { readMeshFile } from '../../../meshes/files.ts';
import { fileName } from '../../../meshes/paths.ts';
import { formatInput } from '../../../../io/figures/format.ts';
import { showAlert } from '../../../state/display.ts';
import { useScenario } from '../../../state/scenario.ts';
import { mayBeValue } from '../../../state/spelling.ts';
import { embedded } from '../../../tables/adoptTable.ts';
import { offerTable, sourceOf } from '../../../tables/pendingTable.ts';
import { changeAt } from '../change.ts';
import { Group } from '../fields/Group.tsx';
import { Refusal } from '../fields/Issue.tsx';
import { NameField, removeNamed } from '../fields/NameField.tsx';
import { TextField } from '../fields/TextField.tsx';
import { TableContents, TablePlot, UnitFields, useDescription } from '../fields/TableFields.tsx';

/** With a `name`, the file replaces that table. */
export function ImportButton({ name, children }: { name?: string; children: ReactNode }) {
  const offer = ([file]: File[]) =>
    sourceOf(file).then(
      (source) => offerTable(source, name),
      (error: Error) => showAlert(error.message),
    );
  return (
    <FileButton accept={TABLE_FILES} onFiles={offer}>
      {children}
    </FileButton>
  );
}

/** Rows with units or constants in their cells, which are kept as they are written. */
function writtenRows(text: string): (number | string)[][] | undefined {
  const rows = text
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => line.trim().split(/\s*(?:,\s|[;\t])\s*/));
  const cells = rows.flat();
  const isValue = (cell: string) => parseNumber(cell) !== undefined || mayBeValue(cell);
  if (rows.some(({ length }) => length !== 2) || !cells.some(mayBeValue) || !cells.every(isValue))
    return undefined;
  return rows.map((row) => row.map((cell) => parseNumber(cell) ?? cell));
}

/** Text that leaves a choice open, or is too long to embed, is treated like a file. */
function enterRows(name: string, typed: string, units?: (string | null)[]): string | undefined {
  // Rows may be pasted as a scenario file has them.
  const text = typed.startsWith('[')
    ? typed
        .replace(/\]\s*,?/g, '\n')
        .replace(/[["]/g, '')
        .replace(/,\s*/g, '; ')
    : typed;
  const points = writtenRows(text);
  if (points) return changeAt(['tables', name], units ? { points, units } : points);
  const bytes = new TextEncoder().encode(text);
  const { content, fault } = describeTable(bytes, {}, name);
  if (fault && !fault.option) return fault.message;
  if (!content || content.rows > MOST_EMBEDDED_ROWS || content.notices.length > 0) {
    return void offerTable({ fileName: `${name}.csv`, bytes }, name);
  }
  return changeAt(
    ['tables', name],
    embedded({ ...content, units: content.units.map((own, c) => own || (units?.[c] ?? '')) }),
  );
}

function TypedTable({ name, spec }: { name: string; spec: Exclude<TableSpec, TableFile> }) {
  const scenario = useScenario((state) => state.scenario);
  const { points, units } = Array.isArray(spec) ? { points: spec, units: undefined } : spec;
  const text = useMemo(
    () =>
      points
        .map((row) =>
          row.map((cell) => (typeof cell === 'number' ? formatInput(cell) : cell)).join(';  '),
        )
        .join('\n'),
    [points],
  );
  const isPlain = points.every((row) => row.every((cell) => typeof cell === 'number'));
  const curve =
    isPlain && points.length <= MOST_EMBEDDED_ROWS
      ? undefined
      : scopeOf(scenario).tables.get(name)!.outline(-Infinity, Infinity);
  const id = `tables.${name}`;
  return (
    <>
      <TablePlot
        name={name}
        points={curve ?? (points as [number, number][])}
        units={curve ? [] : (units ?? [])}
      />
      <TextField
        key={id}
        id={id}
        label="Rows, typed or pasted"
        lines={5}
        value={text}
        onChange={(typed) => enterRows(name, typed, units)}
      />
      <UnitFields
        id={id}
        units={units ?? []}
        onChange={(own) =>
          changeAt(['tables', name], own.some(Boolean) ? { points, units: own } : points)
        }
      />
    </>
  );
}

function KeptTable({ name, spec }: { name: string; spec: TableFile }) {
  const { file } = spec;
  const { description, failure } = useDescription(file, spec, name);
  async function chooseAgain(): Promise<void> {
    const bytes = await readMeshFile(file);
    if (bytes) offerTable({ fileName: fileName(file), bytes }, name, spec);
  }
  return (
    <>
      <TableContents name={name} description={description} />
      <Refusal reason={failure} />
      <p className="note">
        It is kept in this browser as “{fileName(file)}”. Send that file along with a link or a
        saved problem.
      </p>
      {description && (
        <button type="button" onClick={chooseAgain}>
          Change how it is read
        </button>
      )}
    </>
  );
}

export function TableEditor({ name }: { name: string }) {
  const spec = useScenario((state) => state.scenario.tables?.[name]);
  if (!spec) return null;
  return (
    <Group title={`${name}(t)`} onRemove={() => removeNamed('tables', name)}>
      <NameField kind="tables" name={name} />
      {isTableFile(spec) ? (
        <KeptTable name={name} spec={spec} />
      ) : (
        <TypedTable name={name} spec={spec} />
      )}
      <div className="toolbar">
        <ImportButton name={name}>Replace from CSV…</ImportButton>
      </div>
    </Group>
  );
}
