// Values not printed by Hong, Kraus, Lymbery and their co-authors come from an independent implementation.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cellSampler, evaluateAt } from '../../src/fem/evaluate.ts';
import { div, value } from '../../src/fem/forms.ts';
import { cornerPoints } from '../../src/fem/quadrature.ts';
import { assembleSystem } from '../../src/fem/system.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { symmetricEigenvectors } from '../../src/linalg/symmetric-eigenvectors.ts';
import { cellsAt } from '../../src/mesh/locate.ts';
import { prepare } from '../../src/run/prepare.ts';
import { solve } from '../../src/run/run.ts';
import { StepSystem } from '../../src/run/step-system.ts';
import { Stopwatch } from '../../src/time/stopwatch.ts';
import { invertBlock } from '../../src/solvers/blocks/inverses.ts';
import { errorsInNorms } from '../../src/content/papers/conservative/norms.ts';
import * as problems from '../../src/content/papers/conservative/problems.ts';
import { tables } from '../../src/content/papers/hong2022.ts';
import { expectNear, largest, square, uniformTransfer } from '../support/numbers.js';

const { counting, minres, scaledMaterial, sealedSquare, twoNetworks } = problems;
const countOf = async (scenario) => {
  const { failure, iterations } = await solve(scenario);
  expect(failure).toBeUndefined();
  return iterations[0];
};

function stepOnce(prepared, arena) {
  const { step } = prepared.scenario.time;
  const stepSystem = new StepSystem(prepared, step, new Stopwatch(), arena);
  Array.from(stepSystem.advance(1, step, 0));
  return {
    ...stepSystem.discretisation,
    system: stepSystem.stepper.system,
    state: stepSystem.stepper.state,
  };
}

describe('BDM–RT–P', () => {
  it('has the errors of Table 1 (printed: 0.21, 13, 0.091)', async () => {
    const { P, V, U } = await errorsInNorms({ lambda: 1e4, resistance: 1, storage: 1e-4 }, 8, {});
    expectNear([P / 0.208, V / 13.1, U / 0.09], [1, 1, 1], 0.006);
  });

  it('needs at most 50 MINRES iterations over the parameters of Table 4', async () => {
    for (const storage of [1, 0]) {
      for (const lambda of [1, 1e4, 1e8]) {
        for (const resistance of [1, 1e3, 1e8, 1e16]) {
          const problem = sealedSquare({ lambda, resistance, storage }, 8, 1e-10);
          const solver = { ...minres, start: 'random-centred' };
          expect(await countOf({ ...problem, solver })).toBeLessThanOrEqual(50);
        }
      }
    }
  });

  it.each([1, 3])('balances the mass at every corner of every cell, at order %i', async (order) => {
    const [tau, rate, fluid] = [0.1, 0.3, { k: 0.02, alpha: 0.4, storage: 0.05 }];
    const prepared = await prepare({
      preset: 'two-network-cantilever',
      mesh: square(3),
      material: { E: 10, networks: [fluid, { k: 1 }], transfer: uniformTransfer(2, rate) },
      time: { step: tau },
      method: { order },
    });
    withArena((arena) => {
      const { system, state, displacement, fluxes, pressures } = stepOnce(prepared, arena);
      const terms = [
        [fluid.alpha, div(displacement)],
        [tau, div(fluxes[0])],
        [fluid.storage + tau * rate, value(pressures[0])],
        [-tau * rate, value(pressures[1])],
      ].map(([factor, operand]) => {
        const sample = cellSampler(system.space, operand, cornerPoints(2));
        return Array.from({ length: 18 }, (_, c) =>
          [...sample(state, c)].map((v) => factor * v),
        ).flat();
      });
      const defect = terms[0].map((_, k) => terms.reduce((sum, term) => sum + term[k], 0));
      expect(largest(terms[0])).toBeGreaterThan(0.01);
      expect(largest(defect)).toBeLessThan(1e-13 * largest(terms[1]));
    });
  });
});

