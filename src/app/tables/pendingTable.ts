// The file or pasted text whose columns are being chosen in Set up.
import { create } from 'zustand';
import type { TableOptions } from '../../io/tables/read.ts';
import { MAX_TABLE_BYTES } from '../../io/tables/rows.ts';
import { nameFault } from '../../scenario/values/scope.ts';
import { openSetup } from '../state/display.ts';
import { useScenario } from '../state/scenario.ts';
import type { TableSource } from './adoptTable.ts';

export interface PendingTable extends TableSource {
  name: string;
  options: TableOptions;
}

export const usePendingTable = create<{ pending?: PendingTable }>(() => ({}));

/** The wanted name, or one like it that no constant or table has. */
export function freeName(wanted: string): string {
  const { constants = {}, tables = {} } = useScenario.getState().scenario;
  const stem =
    wanted
      .replace(/[^\p{L}\w]+/gu, '_')
      .replace(/^[\d_]+|_$/g, '')
      .slice(0, 30) || 'table';
  for (let n = 1; ; n++) {
    const name = n === 1 ? stem : `${stem}${n}`;
    if (!nameFault(name) && !Object.hasOwn(constants, name) && !Object.hasOwn(tables, name))
      return name;
  }
}

export async function sourceOf(file: File): Promise<TableSource> {
  if (file.size > MAX_TABLE_BYTES) {
    throw new Error(
      `“${file.name}” exceeds ${MAX_TABLE_BYTES / 1e6} MB. Keep fewer rows or columns.`,
    );
  }
  return { fileName: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** With a `name`, it is to replace that table. */
export function offerTable(source: TableSource, name?: string, options: TableOptions = {}): void {
  const own = name ?? freeName(source.fileName.replace(/\.\w+$/, ''));
  usePendingTable.setState({ pending: { ...source, name: own, options } });
  openSetup('data');
}
