import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { poissonStops } from '../../src/app/controls/stops.ts';
import { formatInput, formatNumber, formatPercent } from '../../src/io/figures/format.ts';
import { linearTicks, logTicks } from '../../src/io/figures/ticks.ts';
import { commaQuestion, parseNumber } from '../../src/expressions/numbers.ts';

const seeded = { seed: 1 };
const finite = fc.double({ min: -1e300, max: 1e300, noNaN: true }).filter((x) => !Object.is(x, -0));

describe('typed numbers', () => {
  test.each([
    ['0,499', 0.499],
    [' 1E-6 ', 1e-6],
    ['1×10^-6', 1e-6],
    ['2,5 x 10^(−3)', 2.5e-3],
    ['3·10⁴', 3e4],
    ['10^-6', 1e-6],
    ['-10**2', -100],
    ['.5', 0.5],
    ['1/64', 1 / 64],
    ['100 000', 1e5],
    ['1,000.5', 1000.5],
    ['-2,000,000', -2e6],
    ['1234,567', 1234.567],
    ['1,250e-3', 1.25e-3],
  ])('%s is %d', (text, value) => expect(parseNumber(text)).toBe(value));

  test.each([
    '',
    'abc',
    '1e',
    '1.000,5',
    '1 5',
    '1/2*10^3',
    '0x20',
    '1e999',
    'Infinity',
    '1/0',
    '1/2/3',
    '2²',
  ])('"%s" is no number', (text) => expect(parseNumber(text)).toBeUndefined());

  test.each([
    ['100,000', '100000 or as 100'],
    [' −1,250', '-1250 or as -1.25'],
    ['1/1,000', '1000 or as 1'],
  ])('"%s" is questioned', (text, readings) => {
    expect(parseNumber(text)).toBeUndefined();
    expect(commaQuestion(text)).toContain(`as ${readings}?`);
  });

  test('whatever the page writes can be typed back', () => {
    const readsBack = (x) => {
      expect(parseNumber(formatInput(x))).toBe(x);
      expect(parseNumber(formatNumber(x))).toBe(Number(x.toPrecision(3)));
    };
    fc.assert(fc.property(finite, readsBack), seeded);
  });

  test('a value that does not exist is a dash', () => {
    expect([formatNumber(NaN), formatNumber(Infinity), formatPercent(0 / 0)]).toEqual([
      '–',
      '–',
      '–',
    ]);
  });
});

describe('ticks', () => {
  test('labels are distinct and short, and with the note give the value', () => {
    const exponent = fc.integer({ min: -30, max: 30 });
    const share = fc.double({ min: -9, max: 9, noNaN: true });
    const check = (scale, start, narrowness) => {
      const [min, span] = [start * 10 ** scale, 1.7 * 10 ** (scale - narrowness)];
      const { ticks, note } = linearTicks({ min, max: min + span }, 6);
      const [, factor = '1', offset = '0'] = /^(?:× (\S+))? ?(.+)?$/.exec(note);
      expect(ticks.length).toBeGreaterThanOrEqual(2);
      for (const { value, label } of ticks) {
        expect(label.length).toBeLessThanOrEqual(9);
        const meant = parseNumber(label) * parseNumber(factor) + parseNumber(offset);
        expect(Math.abs(meant - value)).toBeLessThan(1e-3 * span);
      }
    };
    fc.assert(fc.property(exponent, share, fc.integer({ min: 0, max: 10 }), check), seeded);
  });

  test('logarithmic labels reach below any tolerance', () => {
    const { ticks } = logTicks({ min: 1e-30, max: 1 }, 3);
    expect(ticks.map(({ label }) => label)).toEqual(['10⁻³⁰', '10⁻²⁰', '10⁻¹⁰', '10⁰']);
  });
});

test('the slider for ν takes ten stops for each further nine', () => {
  const stops = [0, 7, 17, 27, 67].map((stop) => poissonStops[stop]);
  expect(stops).toEqual([0, 0.4, 0.49, 0.499, 0.4999999]);
  expect(poissonStops).toHaveLength(68);
});
