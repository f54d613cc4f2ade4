import { useState } from 'react';
import type { TableOptions } from '../../../../io/tables/read.ts';
import { nameFault } from '../../../../scenario/values/scope.ts';
import { named, Select } from '../../../controls/Select.tsx';
import { useScenario } from '../../../state/scenario.ts';
import { specOf } from '../../../tables/adoptTable.ts';
import { usePendingTable, type PendingTable } from '../../../tables/pendingTable.ts';
import { changeAt } from '../change.ts';
import { Group, Switch } from '../fields/Group.tsx';
import { Refusal } from '../fields/Issue.tsx';
import { TableContents, UnitFields, useDescription } from '../fields/TableFields.tsx';
import { TextField } from '../fields/TextField.tsx';

const MARKS = named({ '': 'As the file shows', '.': 'Point: 1,234.5', ',': 'Comma: 1.234,5' });
const ORDERS = named({
  '': 'As the file shows',
  'day-first': 'Day first: 31/12',
  'month-first': 'Month first: 12/31',
});

const close = () => usePendingTable.setState({ pending: undefined });

/** Shows how a file is read, and lets that be changed before the problem takes it. */
export function TableImport({ pending }: { pending: PendingTable }) {
  const { name, fileName, bytes, options } = pending;
  const { description, failure, isCurrent } = useDescription(bytes, options, name, true);
  const [refusal, setRefusal] = useState<string>();
  const replaces = useScenario((state) => Object.hasOwn(state.scenario.tables ?? {}, name));
  const { columns = [], chosen = [], content, fault } = description ?? {};
  const update = (changes: Partial<PendingTable>) =>
    usePendingTable.setState({ pending: { ...pending, ...changes } });
  const set = (changes: TableOptions) => update({ options: { ...options, ...changes } });
  const choices = (own: typeof columns) =>
    own.map(({ position, title }) => ({
      value: `${position}`,
      title: title || `Column ${position}`,
    }));
  const isDated = columns.some(({ position, isNumeric }) => position === chosen[0] && !isNumeric);
  const isAsked = (option: keyof TableOptions) =>
    fault?.option === option || options[option] !== undefined;

  async function adopt(): Promise<void> {
    const spec = await specOf(
      pending,
      { ...options, against: chosen[0], column: chosen[1] },
      content!,
    );
    const reason = changeAt(['tables', name], spec);
    if (reason) setRefusal(reason);
    else close();
  }

  return (
    <Group title={`Import ${fileName}`} note={description || failure ? undefined : 'Reading…'}>
      <TextField
        id="imported table"
        label="Name"
        value={name}
        onChange={(text) => nameFault(text) ?? update({ name: text })}
      />
      {columns.length > 0 && (
        <>
          <Select
            label="Time, or other argument"
            value={`${chosen[0]}`}
            choices={choices(columns)}
            onChange={(to) =>
              set({
                against: Number(to),
                column: Number(to) === chosen[1] ? undefined : chosen[1],
                units: undefined,
              })
            }
          />
          <Select
            label="Values"
            value={`${chosen[1]}`}
            choices={choices(columns.filter((own) => own.isNumeric && own.position !== chosen[0]))}
            onChange={(to) => set({ column: Number(to), units: undefined })}
          />
          <UnitFields
            id="imported table"
            units={options.units ?? content?.units ?? []}
            isDated={isDated}
            onChange={(units) => set({ units })}
          />
        </>
      )}
      {isAsked('decimal') && (
        <Select
          label="Decimal mark"
          value={options.decimal ?? ''}
          choices={MARKS}
          onChange={(to) => set({ decimal: (to || undefined) as TableOptions['decimal'] })}
        />
      )}
      {isAsked('dates') && (
        <Select
          label="Dates"
          value={options.dates ?? ''}
          choices={ORDERS}
          onChange={(to) => set({ dates: (to || undefined) as TableOptions['dates'] })}
        />
      )}
      {columns.length > 0 && (
        <TextField
          id="imported start"
          label="t = 0 at"
          placeholder={isDated ? 'the first row' : '0'}
          value={`${options.start ?? ''}`}
          onChange={(text) => set({ start: text || undefined })}
        />
      )}
      {isAsked('skipGaps') && (
        <Switch
          label="Skip rows without a value"
          isOn={Boolean(options.skipGaps)}
          onChange={(skipGaps) => set({ skipGaps })}
        />
      )}
      <TableContents name={name} description={description} />
      <Refusal reason={failure ?? refusal} />
      <div className="toolbar">
        <button type="button" className="primary" disabled={!content || !isCurrent} onClick={adopt}>
          {replaces ? `Replace ${name}` : 'Use this table'}
        </button>
        <button type="button" onClick={close}>
          Cancel
        </button>
      </div>
    </Group>
  );
}
