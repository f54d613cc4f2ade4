import { beforeEach, expect, it } from 'vitest';
import { conditionOn, describeBoundary, withCondition } from '../../src/app/meshes/conditions.ts';
import { setNetworkCount } from '../../src/app/panels/networks.ts';
import { setScenario, useScenario } from '../../src/app/state/scenario.ts';
import { changeAt } from '../../src/app/views/setup/change.ts';
import { readRing, setRing } from '../../src/app/views/setup/polygon.ts';

const square = (x, y, side) => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
];
const current = () => useScenario.getState().scenario;

beforeEach(() => {
  const refusal = setScenario({
    mesh: {
      type: 'polygon',
      points: square(0, 0, 5),
      holes: [square(1, 1, 1), square(3, 3, 1)],
      cellSize: 1,
    },
    material: {
      E: 1,
      nu: 0,
      networks: [{ k: 1 }, { k: 2 }],
      transfer: [
        [0, 3],
        [3, 0],
      ],
    },
    boundary: [
      { on: ['side1', 'side4'], displacement: [0, null] },
      { on: 'side4', displacement: [null, 1] },
      { on: 'hole1', pressure: [1, 2] },
      { on: 'hole2', leakage: { coefficient: [null, 4] } },
    ],
    pointSources: [{ at: [4, 1], rate: [5, 6] }],
  });
  expect(refusal).toBeUndefined();
});

it('merges the entries of a boundary by component, and edits it without its partners', () => {
  const { boundary } = current();
  expect(conditionOn(boundary, 'side4')).toEqual({ displacement: [0, 1] });
  const edited = withCondition(boundary, 'side4', { normalLoad: 2 });
  expect(edited.slice(0, 2)).toEqual([
    { on: ['side1'], displacement: [0, null] },
    { on: 'side4', normalLoad: 2 },
  ]);
});

it('describes overlapping boundaries by all that holds on them', () => {
  expect(describeBoundary(current(), ['side1', 'hole1'])).toBe('u = (0, free), p₁ = 1, p₂ = 2');
});

it('keeps conditions with their sides and holes when others are removed', () => {
  setRing(0, []);
  setRing(0, square(1, 3, 1));
  expect(setRing('outline', square(0, 0, 5).toSpliced(1, 1))).toBeUndefined();
  expect(current().boundary.map(({ on }) => on)).toEqual([['side1', 'side3'], 'side3', 'hole1']);
  expect(conditionOn(current().boundary, 'hole1').leakage).toBeDefined();
});

it('resizes every list by network', () => {
  expect(setNetworkCount(3)).toBeUndefined();
  expect(current().boundary[2].pressure).toEqual([1, 2, null]);
  expect(current().material.transfer[1]).toEqual([3, 0, 0]);
  expect(setNetworkCount(1)).toBeUndefined();
  expect(current().pointSources[0].rate).toEqual([5]);
});

it('keeps a preset until it would bring back something removed', () => {
  setScenario({ preset: 'curl' });
  changeAt(['material', 'E'], 5);
  expect(current()).toMatchObject({ preset: 'curl', material: { E: 5 } });
  changeAt(['initial', 'pressure'], undefined);
  expect([current().preset, current().initial, current().material.E]).toEqual([undefined, {}, 5]);
});

it('reads corners as people type them', () => {
  expect(readRing('0,5 1\n(2, 3),\n\n4,5\n1/2;1e1')).toEqual([
    [0.5, 1],
    [2, 3],
    [4, 5],
    [0.5, 10],
  ]);
  expect(readRing('0 0\n1 2 3')).toMatch(/^Line 2/);
});

it('names no scheme that the user or the preset did not', () => {
  setScenario({ preset: 'curl', method: { reducedQuadrature: false } });
  changeAt(['initial', 'pressure'], undefined);
  expect(useScenario.getState().input.method).toEqual({ reducedQuadrature: false });
  setScenario({ preset: 'mandel', method: { scheme: 'auto' } });
  changeAt(['material', 'E'], 5);
  expect(useScenario.getState().input.method).toEqual({ scheme: 'auto' });
  setScenario({ preset: 'two-network-swirl' });
  changeAt(['exact'], undefined);
  expect(useScenario.getState().input.method.scheme).toBe('total-pressure');
});
