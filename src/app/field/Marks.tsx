import { pointOnCut } from '../../io/result-csv.ts';
import { recordOf, type Frame, type Run } from '../state/run.ts';
import type { Pixel } from './useNavigation.ts';

/** More labels than this would hide the field. */
const MAX_PROBES = 40;

/** A probe, which has one point, or a cut. In the coordinates of the mesh as it is drawn. */
export interface Mark {
  label: string;
  points: number[][];
}

export const cutLabel = (cut: number) => String.fromCharCode(65 + cut);

/** They follow the material, and so move with the deformed mesh. */
export function marksOf(run: Run, frame: Frame, exaggeration = 0): Mark[] {
  const { scenario } = run;
  const { probes = [], cuts = [] } = recordOf(run, frame.step) ?? {};
  const moved = (point: number[], u: number[]) => point.map((x, a) => x + exaggeration * u[a]);
  return [
    ...(scenario.cuts ?? []).slice(0, cuts.length).map((cut, n) => ({
      label: cutLabel(n),
      points: cuts[n].values.map(({ u }, k) => moved(pointOnCut(cut, cuts[n].distances[k]), u)),
    })),
    ...probes.slice(0, MAX_PROBES).map(({ u, absent }, n) => ({
      label: String(n + 1),
      points: absent ? [] : [moved(scenario.probes[n], u)],
    })),
  ].filter(({ points }) => points.length > 0);
}

interface MarksProps {
  marks: Mark[];
  toPixel(point: number[]): Pixel;
  /** What is not on the surface in view is drawn open, or dashed. */
  isOnView?(point: number[]): boolean;
}

export function Marks({ marks, toPixel, isOnView = () => true }: MarksProps) {
  return marks.map(({ label, points }) => {
    const [x, y] = toPixel(points[0]);
    const className = isOnView(points[points.length >> 1]) ? 'mark' : 'mark buried';
    const line = points.map((point) => toPixel(point).join(' ')).join(' ');
    const isCut = points.length > 1;
    const text = { x: x + 6, y: y + (isCut ? 15 : -6), children: label };
    return (
      <g key={label} className={className} data-mark={label}>
        {isCut && <polyline className="halo" points={line} />}
        {isCut && <polyline points={line} />}
        <circle className="halo" cx={x} cy={y} r={isCut ? 1.5 : 3.2} />
        <circle cx={x} cy={y} r={isCut ? 1.5 : 3.2} />
        <text className="halo" {...text} />
        <text {...text} />
      </g>
    );
  });
}
