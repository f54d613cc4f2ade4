import {
  AT_BOUNDARIES,
  AT_PROBES,
  type Measurement,
} from '../../../../scenario/values/measured-schema.ts';
import { Select } from '../../../controls/Select.tsx';
import { openSetup, showAlert } from '../../../state/display.ts';
import { useScenario } from '../../../state/scenario.ts';
import { change, changeAt } from '../change.ts';
import type { SectionProps } from '../editor.ts';
import { Group } from '../fields/Group.tsx';
import { Issue } from '../fields/Issue.tsx';
import { useNetworkTitles } from '../fields/NetworkChooser.tsx';

const TITLES = {
  p: 'Pressure',
  ux: 'Displacement ux',
  uy: 'Displacement uy',
  uz: 'Displacement uz',
  rate: 'Outward flow rate',
  volume: 'Outward volume',
};

/** Its measurements go with it, and those of later probes keep their probe. */
export const removeProbe = (n: number) =>
  change((draft) => {
    draft.probes.splice(n, 1);
    draft.measured &&= draft.measured
      .filter(({ probe }) => probe !== n + 1)
      .map((entry) =>
        entry.probe && entry.probe > n ? { ...entry, probe: entry.probe - 1 } : entry,
      );
  });

export function Measurements({ mesh }: SectionProps) {
  const { probes, tables = {}, measured = [] } = useScenario((state) => state.scenario);
  const networks = useNetworkTitles();
  const names = Object.keys(tables);
  const { boundaries } = mesh;
  const quantities = [
    ...(probes.length > 0 ? AT_PROBES.slice(0, 1 + mesh.dimension) : []),
    ...AT_BOUNDARIES,
  ];
  const placed = (
    table: string,
    quantity: Measurement['quantity'],
    before?: Measurement,
  ): Measurement =>
    quantity === 'rate' || quantity === 'volume'
      ? { table, quantity, boundary: before?.boundary ?? boundaries[0], network: before?.network }
      : {
          table,
          quantity,
          probe: before?.probe ?? 1,
          network: quantity === 'p' ? before?.network : undefined,
        };
  const numbered = (titles: string[]) => titles.map((title, n) => ({ value: `${n + 1}`, title }));
  const plain = (values: string[]) => values.map((value) => ({ value, title: value }));

  /** The first pairing whose units fit. */
  function add(): void {
    const unused = names.filter((name) => !measured.some(({ table }) => table === name));
    const pairs = [...unused.reverse(), ...names].flatMap((name) =>
      quantities.map((quantity) => placed(name, quantity)),
    );
    const isAdded = pairs.some((entry) => !changeAt(['measured'], [...measured, entry]));
    if (!isAdded)
      showAlert('No table has the units of a pressure, a displacement or a flow over time.');
  }

  return (
    <>
      <Group
        title="Measurements"
        note="A measured table is drawn beside the computed curve, and the run gives their misfit."
      >
        <div className="toolbar">
          <button type="button" onClick={names.length > 0 ? add : () => openSetup('data')}>
            {names.length > 0 ? 'Compare with a table' : 'Add a table first'}
          </button>
        </div>
      </Group>
      {measured.map((entry, n) => {
        const { table, quantity, probe, boundary, network = 1 } = entry;
        const set = (changed: Partial<Measurement>) =>
          changeAt(['measured', n], { ...entry, ...changed });
        return (
          <Group
            key={n}
            title={`Measurement ${n + 1}`}
            onRemove={() => changeAt(['measured'], measured.toSpliced(n, 1))}
          >
            <Select
              label="Table"
              value={table}
              choices={plain(names)}
              onChange={(to) => set({ table: to })}
            />
            <Select
              label="Quantity"
              value={quantity}
              choices={quantities.map((value) => ({ value, title: TITLES[value] }))}
              onChange={(to) =>
                changeAt(['measured', n], placed(table, to as Measurement['quantity'], entry))
              }
            />
            {probe ? (
              <Select
                label="At"
                value={`${probe}`}
                choices={numbered(probes.map((_, k) => `Probe ${k + 1}`))}
                onChange={(to) => set({ probe: Number(to) })}
              />
            ) : (
              <Select
                label="Through"
                value={boundary!}
                choices={plain(boundaries)}
                onChange={(to) => set({ boundary: to })}
              />
            )}
            {networks.length > 1 && !quantity.startsWith('u') && (
              <Select
                label="Network"
                value={`${network}`}
                choices={numbered(networks)}
                onChange={(to) => set({ network: Number(to) })}
              />
            )}
            <Issue under={[`measured.${n}`]} />
          </Group>
        );
      })}
    </>
  );
}
