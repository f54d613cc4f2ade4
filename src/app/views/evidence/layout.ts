// Lays a table's rows out as the grids in which they were printed.
import type { Label, Row } from '../../../studies/reproduction/table.ts';

/** The parameters along one side of a grid, and their values in each line or column. */
export interface Side {
  names: string[];
  labels: Label[][];
}

export interface Block {
  down: Side;
  across: Side;
  /** Of all cells, if they share it. */
  quantity?: string;
  /** Positions in the table, by line and column. */
  cells: (number | undefined)[][];
}

const labelsOf = (row: Row, names: string[]) =>
  names.map((name) => (name === 'quantity' ? row.quantity : row.setting[name]));

const keysOf = (rows: Row[], names: string[]) =>
  rows.map((row) => JSON.stringify(labelsOf(row, names)));

const countOf = (rows: Row[], ...names: string[]) => new Set(keysOf(rows, names)).size;

function sideOf(rows: Row[], names: string[]): Side & { positions: number[] } {
  const keys = keysOf(rows, names);
  const orders = names.map((name) => [...new Set(rows.flatMap(({ axes }) => axes?.[name] ?? []))]);
  const inPrintedOrder = (a: Label[], b: Label[]) =>
    orders.map((order, k) => order.indexOf(a[k]) - order.indexOf(b[k])).find(Boolean) ?? 0;
  const labels = [...new Set(keys)].map((key) => JSON.parse(key) as Label[]).sort(inPrintedOrder);
  const distinct = labels.map((list) => JSON.stringify(list));
  return { names, labels, positions: keys.map((key) => distinct.indexOf(key)) };
}

/** Names the quantity of each line, in place of a parameter that would only repeat it. */
function stubsOf(rows: Row[], heads: string[]): string[] {
  const stubs = Object.keys(rows[0].setting).filter((name) => !heads.includes(name));
  if (countOf(rows, ...heads, 'quantity') === countOf(rows, ...heads)) return stubs;
  const synonym = stubs.findIndex(
    (name) =>
      typeof rows[0].setting[name] === 'string' &&
      countOf(rows, name, 'quantity') === Math.min(countOf(rows, name), countOf(rows, 'quantity')),
  );
  return synonym < 0 ? [...stubs, 'quantity'] : stubs.with(synonym, 'quantity');
}

function blockOf(rows: Row[], first: number): Block {
  const { across: heads = [], quantity } = rows[0];
  const [down, across] = [sideOf(rows, stubsOf(rows, heads)), sideOf(rows, heads)];
  const isShared = countOf(rows, 'quantity') === 1;
  const cells = down.labels.map(() => across.labels.map((): number | undefined => undefined));
  rows.forEach((_, n) => (cells[down.positions[n]][across.positions[n]] = first + n));
  return { down, across, cells, quantity: isShared ? quantity : undefined };
}

/** Neighbouring rows with the same parameters share a block. */
export function blocksOf(rows: Row[]): Block[] {
  const shapes = rows.map(({ setting, across }) => JSON.stringify([Object.keys(setting), across]));
  const starts = [...shapes.keys()].filter((n) => shapes[n] !== shapes[n - 1]);
  return starts.map((start, k) => blockOf(rows.slice(start, starts[k + 1]), start));
}

/** Whether a label and those before it are the same as in the previous line or column. */
export const repeats = ({ labels }: Side, position: number, level: number) =>
  position > 0 &&
  labels[position].slice(0, level + 1).every((label, k) => label === labels[position - 1][k]);

/** The headings of one level, each with the number of columns under it. */
export function spansOf(side: Side, level: number): { label: Label; span: number }[] {
  const starts = [...side.labels.keys()].filter((n) => !repeats(side, n, level));
  return starts.map((start, k) => ({
    label: side.labels[start][level],
    span: (starts[k + 1] ?? side.labels.length) - start,
  }));
}