describe('decoupled fluxes', () => {
  const fluxBlockOf = async (changes) => {
    const prepared = await prepare({
      preset: 'four-network-cantilever',
      mesh: square(2),
      ...changes,
    });
    return { ...prepared, block: prepared.discretisation.blocks()[1] };
  };

  it('have the inverse of the coupled block', async () => {
    const { meshes, discretisation, block } = await fluxBlockOf();
    expect(block.decoupled.form.every(({ test, trial }) => test === trial)).toBe(true);
    withArena((arena) => {
      const input = { system: assembleSystem(meshes.at(-1), discretisation, arena), meshes };
      const [separate, together] = [block, { ...block, decoupled: undefined }].map((each) => {
        const { space, apply } = invertBlock(input, each, {}, arena);
        const [r, z] = [arena.f64(space.size), arena.f64(space.size)];
        r.forEach((_, i) => (r[i] = Math.sin(i * i)));
        apply(r, z);
        return [...z];
      });
      expectNear(separate, together, 1e-10);
    });
  });

  it.each([
    ['a mobility varies', { material: { networks: [{ k: '1e-8 * (1 + x)' }, {}, {}, {}] } }],
    [
      'one network is sealed',
      { boundary: [{ on: 'left', displacement: [0, 0], pressure: [1, 1, 1, null] }] },
    ],
  ])('are not used where %s', async (_name, changes) => {
    expect((await fluxBlockOf(changes)).block.decoupled).toBeUndefined();
  });

  it('rest on eigenvectors that rebuild any symmetric matrix', () => {
    const entries = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 25, maxLength: 25 });
    const rebuilds = (list) => {
      const axes = [0, 1, 2, 3, 4];
      const matrix = axes.map((i) => axes.map((j) => list[5 * i + j] + list[5 * j + i]));
      const { values, vectors: V } = symmetricEigenvectors(matrix);
      const product = (weights) =>
        V.flatMap((a) => V.map((b) => weights.reduce((sum, w, k) => sum + a[k] * w * b[k], 0)));
      expectNear(product(values), matrix, 1e-12, 1);
      expectNear(
        product([1, 1, 1, 1, 1]),
        axes.map((i) => axes.map((j) => Number(i === j))),
        1e-14,
      );
    };
    fc.assert(fc.property(entries, rebuilds), { seed: 1, numRuns: 30 });
  });
});

describe.each(['fixed-stress', 'uzawa', 'uzawa-equal'])('%s', (splitting) => {
  it.each(['none', 'fgmres'])('reaches the monolithic solution (%s)', async (krylov) => {
    const scenario = { preset: 'four-network-cantilever', mesh: square(4), probes: [[0.9, 0.3]] };
    const [expected] = (await solve({ ...scenario, solver: { type: 'direct' } })).probes;
    const [found] = (await solve({ ...scenario, solver: { type: 'split', splitting, krylov } }))
      .probes;
    expectNear(found.u, expected.u, 1e-6);
    expectNear(found.p, expected.p, 1e-6);
  });

  it('takes 3 or 4 sweeps for 1 to 8 networks', async () => {
    for (const n of [1, 2, 8]) {
      const scenario = {
        mesh: problems.square(8),
        material: scaledMaterial({ lambda: 1e3, resistance: 1e4, storage: 1e-4 }, n),
        boundary: [
          { on: '*', pressure: 10 },
          { on: 'left', displacement: [0, 0] },
        ],
        method: problems.method,
        solver: { type: 'split', splitting, ...counting },
      };
      expectNear(await countOf(scenario), 3.5, 0.5, 1);
    }
  });
});

it('counts like an independent implementation on the cantilever with two networks', async () => {
  const count = (k, penalty, solver) =>
    countOf({
      ...twoNetworks({ '1/h': 16, β: 5e-10, 'K₁ ×': k, 'K₂ ×': k }),
      method: { scheme: 'bdm-rt-p', penalty },
      solver: { type: 'split', ...counting, ...solver },
    });
  const L = (shift) => ({ L: 1 / (shift + 0.875) });
  const counts = [
    await count(1, 3, L(0.1)),
    await count(1, 3, L(0.5)),
    await count(1, 3, L(1)),
    await count(1e3, 10, L(1)),
    await count(1e3, 10, { splitting: 'uzawa' }),
    await count(1e3, 10, { splitting: 'uzawa', krylov: 'fgmres' }),
  ];
  expectNear(counts, [18, 12, 9, 14, 18, 10], 2, 1);
});

