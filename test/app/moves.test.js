import { expect, it } from 'vitest';
import { moveProblem } from '../../src/app/meshes/moveProblem.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';

const dam = {
  mesh: { type: 'file', path: 'old/dam.msh', refine: 1, regions: { wet: 'y < 1' } },
  material: { E: 1, nu: 0, networks: [{ k: 1 }] },
  regions: { core: { E: 2 }, wet: { E: 3 }, leak: { discs: [] } },
  boundary: [
    { on: ['base', 'toe'], displacement: [0, 0] },
    { on: 'face', pressure: 1 },
  ],
};

function move(input, name, boundaries, regions, { isStock, dimension = 2 } = {}) {
  const work = { title: 'Mine', input, scenario: resolveScenario(input), isStock };
  const summary = {
    dimension,
    cells: 1e3,
    size: 1,
    boundaries: [],
    groups: { boundaries, regions },
  };
  return moveProblem(work, `new/${name}`, summary, 2);
}

it('keeps all that a revised mesh has a place for, and lists the rest', () => {
  const { problem, lost } = move(dam, 'dam.msh', ['base', 'face'], ['wet']);
  expect(lost).toEqual(['toe', 'core']);
  expect(problem.input).toEqual({
    ...dam,
    mesh: { type: 'file', path: 'new/dam.msh', refine: 1, regions: {} },
    regions: { wet: { E: 3 }, leak: { discs: [] } },
    boundary: [{ on: ['base'], displacement: [0, 0] }, dam.boundary[1]],
  });
});

it('tells a revision from another body', () => {
  const all = [['base', 'toe', 'face'], ['core']];
  const square = { ...dam, mesh: { type: 'rectangle', cells: [2, 2] }, regions: {} };
  const revisions = [
    move(dam, 'dam.msh', ['base'], []),
    move(dam, 'dam-2.msh', ['base', 'toe'], []),
    move(square, 'dam.msh', ...all),
  ];
  const others = [
    move(dam, 'dam.msh', ['skull'], []),
    move(dam, 'dam.msh', ...all, { dimension: 3 }),
    move(dam, 'pile.msh', ['base'], []),
    move(dam, 'pile.msh', ...all, { isStock: true }),
    move(square, 'dam.msh', ['base', 'toe'], []),
  ];
  expect(revisions.map(({ problem }) => problem.title)).toEqual(['Mine', 'Mine', 'Mine']);
  for (const { problem, isStarter } of others) {
    expect(isStarter).toBe(true);
    expect(problem.input).not.toHaveProperty('method');
  }
});
