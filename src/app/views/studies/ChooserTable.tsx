import { useState } from 'react';
import { valueOf } from '../../../studies/survey.ts';
import { latestTrials, type Trial, type TrialMeasure } from '../../../studies/trials.ts';
import { defectNoise } from '../../field/massDefect.ts';
import { formatCount, formatNumber, formatSeconds, MISSING } from '../../../io/figures/format.ts';
import { contestants } from './contestants.ts';

interface ChooserTableProps {
  trials: Trial[];
  error: TrialMeasure;
  current: string;
  pointed?: string;
  onPoint(scheme: string | undefined): void;
  onAdopt(scheme: string): void;
}

interface Column {
  title: string;
  measure: TrialMeasure;
  format(value: number): string;
  /** Its values are relative, and up to the solver's noise they stand for zero. */
  canVanish?: boolean;
}

const twoDigits = (value: number) => formatNumber(value, 2);

const columnsFor = (error: TrialMeasure): Column[] => [
  { title: 'Error', measure: error, format: twoDigits },
  { title: 'Time', measure: 'seconds', format: formatSeconds },
  { title: 'Unknowns', measure: 'unknowns', format: formatCount },
  { title: 'Oscillation', measure: 'oscillation', format: twoDigits, canVanish: true },
  { title: 'Mass defect', measure: 'massDefect', format: twoDigits, canVanish: true },
];

function figureOf(trial: Trial, { measure, canVanish }: Column): number | undefined {
  const value = valueOf(trial, measure);
  return canVanish && value! <= defectNoise(valueOf(trial, 'residual')!) ? 0 : value;
}

function Cell({ trial, column }: { trial: Trial; column: Column }) {
  const figure = figureOf(trial, column);
  if (figure !== 0 || !column.canVanish)
    return <td>{figure === undefined ? MISSING : column.format(figure)}</td>;
  const found = twoDigits(valueOf(trial, column.measure)!);
  return (
    <td data-negligible title={`${found}, within the accuracy of the solve`}>
      none
    </td>
  );
}

/** Each scheme's latest trial, the least first by the chosen column and then by the error. */
export function ChooserTable({
  trials,
  error,
  current,
  pointed,
  onPoint,
  onAdopt,
}: ChooserTableProps) {
  const [sortedBy, sortBy] = useState(0);
  const columns = columnsFor(error);
  const by = (n: number, ...pair: Trial[]) => {
    const [a, b] = pair.map((trial) => figureOf(trial, columns[n]) ?? Number.MAX_VALUE);
    return a - b;
  };
  const rows = latestTrials(trials)
    .filter(({ status }) => status === 'converged')
    .sort((a, b) => b.cells - a.cells || by(sortedBy, a, b) || by(0, a, b));
  if (rows.length === 0) return null;
  return (
    <table className="readings" onPointerLeave={() => onPoint(undefined)}>
      <thead>
        <tr>
          <th scope="col">Scheme, on {formatCount(rows[0].cells)} cells</th>
          {columns.map(({ title }, n) => (
            <th key={title} scope="col" aria-sort={n === sortedBy ? 'ascending' : undefined}>
              <button type="button" title="Sort by this" onClick={() => sortBy(n)}>
                {n === sortedBy && <span aria-hidden>↑ </span>}
                {title}
              </button>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((trial) => (
          <tr
            key={trial.scheme}
            data-scheme={trial.scheme}
            data-pointed={trial.scheme === pointed}
            onPointerEnter={() => onPoint(trial.scheme)}
            onFocus={() => onPoint(trial.scheme)}
          >
            <th scope="row">
              <button
                type="button"
                title={contestants[trial.scheme].description}
                aria-pressed={trial.scheme === current}
                onClick={() => onAdopt(trial.scheme)}
              >
                {contestants[trial.scheme].title}
              </button>
              {trial.cells < rows[0].cells && <small> coarser</small>}
            </th>
            {columns.map((column) => (
              <Cell key={column.title} trial={trial} column={column} />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
