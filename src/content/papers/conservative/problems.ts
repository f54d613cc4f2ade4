// The problems that the papers of Hong, Kraus, Lymbery and their co-authors share.
import { engineeringConstants } from '../../../physics/poroelasticity/problem.ts';
import {
  drainedCantilever,
  fourNetworkTissue,
  materialOf,
  twoNetworkRock,
  type LameMaterial,
} from '../../../scenario/presets/conservative.ts';
import type { ScenarioInput } from '../../../scenario/schema.ts';

export const square = (n: number): ScenarioInput['mesh'] => ({
  type: 'rectangle',
  size: [1, 1],
  cells: [n, n],
});

/** The papers of 2019 and 2020 give no penalty. This one fits the errors of the first best. */
export const method = { scheme: 'bdm-rt-p', penalty: 3 };

/** A random start, and a preconditioned residual reduced by 1e8. */
export const counting = { start: 'random', norm: 'preconditioned', tolerance: 1e-8 } as const;
export const minres = { type: 'block', krylov: 'minres', ...counting } as const;

/** The papers' scaled parameters, for which 2μ = α = τ = 1. */
export interface Scaled {
  lambda: number;
  /** R⁻¹ */
  resistance: number;
  /** α_p */
  storage: number;
}

export const scaledMaterial = ({ lambda, resistance, storage }: Scaled, networks = 1) => ({
  ...engineeringConstants(0.5, lambda),
  networks: Array.from({ length: networks }, () => ({ k: 1 / resistance, alpha: 1, storage })),
});

export const BUBBLE = '(x*(1-x)*y*(1-y))^2';
/** The curl of the bubble. */
export const SWIRL = [
  '2 * (x*(1-x))^2 * y*(1-y)*(1-2*y)',
  '-2 * (y*(1-y))^2 * x*(1-x)*(1-2*x)',
] as const;

/** The clamped, sealed square. A trace of storage stands in for none, and sets only the mean pressure. */
export function sealedSquare(scaled: Scaled, n: number, trace: number): ScenarioInput {
  const storage = scaled.storage || trace * Math.max(1 / scaled.lambda, 1 / scaled.resistance);
  return {
    mesh: square(n),
    material: scaledMaterial({ ...scaled, storage }),
    boundary: [{ on: '*', displacement: [0, 0] }],
    method,
  };
}

/** Stresses are in units of 2μ, since a random start depends on the units. */
function cantilever(
  { mu, lambda, networks, transfer }: LameMaterial,
  pressures: number[],
  n: number,
): ScenarioInput {
  const unit = 2 * mu;
  return {
    ...drainedCantilever(pressures.map((p, i) => p / networks[i].alpha)),
    mesh: square(n),
    material: materialOf({
      mu: 0.5,
      lambda: lambda / unit,
      networks: networks.map(({ k, alpha, storage }) => ({
        k: k * unit,
        alpha,
        storage: storage * unit,
      })),
      transfer: transfer.map((row) => row.map((rate) => rate * unit)),
    }),
    method,
  };
}

const varied = (material: LameMaterial, lambda: number, k: number[]): LameMaterial => ({
  ...material,
  lambda: lambda * material.lambda,
  networks: material.networks.map((network, i) => ({ ...network, k: k[i] * network.k })),
});

/** A parameter named "λ ×" multiplies its base value. */
export interface Case {
  '1/h': number;
  'λ ×'?: number;
}

export function twoNetworks(setting: Case & { β: number; 'K₁ ×': number; 'K₂ ×': number }) {
  const { '1/h': n, 'λ ×': lambda = 1, β, 'K₁ ×': first, 'K₂ ×': second } = setting;
  const transfer = twoNetworkRock.transfer.map((row) => row.map((rate) => rate && β));
  return cantilever({ ...varied(twoNetworkRock, lambda, [first, second]), transfer }, [2, 20], n);
}

export function fourNetworks(setting: Case & { 'K ×': number; 'K₃ ×': number }) {
  const { '1/h': n, 'λ ×': lambda = 1, 'K ×': k, 'K₃ ×': third } = setting;
  return cantilever(varied(fourNetworkTissue, lambda, [k, k, third, k]), [2, 20, 30, 40], n);
}

export const transfers = [5e-10, 1e-8];
export const twoMobilities = { 'K₁ ×': [0.01, 0.1, 1], 'K₂ ×': [1, 1e2, 1e4, 1e6] };
export const fourMobilities = { 'K ×': [0.01, 1, 100], 'K₃ ×': [0.01, 1, 1e2, 1e4, 1e6, 1e10] };
