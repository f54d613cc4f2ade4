import { distinctSlopes, nearestOrder, slopeUnder } from '../../../io/figures/slopes.ts';
import { latexTable } from '../../../io/latex.ts';
import { fitOrder, successiveOrders, type Sample } from '../../../studies/orders.ts';
import { valueOf } from '../../../studies/survey.ts';
import { formatOrder, formatSize } from '../../../io/figures/labels.ts';
import { describeReading } from './readings.ts';
import type { Curve } from './CurvePlot.tsx';

export const refinements = [
  { value: 'h', title: 'Mesh size h' },
  { value: 'tau', title: 'Time step τ' },
  { value: 'both', title: 'Both h and τ' },
];

interface OrderTableProps {
  /** Of what is refined. */
  symbol: string;
  sizes: number[];
  curves: (Curve & { field: string; symbol: string; samples: Sample[]; order?: number })[];
}

/** Each error by level, with the order between neighbouring levels and the fitted one. */
export function OrderTable({ symbol, sizes, curves }: OrderTableProps) {
  return (
    <table className="readings">
      <thead>
        <tr>
          <th scope="col">{symbol}</th>
          {curves.flatMap(({ symbol }) =>
            [symbol, 'order'].map((text) => (
              <th key={symbol + text} scope="col">
                {text}
              </th>
            )),
          )}
        </tr>
      </thead>
      <tbody>
        {sizes.map((size, at) => (
          <tr key={size}>
            <th scope="row">{formatSize(size)}</th>
            {curves.flatMap(({ measure, samples, readings }) => [
              <td key={measure}>{describeReading(readings[at], measure)}</td>,
              <td key={`${measure} order`}>
                {at > 0 && readings[at] && formatOrder(fitOrder(samples.slice(at - 1, at + 1)))}
              </td>,
            ])}
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Fit</th>
          {curves.map(({ field, order }) => (
            <td key={field} colSpan={2} data-testid={`${field}-order`}>
              {formatOrder(order)}
            </td>
          ))}
        </tr>
      </tfoot>
    </table>
  );
}

/** The same table for a paper. */
export function orderLatex({ symbol, sizes, curves }: OrderTableProps): string {
  const columns = curves.flatMap(({ symbol, measure, readings, samples, order }) => [
    [symbol, ...sizes.map((_, at) => valueOf(readings[at], measure)), ''],
    ['Order', ...successiveOrders(samples).map(formatOrder), formatOrder(order)],
  ]);
  const rows = [symbol, ...sizes.map(formatSize), 'Fit'].map((first, n) => [
    first,
    ...columns.map((column) => column[n]),
  ]);
  return latexTable(rows, `Convergence under refinement of ${symbol}.`);
}

/** Under each curve, the whole or half order that its fit is nearest to. */
export const slopesOf = (curves: OrderTableProps['curves']) =>
  distinctSlopes(
    curves.flatMap(({ samples, order }) =>
      slopeUnder(
        samples.map(([size, error = 0]) => [size, error]),
        nearestOrder(order),
      ),
    ),
  );
