import { cutLabel } from '../../../field/Marks.tsx';
import { useEdited } from '../stageLens.ts';
import { changeAt, type Place } from '../change.ts';
import { setRing, type RingName } from '../polygon.ts';
import type { Ring } from '../sides.ts';
import { Handle, type Stage } from './Handle.tsx';

/** A side shorter than this many pixels has no room for a handle in its middle. */
const SHORTEST_SPLIT = 44;

function RingHandles({ stage, name, ring }: { stage: Stage; name: RingName; ring: Ring }) {
  return (
    <>
      <polygon className="ring" points={ring.map(stage.toPixel).join(' ')} />
      {ring.map((corner, n) => {
        const [before, after] = [ring.at(n - 1)!, ring[(n + 1) % ring.length]];
        const [start, end] = [corner, after].map(stage.toPixel);
        return (
          <g key={n}>
            {Math.hypot(end[0] - start[0], end[1] - start[1]) > SHORTEST_SPLIT && (
              <Handle
                stage={stage}
                className="midpoint"
                at={corner.map((x, a) => (x + after[a]) / 2)}
                neighbours={[corner, after]}
                onMove={(point) => setRing(name, ring.toSpliced(n + 1, 0, point))}
              >
                <circle r={3} />
              </Handle>
            )}
            <Handle
              stage={stage}
              className="corner"
              at={corner}
              neighbours={[before, after]}
              onMove={(point) => setRing(name, ring.with(n, point))}
              onRemove={() => setRing(name, ring.toSpliced(n, 1))}
            >
              <circle r={ring.length > 16 ? 2.5 : 4.5} />
            </Handle>
          </g>
        );
      })}
    </>
  );
}

/** The corners of a polygon, while its shape is being edited. */
export function Corners({ stage }: { stage: Stage }) {
  const mesh = useEdited((state) => state.scenario.mesh);
  if (mesh.type !== 'polygon') return null;
  return [mesh.points, ...(mesh.holes ?? [])].map((ring, n) => (
    <RingHandles key={n} stage={stage} name={n === 0 ? 'outline' : n - 1} ring={ring} />
  ));
}

/** Probes, point sources and line cuts. */
export function Markers({ stage }: { stage: Stage }) {
  const { probes, pointSources = [], cuts = [] } = useEdited((state) => state.scenario);
  const movable = (at: number[], ...place: Place) => ({
    stage,
    at,
    onMove: (point: number[]) => changeAt(place, point),
  });
  return (
    <>
      {cuts.map(({ from, to }, n) => (
        <g key={n}>
          <path className="cut-line" d={`M${stage.toPixel(from)} ${stage.toPixel(to)}`} />
          <Handle
            {...movable(from, 'cuts', n, 'from')}
            className="cut"
            label={cutLabel(n)}
            neighbours={[to]}
          >
            <circle r={4} />
          </Handle>
          <Handle {...movable(to, 'cuts', n, 'to')} className="cut" neighbours={[from]}>
            <circle r={4} />
          </Handle>
        </g>
      ))}
      {pointSources.map(({ at }, n) => (
        <Handle
          key={n}
          {...movable(at, 'pointSources', n, 'at')}
          className="source"
          label={`Source ${n + 1}`}
        >
          <path d="M0-7 7 0 0 7-7 0z" />
        </Handle>
      ))}
      {probes.map((at, n) => (
        <Handle key={n} {...movable(at, 'probes', n)} className="probe" label={String(n + 1)}>
          <circle r={5} />
        </Handle>
      ))}
    </>
  );
}
