import { Fragment, memo } from 'react';
import type { MatrixBlocks } from '../../../analysis/inside/matrix-blocks.ts';
import { formatCount, formatNumber } from '../../../io/figures/format.ts';

interface PatternProps {
  pattern: Uint8Array;
  columns: number;
}

const Pattern = memo(function Pattern({ pattern, columns }: PatternProps) {
  let d = '';
  pattern.forEach((isSet, at) => {
    if (isSet) d += `M${at % columns} ${Math.floor(at / columns)}h1v1h-1z`;
  });
  return (
    <svg
      viewBox={`0 0 ${columns} ${pattern.length / columns}`}
      preserveAspectRatio="none"
      aria-hidden
    >
      <path d={d} />
    </svg>
  );
});

interface BlockGridProps {
  matrix: MatrixBlocks;
  symbols: string[];
  chosen: number[];
  onChoose(row: number, column: number): void;
}

/** Every block gets the same square, however many rows it has, and bears its Frobenius norm. */
export function BlockGrid({ matrix, symbols, chosen, onChoose }: BlockGridProps) {
  const { fields, blocks } = matrix;
  const head = (n: number) => (
    <div key={n} className="block-head">
      <var>{symbols[n]}</var>
      <small>{formatCount(fields[n].size)}</small>
    </div>
  );
  const tracks = `auto repeat(${fields.length}, minmax(0, 1fr))`;
  return (
    <div
      className="block-grid"
      role="group"
      aria-label="Blocks of the matrix"
      style={{ gridTemplate: `${tracks} / ${tracks}` }}
    >
      <span />
      {fields.map((_, n) => head(n))}
      {blocks.map((inRow, row) => (
        <Fragment key={row}>
          {head(row)}
          {inRow.map(({ nonzeros, frobenius, pattern }, column) => (
            <button
              key={column}
              type="button"
              aria-pressed={row === chosen[0] && column === chosen[1]}
              aria-label={`Rows of ${symbols[row]}, columns of ${symbols[column]}: norm ${formatNumber(frobenius, 2)}`}
              data-empty={nonzeros === 0}
              onClick={() => onChoose(row, column)}
            >
              <Pattern pattern={pattern} columns={fields[column].bins} />
              <span>{formatNumber(frobenius, 2)}</span>
            </button>
          ))}
        </Fragment>
      ))}
    </div>
  );
}
