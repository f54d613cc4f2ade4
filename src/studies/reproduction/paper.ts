import type { Table } from './table.ts';

export interface Paper {
  /** A table is addressed as `id/table`, such as `adler2023/4.1`. */
  id: string;
  /** Surnames, in the paper's order. */
  authors: string[];
  year: number;
  title: string;
  /** Journal, volume and pages, or the preprint's number. */
  source: string;
  load(): Promise<{ tables: Table[] }>;
}
