import { subsimplices } from '../../../mesh/simplex.ts';
import { pathThrough, type CellView } from './cellView.ts';
import { CORNER_NAMES } from './wording.ts';

const LABEL_DISTANCE = 11;

export function CellOutline({ view, isLabelled }: { view: CellView; isLabelled?: boolean }) {
  const { corners } = view;
  const edges = subsimplices(corners.length, 2).map((ends) => ends.map((end) => corners[end]));
  // Labels stand beside their corners, outwards, and clear of the arrows along the axes.
  const labels = corners.map(([x, y], n) => (
    <text
      key={n}
      x={x + (x > 1 ? 0.7 : -0.9) * LABEL_DISTANCE}
      y={y + (y > -30 ? 1 : 0.3) * LABEL_DISTANCE}
    >
      {CORNER_NAMES[n]}
    </text>
  ));
  return (
    <g className="cell-outline">
      <path d={edges.map(pathThrough).join('')} />
      {isLabelled && labels}
    </g>
  );
}
