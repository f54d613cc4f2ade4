import { boundaryColour } from '../colours.ts';
import type { SectionProps } from '../editor.ts';
import { scenarioOn } from '../groups.ts';
import type { Stage } from './Handle.tsx';
import { useEdited } from '../stageLens.ts';

/** The named points, and the named lines of a solid. */
export function Sites({ mesh, stage, chosen }: SectionProps & { stage: Stage; chosen?: string }) {
  const scenario = useEdited((state) => state.scenario);
  const paths = [
    ...[...mesh.points].map(([name, points]) => ({
      name,
      pieces: points.map((at) => [at, at]),
      width: 9,
    })),
    ...[...mesh.lines].map(([name, pieces]) => ({ name, pieces, width: 3 })),
  ];
  return paths.map(({ name, pieces, width }) => {
    if (pieces.length === 0) return null;
    const [x, y] = stage.toPixel(pieces[pieces.length >> 1][0]);
    return (
      <g key={name} data-boundary={name}>
        <path
          d={pieces.map((ends) => `M${ends.map(stage.toPixel).join(' ')}`).join('')}
          stroke={boundaryColour(scenarioOn(scenario, mesh, name), name)}
          strokeWidth={width + (name === chosen ? 3 : 0)}
          strokeLinecap="round"
        />
        <text className="part-label" x={x + 9} y={y - 9} style={{ textAnchor: 'start' }}>
          {name}
        </text>
      </g>
    );
  });
}
