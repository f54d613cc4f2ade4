import type { ReactNode } from 'react';
import type { LocalFunction, PatchView, Point } from '../../../analysis/error-modes/patch-view.ts';
import { ArrowGlyphs } from '../../field/Arrows.tsx';

/** In the units of the figure, in which the longest arrow is about a tenth of the width. */
const [SIDE, PADDING] = [220, 10];

function fit({ cells }: PatchView): (point: Point) => Point {
  const [xs, ys] = [0, 1].map((axis) => cells.flat().map((corner) => corner[axis]));
  const [left, right, bottom, top] = [xs, ys].flatMap((all) => [
    Math.min(...all),
    Math.max(...all),
  ]);
  const zoom = (SIDE - 2 * PADDING) / Math.max(right - left, top - bottom);
  return ([x, y]) => [
    SIDE / 2 + zoom * (x - (left + right) / 2),
    SIDE / 2 - zoom * (y - (bottom + top) / 2),
  ];
}

function Figure(props: { patch: PatchView; caption: string; children: ReactNode }) {
  const { patch, caption, children } = props;
  const place = fit(patch);
  return (
    <figure>
      <svg viewBox={`0 0 ${SIDE} ${SIDE}`} aria-hidden>
        {patch.cells.map((corners, n) => (
          <polygon key={n} points={corners.map(place).join(' ')} />
        ))}
        {children}
      </svg>
      <figcaption className="note">{caption}</figcaption>
    </figure>
  );
}

/** A flux is a ring round the bubble of its edge. */
const RADII = { displacement: 7, bubble: 4, flux: 8, pressure: 5 };

export function UnknownsFigure({ patch }: { patch: PatchView }) {
  const place = fit(patch);
  return (
    <Figure patch={patch} caption={`${patch.unknowns.length} unknowns`}>
      {patch.unknowns.map(({ kind, at }, n) => {
        const [cx, cy] = place(at);
        return <circle key={n} className={`unknown ${kind}`} cx={cx} cy={cy} r={RADII[kind]} />;
      })}
    </Figure>
  );
}

function captionOf([x, y]: Point): string {
  if (x === 0 && y === 0) return 'Bubbles alone';
  if (x !== 0 && y !== 0) return 'Vertex moves obliquely';
  return `Vertex moves along ${y === 0 ? 'x' : 'y'}`;
}

export function FunctionFigure({ patch, local }: { patch: PatchView; local: LocalFunction }) {
  const place = fit(patch);
  const samples = [...local.arrows, { at: patch.vertex, value: local.atVertex }];
  const arrows = samples.map(({ at, value: [right, up] }) => {
    const [x, y] = place(at);
    return { x, y, right, up, size: Math.hypot(right, up) };
  });
  return (
    <Figure patch={patch} caption={captionOf(local.atVertex)}>
      <ArrowGlyphs arrows={arrows} />
    </Figure>
  );
}
