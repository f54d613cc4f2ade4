import { Select } from '../../../controls/Select.tsx';
import { showAlert } from '../../../state/display.ts';
import { useScenario } from '../../../state/scenario.ts';
import { freeName, usePendingTable } from '../../../tables/pendingTable.ts';
import { changeAt } from '../change.ts';
import { Group } from '../fields/Group.tsx';
import { NameField, removeNamed } from '../fields/NameField.tsx';
import { Field } from '../fields/ValueField.tsx';
import { IconButton } from '../../../controls/IconButton.tsx';
import { ImportButton, TableEditor } from './TableEditor.tsx';
import { TableImport } from './TableImport.tsx';

const UNITS = {
  pressure: { label: 'Pressures in', usual: ['Pa', 'kPa', 'MPa', 'GPa', 'bar', 'mmHg', 'psi'] },
  length: { label: 'Lengths in', usual: ['m', 'km', 'cm', 'mm', 'µm', 'ft'] },
  time: { label: 'Times in', usual: ['s', 'min', 'h', 'd', 'yr'] },
};

function Units() {
  const units = useScenario((state) => state.scenario.units);
  return (
    <Group
      title="Plain numbers"
      note="Any value may carry a unit, such as 5 MPa or 30 d. It is converted to these, in which plain numbers, the mesh and all results are counted. Changing them converts no plain number."
    >
      {(Object.keys(UNITS) as (keyof typeof UNITS)[]).map((key) => {
        const { label, usual } = UNITS[key];
        const value = units?.[key] ?? usual[0];
        const choices = [...new Set([...usual, value])].map((unit) => ({
          value: unit,
          title: unit,
        }));
        return (
          <Select
            key={key}
            {...{ label, value, choices }}
            onChange={(unit) => changeAt(['units', key], unit)}
          />
        );
      })}
    </Group>
  );
}

function Constants() {
  const names = Object.keys(useScenario((state) => state.scenario.constants) ?? {});
  return (
    <Group
      title="Constants"
      note="Use a name in any field. It gets a slider, and Studies can sweep it."
    >
      {names.map((name) => (
        <div key={name} className="constant" role="group" aria-label={`Constant ${name}`}>
          <NameField kind="constants" name={name} />
          <Field at={['constants', name]} label="Value" expression />
          <IconButton
            icon="close"
            label={`Remove ${name}`}
            onClick={() => removeNamed('constants', name)}
          />
        </div>
      ))}
      <div className="toolbar">
        <button type="button" onClick={() => showAlert(changeAt(['constants', freeName('q')], 1))}>
          Add a constant
        </button>
      </div>
    </Group>
  );
}

export function Data() {
  const names = Object.keys(useScenario((state) => state.scenario.tables) ?? {});
  const { pending } = usePendingTable();
  if (pending) return <TableImport pending={pending} />;
  const add = () =>
    showAlert(
      changeAt(
        ['tables', freeName('load')],
        [
          [0, 0],
          [1, 1],
        ],
      ),
    );
  return (
    <>
      <Constants />
      <Group
        title="Tables"
        note="A table is a function, linear between its rows and constant beyond its ends."
      >
        <div className="toolbar">
          <button type="button" onClick={add}>
            Add a table
          </button>
          <ImportButton>Import CSV…</ImportButton>
        </div>
      </Group>
      {names.map((name) => (
        <TableEditor key={name} name={name} />
      ))}
      <Units />
    </>
  );
}
