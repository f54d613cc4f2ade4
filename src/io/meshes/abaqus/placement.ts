import { cross, dot, normalised } from '../vectors.ts';
import type { Card } from './cards.ts';

export type Move = (point: number[]) => number[];

/** An instance is moved by its first line, and then turned about the axis from a to b in its second. */
export function placementOf(card: Card): Move {
  const rows: number[][] = [];
  for (const fields of card.lines())
    if (rows.push(fields.map((field) => card.number(field))) === 2) break;
  const [shift = [], turn] = rows;
  const moved: Move = (point) => point.map((x, k) => x + (shift[k] ?? 0));
  if (!turn?.[6]) return moved;

  const a = turn.slice(0, 3);
  const axis = normalised(a.map((x, k) => turn[3 + k] - x));
  // Quarter turns are kept exact, so that a section stays in its plane.
  const [cos, sin] = [Math.cos, Math.sin]
    .map((f) => f((turn[6] * Math.PI) / 180))
    .map((x) => (turn[6] % 90 === 0 ? Math.round(x) : x));
  return (point) => {
    const r = moved(point).map((x, k) => x - a[k]);
    const [height, across] = [dot(r, axis), cross(axis, r)];
    // Rodrigues's formula.
    return r.map((x, k) => a[k] + cos * x + sin * across[k] + (1 - cos) * height * axis[k]);
  };
}
