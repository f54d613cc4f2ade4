import type { Axis } from '../../io/figures/series.ts';
import { placeSlope, type Slope } from '../../io/figures/slopes.ts';

/** Reference slopes, for the overlay of a `LinePlot`. */
export function Slopes({ slopes, x, y }: { slopes: Slope[]; x: Axis; y: Axis }) {
  return slopes.map((slope) => {
    const { corners, label } = placeSlope(slope, x, y);
    return (
      <g key={slope.order} data-testid="slope">
        <polygon className="level-line" fill="none" points={corners} />
        <text className="tick" {...label}>
          {slope.order}
        </text>
      </g>
    );
  });
}
