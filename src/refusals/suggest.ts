import { refuse } from './errors.ts';

/** Levenshtein distance, ignoring case. */
function distance(first: string, second: string): number {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    }
    row = next;
  }
  return row[b.length];
}

const LISTED = 16;

/** Says that a name is unknown, and offers the nearest known one or else lists them. */
export function unknownName(kind: string, name: string, known: Iterable<string>): string {
  const shown = name.slice(0, 60);
  const names = [...known];
  const nearest = names.toSorted((a, b) => distance(shown, a) - distance(shown, b))[0];
  const problem = `There is no ${kind} "${shown}".`;
  if (nearest === undefined) return `${problem} None are defined.`;
  if (distance(shown, nearest) <= Math.ceil(shown.length / 3)) {
    return `${problem} Did you mean "${nearest}"?`;
  }
  const list = names.slice(0, LISTED).join(', ');
  return `${problem} Choose from ${list}${names.length > LISTED ? ', …' : '.'}`;
}

/** The entry of this name. Any other name is refused at `path`. */
export function lookUp<T>(table: Record<string, T>, name: string, kind: string, path: string): T {
  if (Object.hasOwn(table, name)) return table[name];
  refuse(path, unknownName(kind, name, Object.keys(table)), { code: 'unknown-name' });
}
