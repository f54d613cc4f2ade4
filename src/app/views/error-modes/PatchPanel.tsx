import type { KeyboardEvent } from 'react';
import type { PatchView, Point } from '../../../analysis/error-modes/patch-view.ts';
import { formatNumber } from '../../../io/figures/format.ts';
import { choose } from './choices.ts';
import { FunctionFigure, UnknownsFigure } from './PatchFigures.tsx';

const DIRECTIONS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const kindNames = {
  displacement: 'Displacements',
  bubble: 'Bubbles',
  flux: 'Fluxes',
  pressure: 'Pressures',
};

/** The corner of the patch that lies most nearly in that direction, if any does. */
function neighbourTowards({ vertex, cells }: PatchView, [dx, dy]: Point): Point {
  const cosine = ([x, y]: Point) => {
    const [right, up] = [x - vertex[0], y - vertex[1]];
    return (right * dx + up * dy) / (Math.hypot(right, up) || 1);
  };
  return cells.flat().reduce((best, next) => (cosine(next) > cosine(best) ? next : best), vertex);
}

function explanation({ functions }: PatchView): string {
  if (functions.length === 0) {
    return 'No displacement of this patch keeps the area of every cell, so its solve cannot move the solid without compressing it.';
  }
  const ratios = functions.map(({ divergence }) => formatNumber(divergence, 2)).join(', ');
  return `Each function keeps the area of every cell, so reduced quadrature charges it no λ. Exact quadrature does, since div v is not zero inside the cells: its norm over that of ∇v is ${ratios}.`;
}

export function PatchPanel({ patch, caveat }: { patch: PatchView; caveat?: string }) {
  function onKeyDown(event: KeyboardEvent): void {
    const direction = DIRECTIONS[event.key];
    if (!direction) return;
    event.preventDefault();
    choose({ picked: neighbourTowards(patch, direction) });
  }
  const { vertex, cells, unknowns, functions } = patch;
  return (
    <>
      <p role="status" data-testid="patch">
        <b>Vertex ({vertex.map((x) => formatNumber(x, 4)).join(', ')})</b>: {cells.length}{' '}
        {cells.length === 1 ? 'cell' : 'cells'}, {functions.length} divergence-free{' '}
        {functions.length === 1 ? 'function' : 'functions'}
      </p>
      <div
        className="patch-figures"
        tabIndex={0}
        role="application"
        aria-label="The patch. Arrow keys move to a neighbouring vertex."
        onKeyDown={onKeyDown}
      >
        <UnknownsFigure patch={patch} />
        {functions.map((local, n) => (
          <FunctionFigure key={n} patch={patch} local={local} />
        ))}
      </div>
      <ul className="patch-legend note">
        {Object.entries(kindNames).map(([kind, name]) => (
          <li key={kind}>
            <svg viewBox="-6 -6 12 12" aria-hidden>
              <circle className={`unknown ${kind}`} r={4.5} />
            </svg>
            {name}: {unknowns.filter((unknown) => unknown.kind === kind).length}
          </li>
        ))}
      </ul>
      <p className="note">
        {explanation(patch)} {caveat}
      </p>
    </>
  );
}
