import type { Unknown } from '../../../analysis/inside/unknowns.ts';
import { CellOutline } from './CellOutline.tsx';
import { arrowPath, VIEW_BOX, type CellView, type Place } from './cellView.ts';

interface UnknownsPictureProps {
  view: CellView;
  unknowns: Unknown[];
  chosen: number;
  onChoose(index: number): void;
}

const ARROW = 15;
const SPREAD = 7;

/** Values are full dots and integrals open ones. Those that would hide each other stand in a row. */
export function UnknownsPicture({ view, unknowns, chosen, onChoose }: UnknownsPictureProps) {
  const places = unknowns.map(({ site }) => view.place(site));
  const marks = unknowns.map(({ kind, direction }, i) => {
    const twins = [...unknowns.keys()].filter(
      (j) =>
        !direction &&
        !unknowns[j].direction &&
        Math.hypot(places[j][0] - places[i][0], places[j][1] - places[i][1]) < 1,
    );
    const shift = direction ? 0 : SPREAD * (twins.indexOf(i) - (twins.length - 1) / 2);
    const at: Place = [places[i][0] + shift, places[i][1]];
    const arrow = direction && arrowPath(at, view.along(direction.map((part) => ARROW * part)));
    return (
      <g key={i} className="unknown" data-chosen={i === chosen} onClick={() => onChoose(i)}>
        {arrow && <path className="reach" d={arrow} />}
        {arrow && <path d={arrow} />}
        <circle cx={at[0]} cy={at[1]} r={direction ? 1.8 : 2.8} data-open={kind !== 'value'} />
      </g>
    );
  });
  return (
    <svg viewBox={VIEW_BOX} role="img" aria-label={`The ${unknowns.length} unknowns on one cell`}>
      <CellOutline view={view} isLabelled />
      {marks.filter((_, i) => i !== chosen)}
      {marks[chosen]}
    </svg>
  );
}
