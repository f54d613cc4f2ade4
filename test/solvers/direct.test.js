// The direct solver on systems: its ordering by the mesh, and what it keeps between lengths of step.
import { describe, expect, it } from 'vitest';
import { assembleSystem } from '../../src/fem/system.ts';
import { heapUsage, withArena } from '../../src/kernels/heap.ts';
import { analyse } from '../../src/linalg/direct/index.ts';
import { toSparse } from '../../src/linalg/to-sparse.ts';
import { prepare } from '../../src/run/prepare.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { Convergence } from '../../src/solvers/convergence.ts';
import { exactInverse, systemInverse } from '../../src/solvers/direct.ts';
import { directSolver, Factors } from '../../src/solvers/direct-solver.ts';
import { RunCache } from '../../src/solvers/run-cache.ts';
import { expectNear } from '../support/numbers.js';

const block = (cells, scheme) =>
  prepare({
    mesh: { type: cells.length === 2 ? 'rectangle' : 'box', size: cells.map(() => 1), cells },
    material: { E: 1, nu: 0.3, networks: [{ k: 1e-2, storage: 1e-3 }] },
    boundary: [
      { on: 'bottom', displacement: cells.map(() => 0) },
      { on: 'top', pressure: 0 },
    ],
    time: { step: 1, steps: 1 },
    method: { scheme },
    solver: { type: 'direct' },
  });

/** A chosen solution and its load. */
function posed({ matrix }, arena) {
  const [exact, b, x] = [0, 1, 2].map(() => arena.f64(matrix.size));
  exact.forEach((_, i) => (exact[i] = Math.sin(i * i)));
  matrix.clearFixed(exact);
  matrix.multiply(exact, b);
  return { exact, b, x };
}

describe.each([[[24, 20]], [[5, 4, 4]]])('ordered by a mesh of %j cells', (cells) => {
  const names = ['bubble-rt0-p0', 'bubble-bdm1-p0', 'total-pressure', 'cr-rt0-p0', 'hdg', 'mini'];
  it.each(names)('%s is solved, with little more fill than from its matrix', async (scheme) => {
    const { problem, discretisation } = await block(cells, scheme);
    withArena((arena) => {
      const system = assembleSystem(problem.mesh, discretisation, arena);
      const { exact, b, x } = posed(system, arena);
      const inverse = systemInverse(system, arena);
      inverse.apply(b, x);
      expectNear(x, exact, 1e-6);
      const plain = analyse(toSparse(system.matrix).matrix);
      expect(inverse.analysis.factorEntries).toBeLessThan(1.5 * plain.factorEntries);
    });
  });
});

it('keeps dear factors for steps that grow, renews them for a leap, and frees them', async () => {
  const { problem, scenario } = await block([4, 4, 4], 'bubble-rt0-p0');
  const run = () =>
    withArena((arena) => {
      const { discretise } = schemes['bubble-rt0-p0'];
      const systemFor = (tau) =>
        assembleSystem(problem.mesh, discretise(problem, tau, scenario.method), arena);
      const cache = new RunCache(arena);
      const solveFor = (tau) => {
        const system = systemFor(tau);
        const convergence = new Convergence(system, { tolerance: 1e-10, norm: 'scaled' }, arena);
        const { exact, b, x } = posed(system, arena);
        const residuals = [...directSolver({ system, cache }, convergence, arena).solve(b, x)];
        expectNear(x, exact, 1e-6);
        return residuals.length - 1;
      };
      const first = systemFor(1);
      // Factors this small are cheap, so the ordering is handed over with a larger count of operations.
      const { analysis } = exactInverse(first.matrix, arena);
      cache.get('direct solver', (own) =>
        Object.assign(new Factors(own), {
          analysis: { ...analysis, flops: 4000 * analysis.factorEntries },
        }),
      );
      expect(solveFor(1)).toBe(1);
      // Eigenvalues in [1, 1.5] gain a digit an iteration.
      const iterations = solveFor(1.5);
      expect(iterations).toBeGreaterThan(1);
      expect(iterations).toBeLessThan(15);
      solveFor(1e6);
      expect(solveFor(1e6)).toBe(1);
    });
  run();
  const { inUse } = heapUsage();
  run();
  expect(heapUsage().inUse).toBe(inUse);
});
