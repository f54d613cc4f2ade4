import { fitOrder, type Sample } from '../../../studies/orders.ts';
import { formatNumber, MISSING } from '../../numbers/format.ts';
import { describeReading } from './readings.ts';
import type { Curve } from './CurvePlot.tsx';

export const refinements = [
  { value: 'h', title: 'Mesh size h' },
  { value: 'tau', title: 'Time step τ' },
  { value: 'both', title: 'Both h and τ' },
];

export const formatOrder = (order?: number) => order?.toFixed(2).replace('-', '−') ?? MISSING;

export function formatSize(size: number): string {
  return size < 1 && Number.isInteger(Math.log2(size)) ? `1/${1 / size}` : formatNumber(size);
}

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
