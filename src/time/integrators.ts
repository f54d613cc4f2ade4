// Every integrator solves a scheme's backward Euler system, for a shorter step and another
// right-hand side. So schemes and solvers know of only one.
import type { MethodOptions } from '../physics/poroelasticity/schemes/options.ts';

/** How the mass balances of a solve differ from backward Euler's. Other equations hold at its end. */
export interface Blend {
  /** The weight of flow and transfer in the old state, when those in the new state have weight 1. */
  oldFlow?: number;
  /** When sources and boundary flows are sampled. */
  sourceTime?: number;
  /** They are instead the mean of the samples this long before and after. */
  sourceSpread?: number;
  /** The content starts ahead by these multiples of the `gain` and the `implicit` part in `Gains`. */
  ahead?: [gain: number, implicit: number];
}

/** One solve of a step, and the time at which it ends. */
export type Solve = Blend & { time: number };

export interface Step {
  /** At its end. */
  time: number;
  length: number;
  /** The length of the step before; absent in the first. */
  previous?: number;
  /** Whether the old state holds its flow. */
  knowsFlow: boolean;
}

export interface Integrator {
  order: number;
  /** The backward Euler step that has its matrix, as a share of the time step. */
  implicitShare: number;
  /** It looks back at the step before, and is stable while steps grow by at most this factor. */
  maxGrowth?: number;
  /** It uses `Blend.ahead`. */
  leads?: boolean;
  /** Its relative error is about this times κ^(order/2), with κ as in curvature.ts. */
  errorConstant: number;
  /** The state after its first solve is one of the three that give κ. */
  hasInnerState?: boolean;
  solves(step: Step): Solve[];
}

/** The times whose samples of sources and boundary flows a solve averages. */
export function sourceTimes({ time, sourceTime = time, sourceSpread }: Solve): number[] {
  return sourceSpread ? [sourceTime - sourceSpread, sourceTime + sourceSpread] : [sourceTime];
}

/** `spread` is a share of the step. Two backward Euler half steps at the start keep the order (Rannacher, 1984). */
const crankNicolson = (spread: number): Integrator => ({
  order: 2,
  implicitShare: 1 / 2,
  errorConstant: 1 / 12,
  solves: ({ time, length, knowsFlow }) =>
    knowsFlow
      ? [{ time, oldFlow: 1, sourceTime: time - length / 2, sourceSpread: spread * length }]
      : [{ time: time - length / 2 }, { time }],
});

const GAMMA = 1 - Math.SQRT1_2;

const integrators: Record<NonNullable<MethodOptions['integrator']>, Integrator> = {
  'backward-euler': {
    order: 1,
    implicitShare: 1,
    errorConstant: 1 / 4,
    solves: ({ time }) => [{ time }],
  },
  'crank-nicolson': crankNicolson(0),
  trapezoidal: crankNicolson(1 / 2),
  // With a fixed leading coefficient: for a step τ that is ω times the last, τ′, quadratics satisfy
  // mⁿ = mⁿ⁻¹ + ω²/3 (mⁿ⁻¹ − mⁿ⁻²) + ω(1 − ω)/2 · ⅔τ′ ṁⁿ⁻¹ + ⅔τ ṁⁿ. The root ω²/3 must stay below 1.
  bdf2: {
    order: 2,
    implicitShare: 2 / 3,
    errorConstant: 1 / 3,
    leads: true,
    maxGrowth: 1.7,
    solves({ time, length, previous }) {
      // Backward Euler over the first two thirds, and from the middle of those over the last two.
      if (!previous) return [{ time: time - length / 3 }, { time, ahead: [-1 / 2, 0] }];
      const ratio = length / previous;
      return [{ time, ahead: [ratio ** 2 / 3, (ratio * (1 - ratio)) / 2] }];
    },
  },
  // Alexander's (1977) two stages with one matrix: mⁿ = mⁿ⁻¹ + (1 − γ)τ ṁ(tⁿ⁻¹ + γτ) + γτ ṁⁿ. It damps
  // like backward Euler. Its error constant is γ − γ² − 1/6, and its inner state, which is of first
  // order, shows (1 − 2γ)/(1 − γ) of the curvature.
  sdirk2: {
    order: 2,
    implicitShare: GAMMA,
    errorConstant: ((GAMMA - GAMMA ** 2 - 1 / 6) * (1 - GAMMA)) / (1 - 2 * GAMMA),
    leads: true,
    hasInnerState: true,
    solves: ({ time, length }) => [
      { time: time - (1 - GAMMA) * length },
      { time, ahead: [0, 1 / GAMMA - 2] },
    ],
  },
};

export function integratorOf({ integrator = 'backward-euler' }: MethodOptions): Integrator {
  return integrators[integrator];
}
