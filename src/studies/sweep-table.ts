import type { CsvCell } from '../io/csv.ts';
import { columnOf, type SweepRow } from './sweep.ts';

/** The most that any run of a sweep has, so that all its shards get the same columns. */
export interface ProbeLayout {
  probes: number;
  dimension: number;
  networks: number;
  /** The names of further numbers, from the results' `figures`. */
  figures?: string[];
}

export type Column = [title: string, read: (row: SweepRow) => CsvCell];

export const cellOf = (value: unknown): CsvCell =>
  typeof value === 'number' || typeof value === 'string' ? value : JSON.stringify(value);

const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);

function probeColumns({ probes, dimension, networks }: ProbeLayout): Column[] {
  return upTo(probes).flatMap((n) => [
    ...upTo(dimension).map((axis): Column => [
      `probe${n + 1}.u${'xyz'[axis]}`,
      (row) => row.probes?.[n]?.u[axis],
    ]),
    ...upTo(networks).map((i): Column => [
      `probe${n + 1}.p${i + 1}`,
      (row) => row.probes?.[n]?.p[i],
    ]),
  ]);
}

const largest = (values: number[] = []) => values.reduce((a, b) => Math.max(a, b), 0);

const findings: Column[] = [
  ['iterations', (row) => largest(row.iterations)],
  ['totalIterations', (row) => row.iterations?.reduce((a, b) => a + b)],
  ['residual', (row) => largest(row.residuals)],
  ...(['displacementH1', 'pressureL2', 'exactDisplacementH1', 'exactPressureL2'] as const).map(
    (norm): Column => [`errors.${norm}`, (row) => row.errors?.[norm]],
  ),
  ['damping.omega', (row) => row.damping?.omega],
  ['damping.omegaJacobi', (row) => row.damping?.omegaJacobi],
  ...(['assemble', 'setup', 'solve'] as const).map((phase): Column => [
    `seconds.${phase}`,
    (row) => row.seconds?.[phase],
  ]),
];

/** A header and one line per row. The findings of a run that failed are left empty. */
export function sweepTable(rows: SweepRow[], paths: string[], layout: ProbeLayout): CsvCell[][] {
  const keys = ['run', ...paths.map(columnOf), 'status', 'converged', 'scheme', 'solver'];
  const figures = (layout.figures ?? []).map((name): Column => [
    `figures.${name}`,
    (row) => row.figures?.[name],
  ]);
  const columns: Column[] = [
    ...[...keys, 'unknowns'].map((key): Column => [key, (row) => cellOf(row[key])]),
    ...[...findings, ...figures, ...probeColumns(layout)].map(([title, read]): Column => [
      title,
      (row) => (row.converged ? read(row) : undefined),
    ]),
    ['warnings', (row) => row.warnings?.map(({ code }) => code).join(' ')],
    // One line per run keeps the file fit for `sort` and `tail`.
    [
      'message',
      (row) =>
        [row.failure ?? [], row.warnings?.map(({ message }) => message) ?? [], row.notices ?? []]
          .flat()
          .join(' ')
          .replace(/\n/g, ' '),
    ],
  ];
  return [
    columns.map(([title]) => title),
    ...rows.map((row) => columns.map(([, read]) => read(row))),
  ];
}
