// Which solver `auto` takes, and which solvers advice may name.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refuseIfTooLarge } from '../../src/scenario/advice.ts';
import { remediesFor } from '../../src/run/solving/request.ts';
import { refinedSize } from '../../src/scenario/meshes/types.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { run, solve } from '../../src/run/run.ts';
import { solvers } from '../../src/solvers/registry.ts';
import { withRemedy } from '../../src/index.ts';
import { sizeOf } from '../../src/solvers/system-size.ts';
import { expectNear } from '../support/numbers.js';

it.each([
  ['bubble-rt0-p0', 3, 1e5, 3, 1, 1, 'multigrid'],
  ['bubble-rt0-p0', 2, 500, 0, 1, 1, 'direct'],
  ['bubble-rt0-p0', 2, 2e5, 0, 1, 1, 'multigrid'],
  ['bubble-rt0-p0', 2, 2e5, 0, 730, 1, 'direct'],
  ['bubble-rt0-p0', 3, 35e3, 0, 1, 20, 'multigrid'],
  ['bubble-rt0-p0', 3, 35e3, 0, 500, 1, 'direct'],
  ['bubble-bdm1-p0', 3, 3e5, 0, 500, 1, 'multigrid'],
  ['p1-rt0-p0', 3, 1e3, 0, 1, 1, 'direct'],
  ['total-pressure', 2, 1e5, 0, 1, 1, 'direct'],
  ['total-pressure', 3, 3e4, 0, 1, 1, 'block'],
  ['total-pressure', 3, 3e4, 2, 1, 1, 'block'],
  ['total-pressure', 2, 1e5, 5, 1, 1, 'direct'],
  ['total-pressure', 3, 15e3, 0, 100, 1, 'direct'],
])('%s in %iD on %d cells, refined %i times, %i solves of each of %i matrices: %s', (...row) => {
  const [name, dimension, cells, refinements, solves, lengths, expected] = row;
  const fields = schemes[name].fields(dimension, 1, {});
  const size = sizeOf(fields, dimension, cells);
  const task = { outline: { fields }, size, refinements, solves, lengths, stiffnessRatio: 2 };
  expect(solvers.auto.candidates(task, { type: 'auto' })[0]).toBe(expected);
});

describe('on a mesh that refines nothing', () => {
  const cube = (time, solver) => ({ preset: 'footing', mesh: { cells: [9, 9, 9] }, time, solver });

  it('iterates while steps grow, and factorises once they have stopped growing', async () => {
    const time = { step: 0.01, steps: 60, growth: 2, maxStep: 0.08 };
    const used = [];
    for await (const event of run(cube(time))) {
      if (event.type === 'solver') used.push(event.solver);
      if (event.type !== 'step' || event.step < 4) continue;
      const direct = await solve(cube({ ...time, steps: 4 }, { type: 'direct' }));
      expectNear(event.probes[0].u, direct.probes[0].u, 1e-6);
      break;
    }
    expect(used).toEqual(['multigrid', 'multigrid', 'multigrid', 'direct']);
  });

  it('starts a step of a new length from the steps before it', async () => {
    const growing = async (start) => {
      const scenario = { preset: 'terzaghi', time: { steps: 12, growth: 1.2 } };
      const { iterations } = await solve({ ...scenario, solver: { type: 'block', start } });
      return iterations.at(-1);
    };
    expect(await growing('extrapolated')).toBeLessThan(0.8 * (await growing('zero')));
  });
});

it('advises only solvers that would be accepted', () => {
  const given = [
    { type: 'auto', maxIterations: 5 },
    { type: 'direct' },
    { type: 'multigrid', cycle: 'W' },
    { type: 'block' },
    { type: 'block', inner: 'amg', innerCycles: 2 },
    { type: 'split', inner: 'iterative' },
  ];
  const seen = new Set();
  const cases = fc.tuple(
    fc.constantFrom('bubble-rt0-p0', 'bubble-bdm1-p0', 'total-pressure', 'hybrid-bubble-rt0-p0'),
    fc.constantFrom(2, 3),
    fc.constantFrom(...given),
    fc.integer({ min: 1, max: 15 }),
  );
  const property = fc.property(cases, ([scheme, d, solver, n]) => {
    const side = d === 2 ? 64 * n + 1 : 4 * n + 1;
    const inputFor = (solver, count) => {
      const mesh = { cells: Array(d).fill(count) };
      return { preset: d === 2 ? 'terzaghi' : 'footing', mesh, method: { scheme }, solver };
    };
    // These meshes refine nothing.
    fc.pre(solver.type !== 'multigrid' || scheme.startsWith('bubble'));
    const scenario = resolveScenario(inputFor(solver, 3));
    const size = refinedSize(d, (d === 2 ? 2 : 6) * side ** d, 0);
    const advice = remediesFor(scenario, size);
    try {
      refuseIfTooLarge(scenario, size);
    } catch ({ issues }) {
      advice.splice(0, Infinity, ...issues.flatMap(({ remedy }) => remedy ?? []));
    }
    for (const remedy of advice) {
      seen.add(remedy.title);
      resolveScenario(withRemedy(inputFor(solver, side), remedy));
    }
  });
  fc.assert(property, { seed: 14, numRuns: 300 });
  expect([...seen].sort()).toEqual([
    'Accelerate by FGMRES',
    'Factorise the blocks',
    'Solve the blocks by multigrid',
    'Use the automatic solver',
    'Use the direct solver',
  ]);
});

it('does not send a stalled solve to a direct solver that is too large', () => {
  const scenario = resolveScenario({ preset: 'footing' });
  const advice = (cells) =>
    remediesFor(scenario, refinedSize(3, cells, 0)).map(({ title }) => title);
  expect([advice(1e4), advice(3e5)]).toEqual([['Use the direct solver'], []]);
});
