// The findings as tables and figures, for the page and the command line alike.
import type { CsvCell } from '../../io/csv.ts';
import { formatOrder, formatSize } from '../../io/figures/labels.ts';
import type { Series } from '../../io/figures/series.ts';
import { distinctSlopes, overLogarithm, slopeUnder } from '../../io/figures/slopes.ts';
import type { Figure } from '../../io/figures/svg.ts';
import { latexTable } from '../../io/latex.ts';
import { parameterAxis } from '../abscissa.ts';
import { successiveOrders } from '../orders.ts';
import { positionOn } from '../scales.ts';
import { catalogue, type TestName } from './catalogue.ts';
import type { Candidate, Curve, Finding } from './finding.ts';

export const byTest = (findings: Finding[]) =>
  [...new Set(findings.map(({ test }) => test as TestName))].map(
    (test) => [test, findings.filter((finding) => finding.test === test)] as const,
  );

/** One test's curves by their figure, each with its candidate. */
function byFigure(ofTest: Finding[]) {
  const all = ofTest.flatMap(({ candidate, curves }) =>
    curves.map((curve) => ({ ...curve, candidate })),
  );
  return [...new Set(all.map(({ id }) => id))].map((id) => all.filter((curve) => curve.id === id));
}

const pairsOf = ({ points }: Curve) => points.map(({ x, y = NaN }): [number, number] => [x, y]);

/** In the test of cost the abscissa is measured too, and so differs between candidates. */
const isOverParameter = (test: string) => test !== 'cost';

/** The figures of one test. `name` suits a file. */
export function figuresOf(
  ofTest: Finding[],
  candidates: Candidate[],
): (Figure & { name: string })[] {
  return byFigure(ofTest).map((curves) => {
    const [{ test }] = ofTest;
    const [{ id, x, y, limit }] = curves;
    const position = isOverParameter(test) ? positionOn[x.scale] : Number;
    const series = curves.map((curve): Series => ({
      name: candidates[curve.candidate].title,
      colour: curve.candidate + 1,
      points: pairsOf(curve).map(([a, b]) => [position(a), b]),
    }));
    const slopes = distinctSlopes(
      curves.flatMap((curve) => slopeUnder(pairsOf(curve), curve.order ?? 0)),
    ).map(overLogarithm);
    const values = curves.flatMap(({ points }) => points.map((point) => point.x));
    return {
      name: `${test}-${id}`,
      label: `${catalogue[test as TestName].title}: ${y.title} against ${x.title}`,
      series: series.reverse(),
      x: isOverParameter(test)
        ? parameterAxis(x.title, x.scale, values)
        : { title: x.title, log: true },
      y: {
        ...y,
        wholeNumbers: test === 'iterations',
        include: [0, 1.1 * (limit ?? 0), ...slopes.map(({ ends }) => ends[0][1])],
      },
      levels: limit ? [{ value: limit, label: 'limit' }] : [],
      slopes,
    };
  });
}

export function verdictTable(findings: Finding[], candidates: Candidate[]): string[][] {
  const cell = (finding?: Finding) =>
    finding ? `${finding.verdict}${finding.status === 'fails' ? ' (fails)' : ''}` : '';
  return [
    ['Test', ...candidates.map(({ title }) => title)],
    ...byTest(findings).map(([test, ofTest]) => [
      catalogue[test].title,
      ...candidates.map((_, n) => cell(ofTest[n])),
    ]),
  ];
}

/** Every point of every curve. */
export const pointTable = (findings: Finding[], candidates: Candidate[]): CsvCell[][] => [
  ['test', 'method', 'verdict', 'abscissa', 'x', 'measure', 'y', 'status'],
  ...findings.flatMap(({ test, candidate, status, curves }) =>
    curves.flatMap((curve) =>
      curve.points.map(({ x, y, failure }) => [
        test,
        candidates[candidate].title,
        status,
        curve.x.title,
        x,
        curve.y.title,
        y,
        failure?.status ?? 'converged',
      ]),
    ),
  ),
];

function curveTable(
  test: TestName,
  curves: (Curve & { candidate: number })[],
  candidates: Candidate[],
): CsvCell[][] {
  const [{ x, y, points }] = curves;
  if (!isOverParameter(test)) {
    const rows = curves.flatMap((curve) =>
      pairsOf(curve).map((pair) => [candidates[curve.candidate].title, ...pair]),
    );
    return [['Method', x.title, y.title], ...rows];
  }
  const columns = curves.flatMap((curve) => [
    [
      candidates[curve.candidate].title,
      ...curve.points.map((point) => point.y ?? point.failure?.status),
    ],
    ...(curve.order ? [['Order', ...successiveOrders(pairsOf(curve)).map(formatOrder)]] : []),
  ]);
  const isSize = points.every((point) => Number.isInteger(Math.log2(point.x)));
  const first = [x.title, ...points.map((point) => (isSize ? formatSize(point.x) : point.x))];
  return first.map((cell, n) => [cell, ...columns.map((column) => column[n])]);
}

/** The verdicts, and then the numbers of each figure. */
export function assessmentLatex(findings: Finding[], candidates: Candidate[]): string {
  const tables = byTest(findings).flatMap(([test, ofTest]) =>
    byFigure(ofTest).map((curves) =>
      latexTable(
        curveTable(test, curves, candidates),
        `${catalogue[test].title}. ${curves[0].y.title}.`,
      ),
    ),
  );
  // LaTeX holds only so many floats that it has not placed.
  const paged = tables.map((table, n) => (n % 8 === 7 ? `${table}\\clearpage\n` : table));
  return [latexTable(verdictTable(findings, candidates), 'The verdicts.'), ...paged].join('\n');
}
