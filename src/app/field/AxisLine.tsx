// The axis of a body of revolution, in pictures of its section.

/** Expressions and probes still call the radius x. */
export const abscissaOf = (isAxisymmetric?: boolean) => (isAxisymmetric ? 'radius r = x' : 'x');

/** A centre line at this pixel, as in an engineering drawing. */
export function AxisLine({ x, height }: { x: number; height: number }) {
  return (
    <g
      className="axis-of-revolution"
      data-testid="axis-of-revolution"
      transform={`translate(${x} 0)`}
    >
      <line y2={height} />
      <text className="caption" x={5} y={13}>
        axis
      </text>
    </g>
  );
}
