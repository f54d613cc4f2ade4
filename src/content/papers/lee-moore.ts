import { Space } from '../../fem/space.ts';
import { prepare } from '../../run/prepare.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import {
  absolute,
  bounded,
  falls,
  grid,
  iterations,
  relative,
  rises,
  withinFactor,
  type Compute,
  type Table,
} from '../../studies/reproduction/table.ts';
import { inspect } from './total-pressure/runs.ts';
import printed from './values/lee2023.json' with { type: 'json' };

const SIZES = [8, 16, 32, 64];

/** (59). The paper's unknown counts show that its mesh N has 2N cells a side. */
export function manufactured(N: number, nu: number, beta: number) {
  return {
    mesh: { type: 'rectangle', size: [1, 1], cells: [2 * N, 2 * N] },
    material: { E: 1, nu, networks: [{ k: 1, alpha: 1, storage: 1 }] },
    exact: {
      displacement: [
        '-pi * cos(2*t) * x^2 * (1-x)^2 * sin(pi*y)^2',
        '-pi * cos(2*t) * y^2 * (1-y)^2 * sin(pi*x)^2',
      ],
      pressure: 'cos(t) * x*(1-x) * y*(1-y)',
    },
    boundary: [
      { on: '*', pressure: 0 },
      { on: 'left', displacement: [0, 0] },
    ],
    time: { step: 1 / N, steps: N },
    method: {
      scheme: 'enriched-galerkin',
      beta,
      penalty: 10,
      integrator: 'trapezoidal',
      initialValues: 'elliptic',
    },
    solver: { type: 'direct' },
  } satisfies ScenarioInput;
}

/** The norms of (59) at t = 1 that a run does not report, integrated by hand. E = 1. */
function exactNorms(nu: number) {
  const [mu, lambda] = [1 / (2 + 2 * nu), nu / ((1 + nu) * (1 - 2 * nu))];
  const scale = Math.PI * Math.abs(Math.cos(2));
  // ∫ (∂ₓu₁)², ∫ (∂ᵧu₁)², and ∫ ∂ₓu₁ ∂ᵧu₂ = ∫ ∂ᵧu₁ ∂ₓu₂ = 0 by symmetry, over scale².
  const [stretch, shear] = [1 / 140, Math.PI ** 2 / 1260];
  return {
    energy: scale * Math.sqrt(2 * mu * (2 * stretch + shear) + 2 * lambda * stretch),
    displacement: scale / Math.sqrt(840),
    pressureSlope: Math.cos(1) / Math.sqrt(45),
  };
}

const ERRORS = ['u, energy', 'u, H¹', 'u, L²', 'p, H¹', 'p, L²'] as const;

const relativeError =
  (scenario: ReturnType<typeof manufactured>, name: (typeof ERRORS)[number]): Compute =>
  async (lab) => {
    const errors = (await inspect(lab, scenario)).errors!;
    const exact = exactNorms(scenario.material.nu);
    return {
      'u, energy': errors.displacementEnergy! / exact.energy,
      'u, H¹': errors.displacementH1 / errors.exactDisplacementH1,
      'u, L²': errors.displacementL2! / exact.displacement,
      'p, H¹': errors.pressureH1! / exact.pressureSlope,
      'p, L²': errors.pressureL2 / errors.exactPressureL2,
    }[name];
  };

const asDescribed = {
  type: 'block',
  krylov: 'minres',
  preconditioner: 'jacobi',
  inner: 'iterative',
  start: 'zero',
  norm: 'preconditioned',
  tolerance: 1e-5,
  maxIterations: 1000,
} as const;

const FEWER =
  'Cause unknown. The counts here fall as N or ν grows, where the printed ones stay level or rise. ' +
  'The paper does not give its load, tolerance or material.';

export const tables: Table[] = [
  {
    id: '1',
    caption: 'Relative errors with Δt = 1/N, on 2N × 2N squares',
    note:
      'The paper gives no parameters but ν. Here E = α = s₀ = κ = 1, γ = 10 and the final time is 1. ' +
      'The H¹ errors are seminorms. The first-order columns hardly depend on these choices; the L² ' +
      'errors have the printed order, and differ in size by a cause unknown.',
    rows: grid({
      down: { β: [1, 2], ν: [0.3, 0.499], N: SIZES },
      across: { quantity: ERRORS },
      values: printed.tables['1'],
      row({ β, ν, N, quantity }) {
        const scenario = manufactured(N, ν, β);
        return {
          quantity: `Relative error of ${quantity}`,
          scenario,
          compute: relativeError(scenario, quantity),
          agreement: quantity.includes('L²') ? withinFactor(1.3) : relative(0.01),
          quick: N === 8 && (β === 1) === (ν === 0.3),
        };
      },
    }),
  },
  {
    id: '2',
    caption: 'MINRES iterations with multigrid on u and pᶜ, and Jacobi on p⁰',
    note:
      'The paper gives no load, start or tolerance. Here it is the first step of Table 1’s problem, ' +
      'from zero, with a reduction of 10⁵. With Jacobi the counts depend strongly on that choice.',
    rows: grid({
      down: { β: [0, 1, 2], Δt: [0.1, 0.01, 0.001], ν: [0.3, 0.499] },
      across: { N: SIZES },
      values: printed.tables['2'],
      row: ({ β, Δt, ν, N }) => ({
        quantity: 'MINRES iterations',
        scenario: { ...manufactured(N, ν, β), time: { step: Δt }, solver: asDescribed },
        read: iterations,
        agreement: withinFactor(2),
        ...((ν === 0.499 || N >= 32) && { cause: FEWER }),
        quick: N === 8 && (ν === 0.3 ? Δt === 0.1 : β === 1 && Δt === 0.001),
      }),
    }),
    trends: [
      falls('β'),
      bounded('N', 1.1, { where: { β: 1 } }),
      bounded('N', 1.1, { where: { β: 2 } }),
      rises('N', { where: { β: 0, ν: 0.3 }, cause: FEWER }),
    ],
  },
  {
    id: 'unknowns',
    caption: 'The unknowns that head Table 2, clamped ones included',
    rows: grid({
      down: { quantity: ['Unknowns'] },
      across: { N: SIZES },
      values: printed.tables['unknowns'],
      row({ quantity, N }) {
        const scenario = manufactured(N, 0.3, 1);
        const compute = async () => {
          const { problem, discretisation } = await prepare(scenario);
          return new Space(problem.mesh, discretisation.fields).size;
        };
        return { quantity, scenario, compute, agreement: absolute(0), quick: N <= 16 };
      },
    }),
  },
];
