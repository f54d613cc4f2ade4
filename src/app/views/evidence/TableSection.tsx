import { useMemo } from 'react';
import * as z from 'zod';
import { publishedLatex } from '../../../studies/reproduction/latex.ts';
import type { Entry } from '../../../studies/reproduction/selection.ts';
import type { Trend } from '../../../studies/reproduction/table.ts';
import {
  describeTrend,
  judgeRow,
  judgeTable,
  judgeTrend,
} from '../../../studies/reproduction/verdict.ts';
import type { RowVerdict } from '../../../studies/reproduction/verdict.ts';
import {
  describeSetting,
  remarkOn,
  tableName,
  tally,
} from '../../../studies/reproduction/wording.ts';
import { saveText } from '../../export/paper.ts';
import { useDisplay } from '../../state/display.ts';
import { useOption } from '../../state/options.ts';
import { Grid } from './Grid.tsx';
import { blocksOf } from './layout.ts';
import { recompute, useOutcomes } from './recompute.ts';
import { RowDetails } from './RowDetails.tsx';
import { typeset } from './typeset.ts';

const rowCheck = z.int();

function TrendNote({ trend, rows }: { trend: Trend; rows: RowVerdict[] }) {
  const verdict = judgeTrend(trend, rows);
  const cases = verdict?.exceptions.map(({ setting }) => describeSetting(setting)).join('; ');
  const finding = !verdict
    ? 'not tested yet.'
    : cases
      ? `fails for ${cases}. ${verdict.cause}`
      : `holds in ${verdict.series} series.`;
  return <li data-status={verdict?.status}>{typeset(`${describeTrend(trend)}: ${finding}`)}</li>;
}

export function TableSection({ entry }: { entry: Entry }) {
  const { id, table } = entry;
  const outcomes = useOutcomes(entry);
  const isCurrent = useDisplay((state) => state.topic === id);
  const [selected, setSelected] = useOption<number | undefined>('row', undefined, rowCheck);
  const blocks = useMemo(() => blocksOf(table.rows), [table]);
  const verdicts = table.rows.map((row, n) => outcomes[n] && judgeRow(row, outcomes[n]));
  const { status, rows } = judgeTable(table, outcomes);
  const remarks = [...new Set(rows.map(remarkOn).filter(Boolean))];
  const tolerances = [...new Set(table.rows.map(({ agreement }) => agreement.text))];
  const name = tableName(table.id);
  const shown = isCurrent && table.rows[selected ?? -1] ? selected : undefined;
  return (
    <section id={id} aria-label={name}>
      <div className="inline caption">
        <h3>
          <b>{name}.</b> {typeset(table.caption)}
        </h3>
        <button
          type="button"
          className="push"
          aria-label={`Recompute ${name}`}
          onClick={() => void recompute([entry], true)}
        >
          Recompute
        </button>
        <button
          type="button"
          aria-label={`Save ${name} as LaTeX`}
          disabled={rows.length === 0}
          onClick={() => saveText(`${id.replace('/', '-')}.tex`, publishedLatex(entry, rows))}
        >
          LaTeX
        </button>
      </div>
      <p className="note verdict">
        {rows.some((row) => row.status !== 'skipped') && (
          <b data-status={status} data-testid="verdict">
            {status}
          </b>
        )}
        {rows.length} of {table.rows.length} values computed{rows.length > 0 && `: ${tally(rows)}`}
      </p>
      {blocks.map((block, n) => (
        <Grid
          key={n}
          {...{ block, name, verdicts, remarks }}
          rows={table.rows}
          selected={shown}
          onSelect={(position) => {
            setSelected(position);
            // Back then returns to this table from a row that was opened.
            useDisplay.setState({ topic: id });
          }}
        />
      ))}
      <ul className="note footnotes">
        <li>
          Values must agree{' '}
          {new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(tolerances)}.{' '}
          {typeset(table.note ?? '')}
        </li>
        {table.trends?.map((trend, n) => (
          <TrendNote key={n} trend={trend} rows={rows} />
        ))}
        {remarks.map((remark, n) => (
          <li key={remark}>
            <sup>{n + 1}</sup> {typeset(remark)}
          </li>
        ))}
      </ul>
      {shown !== undefined && (
        <RowDetails entry={entry} position={shown} verdict={verdicts[shown]} />
      )}
    </section>
  );
}
