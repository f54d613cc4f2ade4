import type { FieldView, MeshView } from '../../run/events.ts';
import { formatNumber } from '../../io/figures/format.ts';
import { positionOf, sampleField, type CellPoint } from './locate.ts';
import { symbolOf } from './values.ts';

interface ReadoutProps {
  mesh: MeshView;
  point: CellPoint;
  fields: FieldView[];
  /** The corner to stand in, away from the pointer. */
  side: 'left' | 'right';
}

function formatTuple(values: number[], digits: number): string {
  const list = values.map((value) => formatNumber(value, digits)).join(', ');
  return values.length > 1 ? `(${list})` : list;
}

/** The values at one material point. */
export function Readout({ mesh, point, fields, side }: ReadoutProps) {
  const networks = 1 + Math.max(...fields.map((field) => field.network ?? 0));
  const axes = [mesh.axisymmetric ? 'r' : 'x', 'y', 'z'].slice(0, mesh.dimension).join(', ');
  const rows = fields.map((field) => [
    symbolOf(field, networks),
    field.absent?.cell[point.cell]
      ? 'no fluid'
      : formatTuple(sampleField(mesh, field, point), field.components > 1 ? 3 : 6),
  ]);
  return (
    <dl className={`readout ${side}`} data-testid="readout">
      {[[axes, formatTuple(positionOf(mesh, point), 4)], ...rows].map(([symbol, value]) => (
        <div key={symbol}>
          <dt>{symbol}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
