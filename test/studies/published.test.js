import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blocksOf } from '../../src/app/views/evidence/layout.ts';
import { resolveAny } from '../../src/scenario/models/resolve.ts';
import { papers } from '../../src/content/papers/index.ts';
import { computeRow, createLab } from '../../src/studies/reproduction/lab.ts';
import * as format from '../../src/studies/reproduction/table.ts';
import { judgeRow, judgeTable, seriesOf } from '../../src/studies/reproduction/verdict.ts';
import { square } from '../support/numbers.js';

const { absolute, digits, diverges, flat, grid, withinFactor } = format;
const duplicates = (list) => list.filter((item, n) => list.indexOf(item) !== n);

it('gives each paper its own id', () => {
  expect(duplicates(papers.map(({ id }) => id))).toEqual([]);
});

it('cites its paper in each file of printed values', () => {
  const folder = new URL('../../src/content/papers/values/', import.meta.url);
  for (const file of readdirSync(folder)) {
    const { authors, year, title, source } = papers.find(({ id }) => file === `${id}.json`);
    const { citation } = JSON.parse(readFileSync(new URL(file, folder), 'utf8'));
    expect(citation).toBe(`${authors.join(', ')} (${year}). ${title}. ${source}.`);
  }
});

describe.each(papers)('$id', ({ load }) => {
  it('has well-formed tables, with quick rows and trends that apply', async () => {
    const { tables } = await load();
    expect(tables).not.toEqual([]);
    expect(duplicates(tables.map(({ id }) => id))).toEqual([]);
    for (const { id, rows, trends = [] } of tables) {
      expect(id).toMatch(/^[\w.-]+$/);
      const quick = rows.filter((row) => row.quick);
      expect(quick.length, `quick rows of ${id}`).toBeGreaterThan(0);
      const keys = rows.map(({ setting, quantity }) => JSON.stringify([setting, quantity]));
      expect(duplicates(keys), id).toEqual([]);
      const unreadable = rows.filter((row) => row.agreement !== diverges && isNaN(row.published));
      expect(
        unreadable.map(({ published }) => published),
        id,
      ).toEqual([]);
      const placed = blocksOf(rows).flatMap(({ cells }) => cells.flat().filter(Number.isInteger));
      expect(placed, `layout of ${id}`).toHaveLength(rows.length);
      for (const trend of trends) {
        expect(seriesOf(trend, rows), `${id}: ${trend.text}`).not.toEqual([]);
      }
    }
  });

  it('has scenarios that resolve, unless a row outside the quick set is too large', async () => {
    const lab = createLab();
    for (const { id, rows } of (await load()).tables) {
      // Every seventh row passes through all columns of the usual grids.
      for (const row of rows.filter(
        ({ scenario, quick }, n) => scenario && (quick || n % 7 === 0),
      )) {
        const resolve = () => lab.once(row.scenario, () => resolveAny(row.scenario));
        const outcome = await computeRow({ compute: () => resolve().then(() => 0) }, lab);
        if (outcome.failure === 'too large' && !row.quick) continue;
        expect(outcome, `${id} at ${JSON.stringify(row.setting)}`).toEqual({ value: 0 });
      }
    }
  });
});

