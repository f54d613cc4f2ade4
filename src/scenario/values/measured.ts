// Which tables are measurements, and of what.
import {
  DIMENSIONLESS,
  isSameDimension,
  LENGTH,
  nameOfDimension,
  PRESSURE,
  TIME,
  timesPower,
  type Dimension,
} from '../../expressions/dimensions.ts';
import type { Table } from '../../expressions/table.ts';
import { refuse } from '../../refusals/errors.ts';
import { unknownName } from '../../refusals/suggest.ts';
import type { Scenario } from '../schema.ts';
import { scopeOf } from './scope.ts';
import { AT_PROBES, type Measurement } from './measured-schema.ts';

/** Its key among a result's `figures`. */
export const misfitName = (n: number) => `misfit${n + 1}`;

const isAtProbe = ({ quantity }: Measurement) => AT_PROBES.some((own) => own === quantity);

function dimensionsOf({ quantity }: Measurement, bodyDimension?: number): Dimension[] {
  if (quantity !== 'rate' && quantity !== 'volume') return [quantity === 'p' ? PRESSURE : LENGTH];
  const volumes = (bodyDimension ? [bodyDimension] : [3, 2, 1]).map((d) =>
    timesPower(DIMENSIONLESS, LENGTH, d),
  );
  return volumes.map((volume) => timesPower(volume, TIME, quantity === 'rate' ? -1 : 0));
}

function checkPlace(entry: Measurement, path: string, { probes, material }: Scenario): void {
  const { quantity, probe, network = 1 } = entry;
  const [needed, other] = isAtProbe(entry)
    ? (['probe', 'boundary'] as const)
    : (['boundary', 'probe'] as const);
  if (entry[needed] === undefined || entry[other] !== undefined) {
    refuse(
      `${path}.${needed}`,
      `"${quantity}" is measured at a ${needed}. Give one, and no ${other}.`,
    );
  }
  if (probe && probe > probes.length) {
    refuse(
      `${path}.probe`,
      `There is no probe ${probe}. Add it, or choose another: they count from 1.`,
    );
  }
  if (probe && quantity !== 'p' && 'xyz'.indexOf(quantity[1]) >= probes[probe - 1].length) {
    refuse(
      `${path}.quantity`,
      `This mesh has no direction ${quantity[1]}. Choose another quantity.`,
    );
  }
  if (network > material.networks.length) {
    refuse(`${path}.network`, `There is no network ${network}. Choose another: they count from 1.`);
  }
}

/** The table of each measurement, checked as far as the mesh's dimension and the tables' files are known. */
export function measuredTables(scenario: Scenario, dimension?: number): Table[] {
  const tables = scenario.measured?.length ? scopeOf(scenario).tables : new Map<string, Table>();
  return (scenario.measured ?? []).map((entry, n) => {
    const path = `measured.${n}`;
    const table =
      tables.get(entry.table) ??
      refuse(`${path}.table`, unknownName('table', entry.table, tables.keys()));
    checkPlace(entry, path, scenario);
    const wanted = [[TIME], dimensionsOf(entry, scenario.axisymmetric ? 3 : dimension)];
    table.dimensions.forEach((own, c) => {
      if (!own || wanted[c].some((each) => isSameDimension(each, own))) return;
      const [has, needs] = [own, wanted[c][0]].map(nameOfDimension);
      refuse(
        `${path}.table`,
        `The ${c ? 'second' : 'first'} column of "${entry.table}" is ${has}, but must be ${needs}. Check its unit.`,
      );
    });
    return table;
  });
}
