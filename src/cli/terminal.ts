export interface Terminal {
  /** A result, on standard output. */
  print(text: string): void;
  /** Progress or a message, on standard error. */
  tell(text: string): void;
}

export interface JsonOption {
  json?: boolean;
}

export const JSON_OPTION = ['--json', 'print one JSON value on standard output'] as const;

export const formatJson = (value: unknown) => JSON.stringify(value, null, 2);

export const formatNumber = (value: number) => `${Number(value.toPrecision(6))}`;

export function formatTable(rows: string[][], indent = ''): string {
  const width = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = rows[0]?.map((_, column) => width(column));
  return rows
    .map((row) => (indent + row.map((cell, k) => cell.padEnd(widths[k])).join('  ')).trimEnd())
    .join('\n');
}

const WIDTH = 96;

/** Wraps a paragraph, with later lines hanging under the first. */
export function paragraph(lead: string, text: string): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - lead.length}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lead + lines.join(`\n${' '.repeat(lead.length)}`);
}