describe('agreement', () => {
  it.each([
    [digits, '0.0350', 0.0351, 0.03511],
    [digits, '3.13e-2', 0.0312, 0.03119],
    [digits, '5.84e+03', 5850, 5851],
    [format.relative(0.01), '-200.0', -202, -202.1],
    [absolute(0), '7', 7, 8],
    [format.atMost, '2', 2, 2.001],
    [format.atLeast, '2', 2, Infinity],
    [format.order(), '2', 1.95, 1.85],
    [withinFactor(2), '10', 5, 20.1],
    [withinFactor(2), '10', 20, -10],
    [diverges, '>500', Infinity, 499],
  ])('tells good from bad in case %$', (agreement, published, good, bad) => {
    expect([good, bad].map((value) => agreement.holds(value, published))).toEqual([true, false]);
  });

  it('accepts any number against its own rounding, and not against twice that', () => {
    const numbers = fc.double({ min: 1e-30, max: 1e30, noNaN: true });
    const property = fc.property(numbers, fc.integer({ min: 2, max: 8 }), (value, figures) => {
      const printed = value.toPrecision(figures);
      return digits.holds(value, printed) && !digits.holds(2 * value, printed);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('a table', () => {
  const layout = { down: { k: [1, 2] }, across: { n: [4, 8] } };
  const tableOf = (recipe, trends) => ({
    trends,
    rows: grid({
      ...layout,
      values: ['10 | 11', '- 12'],
      row: () => ({ quantity: 'q', ...recipe }),
    }),
  });
  const judge = (table, values) =>
    judgeTable(
      table,
      values.map((value) => ({ value })),
    );

  it('is read from a grid, which must have the shape of its axes', () => {
    expect(tableOf({}).rows.map(({ setting, published }) => [setting, published])).toEqual([
      [{ k: 1, n: 4 }, '10'],
      [{ k: 1, n: 8 }, '11'],
      [{ k: 2, n: 8 }, '12'],
    ]);
    expect(() => grid({ ...layout, values: ['1 2', '3'] })).toThrow('2 lines of 2 values');
  });

  it('is laid out in printed order, whichever cells are empty', () => {
    const rows = grid({ ...layout, values: ['- 1', '2 3'], row: () => ({ quantity: 'q' }) });
    const [{ across, cells }] = blocksOf(rows);
    expect(across.labels).toEqual([[4], [8]]);
    expect(cells).toEqual([
      [undefined, 0],
      [1, 2],
    ]);
  });

  it('is as good as its worst row or trend', () => {
    expect(judge(tableOf({ agreement: absolute(0) }), [10, 11, 12]).status).toBe('matches');
    const loose = tableOf({ agreement: withinFactor(2) }, [flat('n', 1.5)]);
    expect(judge(loose, []).status).toBe('differs');
    expect(judge(loose, [10, 15, 20]).status).toBe('trend');
    const unexplained = { status: 'differs', cause: 'cause unknown', unexplained: true };
    expect(judge(loose, [10, 15, 25])).toMatchObject(unexplained);
    expect(judge(loose, [10, 16, 20])).toMatchObject({
      ...unexplained,
      trends: [{ exceptions: [{ setting: { k: 1 }, values: [10, 16] }] }],
    });
  });

  it('lets a cause excuse only the expected value, and never a fault', () => {
    const [row] = tableOf({ agreement: digits, cause: 'A misprint.', instead: '40' }).rows;
    const causeOf = (outcome) => judgeRow(row, outcome).cause;
    expect(causeOf({ value: 10 })).toBeUndefined();
    expect(causeOf({ value: 40 })).toBe('A misprint.');
    expect(causeOf({ value: 50 })).toBe('cause unknown');
    expect(judgeRow({ ...row, instead: undefined }, { failure: 'fault' }).unexplained).toBe(true);
    const stall = { failure: 'not converged' };
    expect(judgeRow({ ...row, instead: undefined }, stall).unexplained).toBe(true);
    expect(judgeRow({ ...row, mayStall: true }, stall).cause).toBe('A misprint.');
  });
});

describe('computing a row', () => {
  const small = { preset: 'curl', mesh: square(16) };
  const stalled = { ...small, solver: { type: 'multigrid', maxIterations: 1 } };
  const huge = { preset: 'curl', mesh: square(2000), solver: { type: 'direct' } };

  it.each([
    ['differs', 'iterations', { scenario: stalled }],
    ['matches', 'iterations', { scenario: stalled, agreement: diverges }],
    ['skipped', 'memory', { scenario: huge }],
    ['differs', 'memory', { scenario: huge, quick: true }],
    ['differs', 'material.nu', { scenario: { ...small, material: { nu: 7 } } }],
    ['differs', 'no value', { scenario: small, read: format.figure('absent') }],
  ])('reports %s with a failure about %s', async (status, reason, recipe) => {
    const row = { published: '1', agreement: digits, read: format.iterations, ...recipe };
    expect(judgeRow(row, await computeRow(row, createLab()))).toMatchObject({
      status,
      computed: null,
      failure: expect.stringContaining(reason),
    });
  });

  it('solves equal scenarios once', async () => {
    const lab = createLab();
    const first = await lab.solve(small);
    expect(await lab.solve({ mesh: square(16), preset: 'curl' })).toBe(first);
    expect(await lab.solve({ ...small, mesh: square(4) })).not.toBe(first);
  });
});
