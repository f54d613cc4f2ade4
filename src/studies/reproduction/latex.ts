import { latexTable } from '../../io/latex.ts';
import type { Entry } from './selection.ts';
import type { RowVerdict } from './verdict.ts';
import { formatLike, shortCitation, tableName } from './wording.ts';

/** The computed values of a published table beside the printed ones, with a column for each parameter. */
export function publishedLatex({ paper, table }: Entry, rows: RowVerdict[]): string {
  const parameters = [...new Set(rows.flatMap(({ setting }) => Object.keys(setting)))];
  const lines = rows.map(({ setting, quantity, printed, computed, status }) => [
    ...parameters.map((name) => setting[name]),
    quantity,
    printed,
    computed === null ? undefined : formatLike(printed, computed),
    status,
  ]);
  return latexTable(
    [[...parameters, 'Quantity', 'Published', 'Computed', 'Verdict'], ...lines],
    `${shortCitation(paper)}, ${tableName(table.id)}: ${table.caption}`,
  );
}
