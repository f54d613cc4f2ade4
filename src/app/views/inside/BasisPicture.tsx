import { colourMaps } from '../../field/colourMaps.ts';
import { smallTriangles } from '../../field/curved.ts';
import { CellOutline } from './CellOutline.tsx';
import { arrowPath, pathThrough, VIEW_BOX, type CellView, type Place } from './cellView.ts';

/** One function at points with these barycentric coordinates. */
export interface Sampled {
  points: number[][];
  values: number[][];
}

interface ShapeProps extends Sampled {
  view: CellView;
  /** The largest size, to which the picture is scaled. */
  peak: number;
}

const ARROW = 17;
const HEIGHT = 45;

export const peakOf = (values: number[][]) =>
  Math.max(...values.map((value) => Math.hypot(...value)));

const colourOf = (share: number) => colourMaps.diverging(0.5 + 0.45 * share);

function Arrows({ view, points, values, peak }: ShapeProps) {
  const arrow = (point: number[], q: number) =>
    arrowPath(view.place(point), view.along(values[q].map((part) => (ARROW * part) / peak)));
  return <path className="basis-line" d={points.map(arrow).join('')} />;
}

function Discs({ view, points, values, peak }: ShapeProps) {
  return points.map((point, q) => {
    const [[cx, cy], share] = [view.place(point), values[q][0] / peak];
    const r = 4 * Math.sqrt(Math.abs(share));
    return <circle key={q} className="basis-disc" {...{ cx, cy, r }} fill={colourOf(share)} />;
  });
}

function Curve({ view, points, values, peak }: ShapeProps) {
  const graph = points.map((point, q): Place => [
    view.place(point)[0],
    (-HEIGHT * values[q][0]) / peak,
  ]);
  return <path className="basis-line" d={pathThrough(graph.sort((a, b) => a[0] - b[0]))} />;
}

/** The points must be a whole lattice. */
function Shading({ view, points, values, peak }: ShapeProps) {
  const n = Math.round((Math.sqrt(8 * points.length + 1) - 3) / 2);
  const keyOf = (point: number[]) => point.map((share) => Math.round(n * share)).join();
  const valueAt = new Map(points.map((point, q) => [keyOf(point), values[q][0]]));
  const { nodes, triangles } = smallTriangles(n);
  return triangles.map((triangle, k) => {
    const corners = triangle.map((node) => nodes[node]);
    const mean = corners.reduce((sum, corner) => sum + valueAt.get(keyOf(corner))!, 0) / 3;
    const colour = colourOf(mean / peak);
    const d = `${pathThrough(corners.map(view.place))}Z`;
    return <path key={k} d={d} fill={colour} stroke={colour} strokeWidth={0.4} />;
  });
}

interface BasisPictureProps extends Sampled {
  view: CellView;
  isOnFacets: boolean;
  /** Without one, the picture is a thumbnail. */
  label?: string;
}

export function BasisPicture({ isOnFacets, label, ...sampled }: BasisPictureProps) {
  const { view, values } = sampled;
  const peak = peakOf(values);
  const Scalar = isOnFacets ? Discs : [Curve, Shading, Discs][view.dimension - 1];
  const Shape = values[0].length > 1 ? Arrows : Scalar;
  return (
    <svg
      viewBox={VIEW_BOX}
      {...(label ? { role: 'img', 'aria-label': label } : { 'aria-hidden': true })}
    >
      {Shape !== Shading && <CellOutline view={view} isLabelled={Boolean(label)} />}
      {peak > 0 && <Shape {...sampled} peak={peak} />}
      {Shape === Shading && <CellOutline view={view} isLabelled={Boolean(label)} />}
    </svg>
  );
}
