import { useRef } from 'react';
import { formatNumber, powerOfTen } from '../../../io/figures/format.ts';
import { useSize } from '../../plot/useSize.ts';

const MARGIN = 22;
/** Between the two halves, where zero would be. */
const GAP = 44;
const DOT_PITCH = 5;
const UNDER_AXIS = 38;
const ABOVE_DOTS = 22;

/** Magnitudes that the axis always covers, as powers of ten, so that it stays still at first. */
const USUAL = [-1, 1];

/** Dots on a line that is logarithmic on either side of zero. Those that share a place pile up. */
export function EigenvalueLine({ eigenvalues }: { eigenvalues: number[] }) {
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  const levels = eigenvalues.map((value) => Math.log10(Math.abs(value)));
  const low = Math.floor(Math.min(USUAL[0], ...levels));
  const high = Math.ceil(Math.max(USUAL[1], ...levels));
  const half = Math.max(1, (width - GAP) / 2 - MARGIN);
  const place = (sign: number, level: number) =>
    width / 2 + sign * (GAP / 2 + (half * (level - low)) / (high - low));

  const piles = new Map<number, number>();
  eigenvalues.forEach((value, n) => {
    const x = DOT_PITCH * Math.round(place(Math.sign(value), levels[n]) / DOT_PITCH);
    piles.set(x, (piles.get(x) ?? 0) + 1);
  });
  const axis = height - UNDER_AXIS;
  const tallest = Math.max(1, Math.floor((axis - ABOVE_DOTS) / DOT_PITCH));

  const stride = Math.ceil((44 * (high - low)) / half);
  const decades = Array.from({ length: high - low + 1 }, (_, n) => low + n);
  const label = (level: number) =>
    Math.abs(level) > 1 ? powerOfTen(level) : formatNumber(10 ** level);
  return (
    <div className="eigenvalues" ref={frame}>
      <svg width={width} height={height} role="img" aria-label="The eigenvalues on a line">
        {[-1, 1].map((sign) => (
          <g key={sign} transform={`translate(0 ${axis})`}>
            <line className="axis-line" x1={place(sign, low)} x2={place(sign, high)} />
            {decades.map((level) => (
              <g key={level} transform={`translate(${place(sign, level)} 0)`}>
                <line className="grid-line" y2={ABOVE_DOTS - axis} />
                <line className="axis-line" y2={4} />
                {level % stride === 0 && (
                  <text className="tick" y={17} textAnchor="middle">
                    {(sign < 0 ? '−' : '') + label(level)}
                  </text>
                )}
              </g>
            ))}
          </g>
        ))}
        <text className="axis-title" x={width / 2} y={axis + 34} textAnchor="middle">
          Preconditioned eigenvalue; zero lies in the gap
        </text>
        {[...piles].map(([x, count]) => (
          <g key={x} className={x < width / 2 ? 'negative' : 'positive'}>
            {Array.from({ length: Math.min(count, tallest) }, (_, n) => (
              <circle key={n} cx={x} cy={axis - DOT_PITCH * (n + 1)} r={2.2} />
            ))}
            {count > tallest &&
              count >=
                Math.max(
                  ...[-3, -2, -1, 1, 2, 3].map((n) => piles.get(x + n * DOT_PITCH) ?? 0),
                ) && (
                <text className="tick" x={x} y={ABOVE_DOTS - 8} textAnchor="middle">
                  {count}
                </text>
              )}
          </g>
        ))}
      </svg>
    </div>
  );
}
