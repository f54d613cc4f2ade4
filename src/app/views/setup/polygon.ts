// Edits of a drawn polygon. Its boundaries are named by position, so conditions must follow them.
import { commaQuestion, parseNumber } from '../../../expressions/numbers.ts';
import type { Scenario } from '../../../scenario/schema.ts';
import { formatInput } from '../../../io/figures/format.ts';
import { roundDown } from '../../../io/figures/ticks.ts';
import { change } from './change.ts';
import { boxOf, sideOrigins, type Ring } from './sides.ts';

/** A number is the position of a hole. A drawn outline shares nothing with the old one. */
export type RingName = 'outline' | 'drawn outline' | 'new hole' | number;

const CIRCLE_SIDES = 24;

export function circle([x, y]: number[], rim: number[]): Ring {
  const radius = Math.hypot(rim[0] - x, rim[1] - y);
  const decimals = Math.max(0, Math.min(100, 5 - Math.floor(Math.log10(radius))));
  return Array.from({ length: CIRCLE_SIDES }, (_, n) => {
    const angle = (2 * Math.PI * n) / CIRCLE_SIDES;
    const corner = [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    return corner.map((value) => Number(value.toFixed(decimals)));
  });
}

function lengthOf(ring: Ring): number {
  const { min, max } = boxOf(ring);
  return Math.max(max[0] - min[0], max[1] - min[1]);
}

/** Gives each boundary `${prefix}n` the conditions that `${prefix}${origins[n]}` had, from 0. */
function renumber(draft: Scenario, prefix: string, origins: (number | undefined)[]): void {
  const heirsOf = (name: string) => {
    if (!new RegExp(`^${prefix}\\d+$`).test(name)) return [name];
    const old = Number(name.slice(prefix.length)) - 1;
    return origins.flatMap((origin, n) => (origin === old ? `${prefix}${n + 1}` : []));
  };
  draft.boundary = draft.boundary.flatMap((entry) => {
    const on = [entry.on].flat().flatMap(heirsOf);
    return on.length > 0 ? { ...entry, on: on.length > 1 ? on : on[0] } : [];
  });
}

/** A hole without corners is removed. Returns the reason, if the ring is refused. */
export function setRing(name: RingName, ring: Ring): string | undefined {
  const removes = typeof name === 'number' && ring.length === 0;
  if (ring.length < 3 && !removes) return 'Give at least three corners.';
  return change((draft) => {
    const { mesh } = draft;
    if (mesh.type !== 'polygon') return;
    const holes = mesh.holes ?? [];
    if (name === 'new hole') {
      mesh.holes = [...holes, ring];
    } else if (typeof name === 'number') {
      mesh.holes = removes ? holes.toSpliced(name, 1) : holes.with(name, ring);
      if (removes) renumber(draft, 'hole', [...holes.keys()].toSpliced(name, 1));
    } else {
      const isFresh = name === 'drawn outline';
      renumber(draft, 'side', isFresh ? [] : sideOrigins(mesh.points, ring));
      if (isFresh) {
        renumber(draft, 'hole', []);
        mesh.holes = [];
      }
      // An outline in other units would otherwise get one cell, or millions.
      const growth = lengthOf(ring) / lengthOf(mesh.points);
      if (mesh.cellSize && growth > 0 && Math.abs(Math.log2(growth)) > 1.5) {
        mesh.cellSize = roundDown(mesh.cellSize * growth);
      }
      mesh.points = ring;
    }
  });
}

export const writeRing = (ring: Ring) =>
  ring.map((point) => point.map(formatInput).join('  ')).join('\n');

/** Reads one corner per line, or says which line is none. A lone comma separates, as in `1,2`. */
export function readRing(text: string): Ring | string {
  const ring: Ring = [];
  for (const [n, line] of text.split('\n').entries()) {
    const plain = line
      .replace(/[()[\]]/g, '')
      .trim()
      .replace(/[,;]$/, '');
    if (plain === '') continue;
    const spaced = plain.split(/\s*;\s*|,?\s+/);
    const typed = spaced.length > 1 ? spaced : plain.split(',');
    const question = typed.map(commaQuestion).find(Boolean);
    if (question) return `Line ${n + 1}: ${question}`;
    const [x, y, ...more] = typed.map(parseNumber);
    if (x === undefined || y === undefined || more.length > 0) {
      return `Line ${n + 1} is no corner. Type x and y with a space between, such as 0.5 1.`;
    }
    ring.push([x, y]);
  }
  return ring;
}
