import { expect, it } from 'vitest';
import { setPath } from '../../src/scenario/edit.ts';
import { presets } from '../../src/scenario/presets/index.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { withChanges } from '../../src/studies/grid.ts';

it.each(Object.keys(presets))('changes one k of %s, and nothing else', (preset) => {
  const original = resolveScenario({ preset });
  for (const network of original.material.networks.keys()) {
    const expected = structuredClone(original);
    expected.material.networks[network].k = 0.125;
    const edited = setPath({ preset }, `material.networks.${network}.k`, 0.125);
    expect(resolveScenario(edited)).toEqual(expected);
  }
});

it('keeps the other items of any list that the preset or a default supplies', () => {
  const original = resolveScenario({ preset: 'mandel' });
  const edited = resolveScenario(
    withChanges({ preset: 'mandel' }, { 'mesh.cells[1]': 6, 'boundary.0.flux': 2 }),
  );
  expect(edited.mesh.cells).toEqual([original.mesh.cells[0], 6]);
  expect(edited.boundary).toEqual(original.boundary.with(0, { ...original.boundary[0], flux: 2 }));

  const square = { ...original, preset: undefined, mesh: { type: 'rectangle', cells: [2, 2] } };
  expect(setPath(square, 'mesh.size.0', 3).mesh.size).toEqual([3, 1]);
});

it('changes one network’s share of a value that all had', () => {
  const edited = setPath({ preset: 'two-network-swirl' }, 'boundary.0.pressure.1', 5);
  expect(resolveScenario(edited).boundary[0].pressure).toEqual([0, 5]);
});

it('leaves a written list of networks its length, and a numbered region its name', () => {
  const one = { preset: 'two-network-swirl', material: { networks: [{}] } };
  expect(setPath(one, 'material.networks.0.k', 2).material.networks).toEqual([{ k: 2 }]);
  expect(setPath({}, 'regions.1.networks.1.k', 2)).toEqual({
    regions: { 1: { networks: [{}, { k: 2 }] } },
  });
});
