// A sweep as a paper would show it: a short table with orders, and a figure.
import type { CsvCell } from '../io/csv.ts';
import { formatOrder, formatParameter } from '../io/figures/labels.ts';
import type { Series } from '../io/figures/series.ts';
import { distinctSlopes, nearestOrder, overLogarithm, slopeUnder } from '../io/figures/slopes.ts';
import type { Figure } from '../io/figures/svg.ts';
import { latexTable } from '../io/latex.ts';
import { refuse } from '../refusals/errors.ts';
import { lookUp } from '../refusals/suggest.ts';
import { parameterAxis } from './abscissa.ts';
import { fitOrder, type Sample } from './orders.ts';
import { positionOn, type Scale } from './scales.ts';
import { sweepTable, type ProbeLayout } from './sweep-table.ts';
import { columnOf, type SweepRow } from './sweep.ts';

interface Layout {
  paths: string[];
  layout: ProbeLayout;
}

/** The paths that refine, each with a number proportional to its h or τ. */
const sizes: Record<string, ((value: unknown) => number) | undefined> = {
  'mesh.cells': (cells) => 1 / Math.max(...([cells].flat() as number[])),
  'mesh.refine': (times) => 2 ** -Number(times),
  'mesh.cellSize': Number,
  'time.step': Number,
};

const ERRORS = { 'errors.displacementH1': 'H¹ error of u', 'errors.pressureL2': 'L² error of p' };
const titleOf = (column: string) => (ERRORS as Record<string, string>)[column] ?? column;
const varied = (row: SweepRow, path: string) => row[columnOf(path)];

function columnsOf(rows: SweepRow[], { paths, layout }: Layout): Record<string, CsvCell[]> {
  const [head, ...body] = sweepTable(rows, paths, layout);
  return Object.fromEntries(head.map((title, n) => [title, body.map((row) => row[n])]));
}

const hasNumbers = (column: CsvCell[]) => column.some((cell) => typeof cell === 'number');

/** The positions of the rows, by the values of all paths but one. */
function linesAlong(rows: SweepRow[], paths: string[], path: string): Map<string, number[]> {
  const lines = new Map<string, number[]>();
  rows.forEach((row, n) => {
    const others = paths.filter((other) => other !== path);
    const key = others
      .map((other) => `${other.split('.').at(-1)} = ${formatParameter(varied(row, other))}`)
      .join(', ');
    lines.set(key, [...(lines.get(key) ?? []), n]);
  });
  return lines;
}

/** Each row's order against the one before it that differs only in the refined path. */
function ordersOf(errors: CsvCell[], rows: SweepRow[], paths: string[], refined: string) {
  const orders = new Array<string | undefined>(rows.length).fill(undefined);
  const sample = (n: number): Sample => [
    sizes[refined]!(varied(rows[n], refined)),
    errors[n] as number,
  ];
  for (const line of linesAlong(rows, paths, refined).values()) {
    line.slice(1).forEach((n, before) => {
      // Errors at different times say nothing of an order.
      const [a, b] = [rows[line[before]].time!, rows[n].time!];
      if (Math.abs(a - b) <= 1e-9 * b)
        orders[n] = formatOrder(fitOrder([sample(line[before]), sample(n)]));
    });
  }
  return orders;
}

export function sweepLatex(rows: SweepRow[], plan: Layout): string {
  const { paths } = plan;
  const all = columnsOf(rows, plan);
  const refined = paths.findLast((path) => Object.hasOwn(sizes, path));
  const errors = Object.keys(ERRORS).filter((name) => hasNumbers(all[name]));
  const isShown = (name: string) =>
    name.startsWith('figures.') || (errors.length === 0 && name.startsWith('probe'));
  const columns: CsvCell[][] = [
    ...paths.map((path) => [
      path,
      ...rows
        .map((row) => varied(row, path))
        .map((value) => (typeof value === 'number' ? value : formatParameter(value))),
    ]),
    ...(rows.every(({ converged }) => converged) ? [] : [['Status', ...all.status]]),
    ['Unknowns', ...all.unknowns],
    ['Iterations', ...all.iterations],
    ...errors.flatMap((name) => [
      [titleOf(name), ...all[name]],
      ...(refined ? [['Order', ...ordersOf(all[name], rows, paths, refined)]] : []),
    ]),
    ...Object.keys(all)
      .filter(isShown)
      .map((name) => [name, ...all[name]]),
  ];
  const table = columns[0].map((_, n) => columns.map((column) => column[n]));
  return latexTable(table, `A sweep over ${paths.join(' and ')}.`);
}

/** Refuses a column that the table will not have, before anything is run. */
export function checkPlotted(plan: Layout, plotted: string[] = []): void {
  const all = columnsOf([], plan);
  for (const name of plotted) lookUp(all, name, 'column', '--plot');
}

function scaleOf(path: string, values: number[]): Scale {
  if (/\bnu$/.test(path) && values.every((nu) => nu < 0.5)) return 'poisson';
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return least > 0 && most > 20 * least ? 'log' : 'linear';
}

/** Columns against the last path, with a curve for each combination of the others. */
export function sweepFigure(rows: SweepRow[], plan: Layout, plotted?: string[]): Figure {
  const all = columnsOf(rows, plan);
  const errors = Object.keys(ERRORS).filter((name) => hasNumbers(all[name]));
  const names = plotted ?? (errors.length > 0 ? errors : ['iterations']);
  const empty = names.find((name) => !hasNumbers(all[name]));
  if (empty) refuse('--plot', `No run has a number in the column ${empty}, so nothing is drawn.`);

  const path = plan.paths.at(-1)!;
  const given = rows.map((row) => varied(row, path));
  const labels = given.map(formatParameter);
  const size = Object.hasOwn(sizes, path) ? sizes[path] : undefined;
  const isNumeric = given.every((value) => typeof value === 'number');
  const xs = size
    ? given.map(size)
    : isNumeric
      ? given
      : labels.map((label) => [...new Set(labels)].indexOf(label));
  const scale = size ? 'log' : isNumeric ? scaleOf(path, xs) : 'linear';
  const areErrors = names.every((name) => /error|defect/i.test(name));

  const lines = [...linesAlong(rows, plan.paths, path)].flatMap(([setting, line]) =>
    names.map((name) => ({
      name: [names.length > 1 || !setting ? titleOf(name) : '', setting].filter(Boolean).join(', '),
      points: line
        .map((n): [number, number] => [
          xs[n],
          typeof all[name][n] === 'number' ? all[name][n] : NaN,
        ])
        .sort(([a], [b]) => a - b),
    })),
  );
  const series = lines.map(({ name, points }, n): Series => ({
    name,
    colour: n + 1,
    points: points.map(([x, y]) => [positionOn[scale](x), y]),
  }));
  const slopes = lines.flatMap(({ points }) =>
    size && areErrors ? slopeUnder(points, nearestOrder(fitOrder(points.slice(0, 2)))) : [],
  );
  const title = names.length === 1 ? titleOf(names[0]) : areErrors ? 'Error' : 'Value';
  return {
    label: `${title} against ${path}`,
    series: series.reverse(),
    x: parameterAxis(path, scale, xs, (x) => labels[xs.indexOf(x)]),
    y: { title, log: areErrors, wholeNumbers: /iterations$/i.test(title) },
    slopes: distinctSlopes(slopes).map(overLogarithm),
  };
}
