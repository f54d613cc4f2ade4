import fc from 'fast-check';
import { expect, it } from 'vitest';
import { sideOrigins } from '../../src/app/views/setup/sides.ts';

const ring = (text) => text.split(', ').map((corner) => corner.split(' ').map(Number));
/** Its sides are the base, the right, the top and the left. */
const block = ring('0 0, 2 0, 2 1, 0 1');

it.each([
  ['widened, with a gable', '0 0, 3 0, 3 1, 1.5 1.4, 0 1', [0, 1, 2, 2, 3]],
  ['raised, with the base split', '0 0, 1 0, 2 0, 2 2, 0 2', [0, 0, 1, 2, 3]],
  ['in millimetres, with the left split', '0 0, 2e3 0, 2e3 1e3, 0 1e3, 0 400', [0, 1, 2, 3, 3]],
  ['shifted onto its own corners', '2 0, 4 0, 4 1, 2 1', [0, 1, 2, 3]],
  ['typed from another corner', '2 1, 0 1, 0 0, 2 0', [2, 3, 0, 1]],
  ['typed clockwise', '0 0, 0 1, 2 1, 2 0', [3, 2, 1, 0]],
  ['a dam with a berm', '-1 0, 4 0, 3 0.5, 2.8 0.6, 2 1, 0.5 1', [0, 1, 1, 1, 2, 3]],
  ['with one corner dragged far', '0 0, 2 0, 9 7, 0 1', [0, 1, 2, 3]],
  ['with a corner added far out', '0 0, 2 0, 2 1, 5 9, 0 1', [0, 1, 2, 2, 3]],
  ['without a corner', '0 0, 2 0, 0 1', [0, 1, 3]],
])('follows the sides of a block that is %s', (_, typed, origins) => {
  expect(sideOrigins(block, ring(typed))).toEqual(origins);
});

it('follows the sides of a polygon that is scaled, shifted, nudged, split and renumbered', () => {
  const side = fc.record({ nudge: fc.integer({ min: -5, max: 5 }), isSplit: fc.boolean() });
  const sides = fc.array(side, { minLength: 3, maxLength: 9 });
  const holds = fc.property(sides, fc.nat(20), (sides, first) => {
    const corner = (n, radius = 1) =>
      [Math.cos, Math.sin].map((f) => radius * f((2 * Math.PI * n) / sides.length));
    const moved = sides.map(({ nudge }, n) => corner(n, 100 + nudge).map((x) => x + 500));
    const pieces = sides.flatMap(({ isSplit }, n) => {
      const middle = moved[n].map((x, a) => (x + moved[(n + 1) % sides.length][a]) / 2);
      return (isSplit ? [moved[n], middle] : [moved[n]]).map((start) => ({ start, origin: n }));
    });
    const typed = pieces.map((_, n) => pieces[(n + first) % pieces.length]);
    const before = sides.map((_, n) => corner(n));
    const after = typed.map(({ start }) => start);
    expect(sideOrigins(before, after)).toEqual(typed.map(({ origin }) => origin));
  });
  fc.assert(holds, { seed: 7, numRuns: 300 });
});
