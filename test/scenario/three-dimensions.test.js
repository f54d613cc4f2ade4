import { describe, expect, it } from 'vitest';
import { heapUsage } from '../../src/kernels/heap.ts';
import { analyse } from '../../src/linalg/direct/index.ts';
import { estimateMemory } from '../../src/scenario/memory.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { run, solve } from '../../src/run/run.ts';
import { exportSystem } from '../../src/run/export/system.ts';

const problems = {
  footing: { preset: 'footing', time: { steps: 1 } },
  'clamped cube': {
    material: { E: 3e4 },
    bodyForce: ['sin(3*y) * z', 'x * z', '-cos(2*x + y)'],
    boundary: [{ on: '*', displacement: [0, 0, 0] }],
  },
};

async function iterations(name, n, nu, k, options) {
  const result = await solve({
    ...problems[name],
    mesh: { ...(name !== 'footing' && { type: 'box' }), cells: [n, n, n] },
    material: { ...problems[name].material, nu, networks: [{ k, storage: 1e-6 }] },
    solver: { type: 'multigrid', tolerance: 1e-6, ...options },
  });
  expect(result.converged).toBe(true);
  return result.iterations[0];
}

describe('multigrid takes at most 30 iterations', () => {
  it.each([
    ...Object.keys(problems).flatMap((name) =>
      [0.3, 0.4999].flatMap((nu) => [1e-12, 1].map((k) => [name, 8, nu, k])),
    ),
    ['clamped cube', 16, 0.4999, 1e-12],
    ['clamped cube', 16, 0.4999, 1],
    ['footing', 16, 0.4999, 1e-12],
    ['footing', 16, 0.4999, 1],
  ])('by default: %s, %i³, ν = %f, k = %d', async (...row) => {
    expect(await iterations(...row.slice(0, 4))).toBeLessThanOrEqual(30);
  });
});

describe('the memory estimate is one to three times', () => {
  function expectEstimate(input, cells, refinements, bytes) {
    const estimate = estimateMemory(resolveScenario(input), { dimension: 3, cells, refinements });
    expect(estimate / bytes).toBeGreaterThan(1);
    expect(estimate / bytes).toBeLessThan(3);
  }

  it('the peak of a factorisation', async () => {
    const input = { preset: 'footing', mesh: { cells: [12, 12, 12] }, solver: { type: 'direct' } };
    const { matrix } = await exportSystem(input);
    expectEstimate(input, 6 * 12 ** 3, 2, analyse(matrix).peakBytes);
  });

  it('what multigrid holds on a mesh whose cells all differ', async () => {
    const solver = { type: 'multigrid' };
    const input = { preset: 'cryer', mesh: { cells: 4, refine: 1 }, time: { steps: 1 }, solver };
    const held = [];
    for await (const { type } of run(input)) if (type === 'step') held.push(heapUsage().inUse);
    expectEstimate(input, 6 * 8 ** 3, 1, held[0]);
  });
});
