import type { TableVerdict, TrendVerdict } from '../../studies/reproduction/verdict.ts';
import {
  describeSetting,
  formatLike,
  remarkOn,
  tally,
} from '../../studies/reproduction/wording.ts';
import { formatNumber, formatTable, paragraph } from '../terminal.ts';
import type { Heading } from './heading.ts';

type Report = Heading & TableVerdict;

function byPaper<T extends Heading>(tables: T[], format: (ofPaper: T[]) => string): string {
  return [...new Set(tables.map(({ citation }) => citation))]
    .map(
      (cited) =>
        `${paragraph('', cited)}\n\n${format(tables.filter(({ citation }) => citation === cited))}`,
    )
    .join('\n\n');
}

export const formatList = (headings: Heading[]) =>
  byPaper(headings, (tables) =>
    formatTable(
      tables.map(({ id, quickRows, totalRows, caption }) => [
        id,
        `${quickRows} of ${totalRows} rows quick`,
        caption,
      ]),
      '  ',
    ),
  );

function formatTrend({ claim, series, exceptions, cause }: TrendVerdict): string {
  if (exceptions.length === 0) return paragraph('  ', `${claim}: holds in ${series} series.`);
  const cases = exceptions.map(
    ({ setting, values }) => `${describeSetting(setting)} (${values.map(formatNumber).join(', ')})`,
  );
  return paragraph('  ', `${claim}: fails for ${cases.join('; ')}. ${cause}`);
}

function formatReport({ id, caption, note, status, rows, trends }: Report): string {
  const remarks = [...new Set(rows.map(remarkOn).filter(Boolean))];
  const lines = rows.map((row) => [
    describeSetting(row.setting),
    row.quantity,
    row.printed,
    row.computed === null ? '–' : formatLike(row.printed, row.computed),
    row.agreement,
    remarkOn(row) ? `${row.status} [${remarks.indexOf(remarkOn(row)) + 1}]` : row.status,
  ]);
  return [
    paragraph(`${id}  `, `${caption}: ${status}`),
    ...(note ? [paragraph('  ', note)] : []),
    formatTable(
      [['setting', 'quantity', 'published', 'computed', 'must agree', ''], ...lines],
      '  ',
    ),
    ...trends.map(formatTrend),
    ...remarks.map((remark, n) => paragraph(`  [${n + 1}] `, remark)),
  ].join('\n');
}

export function formatReports(reports: Report[]): string {
  const summary = reports.map(({ id, status, unexplained, rows, totalRows }) => [
    id,
    unexplained ? 'differs, unexplained' : status,
    `${rows.length} of ${totalRows} rows: ${tally(rows)}`,
  ]);
  const tables = byPaper(reports, (ofPaper) => ofPaper.map(formatReport).join('\n\n'));
  return `${tables}\n\nSummary\n${formatTable(summary, '  ')}`;
}
