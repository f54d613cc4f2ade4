import { threeFieldTables } from './low-order/three-field-counts.ts';
import { twoFieldTables } from './low-order/two-field-counts.ts';
import type { Table } from '../../studies/reproduction/table.ts';

export const tables: Table[] = [...twoFieldTables, ...threeFieldTables];
