import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mistakeIn, mutations, tryOut } from '../support/form-fuzzing.js';
import { example } from '../support/methods.js';

it('answers mutated schemes with a located mistake, or else typesets and runs them', async () => {
  const texts = [...mutations(1, 500)];
  const codes = texts.map(mistakeIn);
  expect(new Set(codes).size).toBeGreaterThan(12);
  for (const text of texts.filter((_, n) => !codes[n]).slice(0, 6)) await tryOut(text);
});

it('answers any text with a located mistake', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => mistakeIn(text) !== undefined),
    { seed: 1, numRuns: 300 },
  );
});

it('refuses or typesets texts that would take exponentially long to write out', async () => {
  const base = example('p1-p1-projection');
  const chain = (count, line) =>
    Array.from({ length: count }, (_, n) => line(`a${n + 1}`, `a${n}`)).join('\n');
  const nested = (name) => `${`${name}(`.repeat(27)}x${')'.repeat(27)}`;
  expect(mistakeIn(`${base} let a0 = d ${chain(28, (a, b) => `let ${a} = ${b}*${b}`)}`)).toBe(
    'limit',
  );
  expect(mistakeIn(`${base} let f(x) = max(x, x) let g = ${nested('f').replace('x', 'd')}`)).toBe(
    'limit',
  );
  expect(mistakeIn(base.repeat(20))).toBe('limit');
  const deep = (a, b) => `let ${a}(x) = ${'-'.repeat(25)}${b}(x)`;
  expect(mistakeIn(`${base} let a0(x) = x ${chain(38, deep)} let g = a38(a38(d))`)).toBe('limit');
  // An abbreviation with parameters is multiplied out only where it is used.
  await tryOut(
    `${base} let a0(x) = x ${chain(38, (a, b) => `let ${a}(x) = dot(${b}(x)*${b}(x), x)`)}`,
  );
  await tryOut(`${base} let f(x) = ${nested('dot')}*${nested('div')}*div()*sum()*f(x)`);
});
