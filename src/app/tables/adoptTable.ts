// How a table's file becomes part of a problem. A short one is copied in, so that links carry it.
import { MOST_EMBEDDED_ROWS, type TableDescription } from '../../io/tables/describe.ts';
import type { TableOptions } from '../../io/tables/read.ts';
import type { TableSpec } from '../../scenario/values/schema.ts';
import { keepMeshFile, markNewest } from '../meshes/files.ts';
import { digestOf } from '../state/digest.ts';
import { showAlert } from '../state/display.ts';

export interface TableSource {
  fileName: string;
  bytes: Uint8Array;
}

export type TableContent = NonNullable<TableDescription['content']>;

export const embedded = ({ points, units }: TableContent): TableSpec =>
  units.some(Boolean) ? { points, units } : points;

/** A long table's file is kept in the browser beside the meshes, under its digest. */
export async function specOf(
  { fileName, bytes }: TableSource,
  options: TableOptions,
  content: TableContent,
): Promise<TableSpec> {
  if (content.rows <= MOST_EMBEDDED_ROWS) return embedded(content);
  const file = `${digestOf(bytes)}/${fileName}`;
  const isKept = await keepMeshFile(file, { bytes });
  markNewest(file);
  if (!isKept) showAlert(`This browser cannot keep “${fileName}”. Open it again after a reload.`);
  return { ...options, file };
}
