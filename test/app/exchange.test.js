import { afterEach, expect, test, vi } from 'vitest';
import * as z from 'zod';
import { toCsv } from '../../src/io/csv.ts';
import { conditionOn, withCondition } from '../../src/app/meshes/conditions.ts';
import { decodeLink, encodeLink } from '../../src/io/link.ts';
import { linkedStore, setOptions, useOptions } from '../../src/app/state/options.ts';
import { createBatcher, takeBuffers } from '../../src/worker/batches.ts';

afterEach(() => vi.useRealTimers());

test('a link carries a pinned scenario, the time and the options of its view', () => {
  const link = { scenario: {}, pinned: { preset: 'curl' }, time: 1e21, options: { a: [1, 'ν'] } };
  expect(decodeLink(encodeLink(link))).toEqual(link);
});

test('a linked store takes the options that pass its checks, and writes back its changes', () => {
  setOptions('view', { count: 5, kind: 'unheard of', other: true });
  const checks = { count: z.number(), kind: z.enum(['a', 'b']) };
  const store = linkedStore('view', { count: 1, kind: 'a' }, checks);
  expect(store.getState()).toEqual({ count: 5, kind: 'a' });
  store.setState({ count: 1, kind: 'b' });
  expect(useOptions.getState().view).toEqual({ kind: 'b', other: true });
  setOptions('view', undefined);
  expect(store.getState()).toEqual({ count: 1, kind: 'a' });
});

test('a link carries any text, in characters that need no escaping', () => {
  const link = { scenario: { boundary: [{ on: 'côté ∂Ω >>>???' }] }, view: 'compare', field: 'p2' };
  expect(encodeLink(link)).toMatch(/^#[\w=&-]+$/);
  expect(decodeLink(encodeLink(link))).toEqual(link);
  expect(decodeLink('#section')).toBeUndefined();
});

test('CSV quotes text, disarms formulas and leaves out non-numbers', () => {
  expect(toCsv([['a, "b"', '=1+1', -1e-9, NaN]])).toBe('"a, ""b""",\'=1+1,-1e-9,\n');
});

test('editing one boundary leaves those that shared its condition', () => {
  const boundary = [
    { on: ['left', 'right'], displacement: [0, 0] },
    { on: 'left', pressure: 0 },
  ];
  expect(conditionOn(boundary, 'left')).toEqual({ displacement: [0, 0], pressure: 0 });
  expect(withCondition(boundary, 'left', { displacement: undefined, flux: 1 })).toStrictEqual([
    { on: ['right'], displacement: [0, 0] },
    { on: 'left', flux: 1 },
  ]);
});

test('events reach the page in order, one batch a frame', () => {
  vi.useFakeTimers();
  const batches = [];
  const batcher = createBatcher((events) => batches.push(events));
  const events = Array.from({ length: 150 }, (_, i) => i);
  for (const event of events) {
    batcher.push(event);
    vi.advanceTimersByTime(1);
  }
  vi.runAllTimers();
  expect(batches).toHaveLength(10);
  expect(batches.flat()).toEqual(events);
});

test('a job that ends within its first wait reaches the page in one batch', () => {
  vi.useFakeTimers();
  const batches = [];
  const batcher = createBatcher((events) => batches.push(events), 100);
  for (let event = 0; event < 9; event++) {
    batcher.push(event);
    vi.advanceTimersByTime(10);
  }
  expect(batches).toEqual([]);
  batcher.flush();
  expect(batches).toHaveLength(1);
});

test('arrays are transferred, but never the memory that they are a view of', () => {
  const heap = new Float64Array(new SharedArrayBuffer(32)).fill(7);
  const event = { fields: [{ values: new Float64Array(3) }, { values: heap.subarray(2) }] };
  const received = structuredClone(event, { transfer: [...takeBuffers(event)] });
  heap.fill(0);
  expect(event.fields[0].values).toHaveLength(0);
  expect([...received.fields[1].values]).toEqual([7, 7]);
});