describe('Biot–Brinkman', () => {
  const rowsOf = (Blocks) =>
    tables[0].rows.filter(({ setting }) => setting.Blocks === Blocks && setting['log₂ h'] === -3);

  it('has the MINRES counts of Table 1', async () => {
    const counts = [];
    for (const { scenario } of rowsOf('exact')) counts.push(await countOf(scenario));
    expectNear(counts, [43, 43, 39, 31], 3, 1);
  });

  it('has multigrid counts that do not grow with the mesh', async () => {
    const { scenario } = rowsOf('multigrid')[0];
    const countAt = (n, levels) =>
      countOf({ ...scenario, mesh: problems.square(n), solver: { ...scenario.solver, levels } });
    expectNear([await countAt(8, 2), await countAt(32, 4)], [46, 48], 3, 1);
  });

  it('weighs the pressures by a matrix of condition number 2.64', async () => {
    const unit = { k: 1, viscosity: 0.5, alpha: 1 };
    const networks = [1, 0].map((storage) => ({ ...unit, storage }));
    const { scenario } = rowsOf('exact')[0];
    const { discretisation } = await prepare({
      ...scenario,
      material: { ...scenario.material, networks },
    });
    const { form } = discretisation.blocks()[2];
    const weight = (isWanted) => -form.find(isWanted).coefficient;
    const [a, c] = discretisation.pressures.map((p) =>
      weight(({ test, trial }) => test.field === p && trial.field === p),
    );
    const b = weight(({ test, trial }) => test.field !== trial.field);
    const radius = Math.hypot(a - c, 2 * b);
    expectNear((a + c + radius) / (a + c - radius), 2.64, 0.002);
  });

  it('has the cosh profile between sticking walls', async () => {
    const layer = 0.2;
    const prepared = await prepare({
      preset: 'brinkman-channel',
      mesh: { size: [8, 1], cells: [8, 8] },
      material: { networks: [{ alpha: 0, viscosity: layer ** 2 }] },
      method: { order: 2 },
    });
    withArena((arena) => {
      const { system, state, fluxes, pressures } = stepOnce(prepared, arena);
      const at = (field, x, y) =>
        evaluateAt(system.space, value(field), state, cellsAt(prepared.meshes, [x, y])[0])[0];
      const slope = at(pressures[0], 3.4, 0.47) - at(pressures[0], 4.4, 0.47);
      const heights = [0.03, 0.1, 0.3, 0.47];
      const exact = heights.map((y) => 1 - Math.cosh((y - 0.5) / layer) / Math.cosh(0.5 / layer));
      expectNear(
        heights.map((y) => at(fluxes[0], 4.4, y) / slope),
        exact,
        0.01,
      );
    });
  });

  it('is refused by other schemes, and by MINRES with an unsymmetric cycle', async () => {
    const refusal = (changes, path) =>
      expect(solve({ preset: 'brinkman-channel', ...changes })).rejects.toMatchObject({
        issues: [{ path }],
      });
    await expect(
      solve({ preset: 'curl', material: { networks: [{ viscosity: 1 }] } }),
    ).rejects.toMatchObject({ issues: [{ path: 'material.networks.0.viscosity' }] });
    const solver = { type: 'block', krylov: 'minres', inner: 'vertex-star' };
    await refusal({ solver: { ...solver, cycle: 'F', levels: 4 } }, 'solver.cycle');
    await refusal({ solver: { ...solver, sweeps: [0, 2] } }, 'solver.sweeps');
    await refusal({ solver: { type: 'block', cycle: 'W' } }, 'solver.cycle');
  });
});
