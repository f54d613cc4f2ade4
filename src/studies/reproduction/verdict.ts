// Judges computed values against a published table.
import type { Row, Setting, Table, Trend } from './table.ts';
import { describeSetting } from './wording.ts';

/** What computing a row gave. */
export type Outcome =
  | { value: number }
  | { failure: 'not converged' | 'too large' | 'refused' | 'fault'; reason: string };

export type Status = 'matches' | 'trend' | 'differs';

const CAUSE_UNKNOWN = 'cause unknown';

interface Difference {
  /** Present on whatever differs. */
  cause?: string;
  /** It differs in a way that the table does not record. */
  unexplained?: true;
}

export interface RowVerdict extends Difference {
  setting: Setting;
  quantity: string;
  /** A string only where the paper prints a mark in place of a number. */
  published: number | string;
  printed: string;
  computed: number | null;
  agreement: string;
  status: Status | 'skipped';
  /** Why there is no computed value. */
  failure?: string;
}

export interface TrendVerdict extends Difference {
  claim: string;
  status: 'trend' | 'differs';
  series: number;
  /** The series in which the claim fails. */
  exceptions: { setting: Setting; values: number[] }[];
}

export interface TableVerdict extends Difference {
  status: Status;
  rows: RowVerdict[];
  trends: TrendVerdict[];
}

const difference = (cause: string | undefined): Difference & { status: 'differs' } =>
  cause
    ? { status: 'differs', cause }
    : { status: 'differs', cause: CAUSE_UNKNOWN, unexplained: true };

export function judgeRow(row: Row, outcome: Outcome): RowVerdict {
  const { setting, quantity, published: printed, agreement, cause, instead } = row;
  const value = 'value' in outcome ? outcome.value : Infinity;
  const facts = {
    setting,
    quantity,
    published: Number.isFinite(Number(printed)) ? Number(printed) : printed,
    printed,
    computed: Number.isFinite(value) ? value : null,
    agreement: agreement.text,
    ...('failure' in outcome && { failure: outcome.reason }),
  };
  if ('failure' in outcome && outcome.failure !== 'not converged') {
    // No recorded cause excuses a fault, and the quick rows must fit everywhere.
    if (outcome.failure === 'too large' && !row.quick) return { ...facts, status: 'skipped' };
    return { ...facts, ...difference(undefined) };
  }
  if (agreement.holds(value, printed)) return { ...facts, status: agreement.status };
  const isExpected =
    'failure' in outcome ? row.mayStall : instead === undefined || agreement.holds(value, instead);
  return { ...facts, ...difference(isExpected ? cause : undefined) };
}

/** The groups of at least two rows that a trend speaks of. */
export function seriesOf<R extends Pick<Row, 'setting' | 'quantity'>>(trend: Trend, rows: R[]) {
  const groups = new Map<string, { setting: Setting; rows: R[] }>();
  for (const row of rows) {
    const labels: Setting = { ...row.setting, quantity: row.quantity };
    const { [trend.along]: position, ...setting } = labels;
    const applies = Object.entries(trend.where ?? {}).every(([name, is]) => labels[name] === is);
    if (position === undefined || !applies) continue;
    const key = JSON.stringify(setting);
    if (!groups.has(key)) groups.set(key, { setting, rows: [] });
    groups.get(key)!.rows.push(row);
  }
  return [...groups.values()].filter((group) => group.rows.length > 1);
}

export const describeTrend = ({ text, where }: Trend) =>
  where ? `${text} (${describeSetting(where)})` : text;

/** Undefined while too few rows are known to test the claim. */
export function judgeTrend(trend: Trend, rows: RowVerdict[]): TrendVerdict | undefined {
  const known = rows.filter(({ computed }) => computed !== null);
  const series = seriesOf(trend, known);
  if (series.length === 0) return undefined;
  const exceptions = series
    .map((group) => ({ setting: group.setting, values: group.rows.map((row) => row.computed!) }))
    .filter(({ values }) => !trend.holds(values));
  const verdict = exceptions.length > 0 ? difference(trend.cause) : { status: 'trend' as const };
  return { claim: describeTrend(trend), ...verdict, series: series.length, exceptions };
}

/** A table is as good as its worst row. `outcomes` has a gap for each row that was not computed. */
export function judgeTable(table: Table, outcomes: (Outcome | undefined)[]): TableVerdict {
  const rows = table.rows.flatMap((row, n) => (outcomes[n] ? [judgeRow(row, outcomes[n])] : []));
  const trends = (table.trends ?? []).flatMap((trend) => judgeTrend(trend, rows) ?? []);
  if (rows.every(({ status }) => status === 'skipped')) {
    return { status: 'differs', cause: 'No row was computed.', unexplained: true, rows, trends };
  }
  const differences = [...rows, ...trends].filter(({ status }) => status === 'differs');
  if (differences.length === 0) {
    const isTrend = rows.some(({ status }) => status === 'trend');
    return { status: isTrend ? 'trend' : 'matches', rows, trends };
  }
  return {
    status: 'differs',
    cause: [...new Set(differences.map(({ cause }) => cause))].join(' '),
    ...(differences.some(({ unexplained }) => unexplained) && { unexplained: true }),
    rows,
    trends,
  };
}
