// The preconditioner and the Uzawa iteration of Hong, Kraus, Lymbery and Philo, in physical units.
// Both rest on an n × n matrix in each cell, which weighs the pressures of the n networks.
import { div, dx, test } from '../../../../fem/algebra/index.ts';
import type { CellValues } from '../../../../fem/cell-values.ts';
import type { DiagonalBlock } from '../../../../fem/system.ts';
import { symmetricEigenvectors } from '../../../../linalg/symmetric-eigenvectors.ts';
import { boxSides } from '../../../../mesh/geometry.ts';
import type { Network } from '../../problem.ts';
import { mixedFlowBlocks } from '../default-blocks.ts';
import type { Step } from '../scheme.ts';
import { networkMatrix, storing } from '../network-matrix.ts';
import { rowsOf } from '../../../../linalg/dense-products.ts';
import { facetsOf } from '../../parts/discontinuous-darcy.ts';

/** One cell's material. `seepage` is τk/ℓ², with ℓ the width of the domain and k slowed by viscosity. */
export interface CellMaterial {
  mu: number;
  lambda: number;
  alpha: number[];
  seepage: number[];
}

/** What is added to storage and transfer: a diagonal, and a multiple of ααᵀ. */
export type Weighting = (material: CellMaterial) => { diagonal: number[]; compliance: number };

function pressureWeights(step: Step, weighting: Weighting): CellValues[] {
  const [{ tau }, width] = [step, Math.max(...boxSides(step.mesh))];
  return networkMatrix(step, (material) => {
    const alpha = material.networks.map((network) => network.alpha);
    const seepage = material.networks.map(
      ({ k, viscosity }) => tau / (width ** 2 / k + 2 * viscosity),
    );
    const { diagonal, compliance } = weighting({ ...material, alpha, seepage });
    return storing(material, tau, compliance, diagonal);
  });
}

/** The least τkᵢ/(αᵢℓ)² of the networks that the solid feels: the papers' R over 2μ. */
function leastSeepage({ alpha, seepage }: CellMaterial): number {
  const felt = seepage.flatMap((each, i) => (alpha[i] > 0 ? each / alpha[i] ** 2 : []));
  return felt.length > 0 ? Math.min(...felt) : 0;
}

/** Λ₃. A network that the solid does not feel keeps its own seepage. */
function drainage(material: CellMaterial): number[] {
  const least = leastSeepage(material);
  return material.alpha.map((alpha, i) => (alpha > 0 ? alpha ** 2 * least : material.seepage[i]));
}

/** Λ₃ + Λ₄ of (16) in the paper of 2019. */
export const darcyWeighting: Weighting = (material) => ({
  diagonal: drainage(material),
  compliance: 1 / Math.max(2 * material.mu, material.lambda),
});

/** That of Hong, Kraus, Kuchta, Lymbery, Mardal and Rognes, for viscous fluids. */
export const brinkmanWeighting: Weighting = ({ mu, lambda, seepage }) => ({
  diagonal: seepage.map(() => Math.min(...seepage)),
  compliance: 1 / (2 * mu + lambda),
});

/** β_s² and β_d², the squared inf-sup constants that the paper of 2020 assumes. */
const INF_SUP = 0.18;

/** L₁Λ₃ + L₂Λ₄ of its Theorem 3.1, times γ: the optimal pair, or the one with L₁ = L₂. */
export function uzawaWeighting(d: number, isOptimal: boolean, gamma = 1): Weighting {
  return (material) => {
    const { mu, alpha } = material;
    const lambda = material.lambda / (2 * mu);
    const ratio = isOptimal ? 2 * INF_SUP * (1 / INF_SUP + lambda) : Math.max(1, lambda);
    const R = 2 * mu * leastSeepage(material);
    const L = gamma / ((1 / d + lambda) * (1 + (ratio * R) / alpha.length));
    return {
      diagonal: drainage(material).map((each) => ratio * L * each),
      compliance: L / (2 * mu),
    };
  };
}

const isUniform = (values: CellValues[]): values is number[] =>
  values.every((each) => typeof each === 'number');

/** Plain Darcy flow in every network, with the flux and the pressure given on the same facets. */
function flowAlike(networks: Network[]): boolean {
  const given = networks.map(({ flux, pressure }) =>
    [flux, pressure].map((data) => facetsOf(data).sort().join()).join(';'),
  );
  return networks.every(
    ({ resistivity, viscosity, leakage }, i) =>
      !resistivity && !viscosity && leakage.length === 0 && given[i] === given[0],
  );
}

/** With D = k/τ and D^(−½) Λ D^(−½) = V E Vᵀ, the fluxes w = D^½ V w̄ obey n separate equations. */
function decoupledFluxes(
  { networks, tau, w, terms }: Step,
  weights: CellValues[],
): DiagonalBlock['decoupled'] {
  const k = networks.map((network) => network.k);
  if (w.length === 1 || !isUniform(k) || !isUniform(weights) || !flowAlike(networks))
    return undefined;
  const roots = k.map((each) => Math.sqrt(each / tau));
  const { values, vectors } = symmetricEigenvectors(
    rowsOf(weights).map((row, i) => row.map((each, j) => each / roots[i] / roots[j])),
  );
  return {
    mixing: vectors.map((row, i) => row.map((each) => roots[i] * each)),
    form: terms(
      w.map((each, i) => [
        dx(each, test(each)),
        dx(tau ** 2 / values[i], div(each), div(test(each))),
      ]),
    ),
  };
}

/** Elasticity, −(Λp, q), and the fluxes' own terms plus τ² (Λ⁻¹ div w, div r). */
export function conservativeBlocks(step: Step, weighting: Weighting): DiagonalBlock[] {
  const weights = pressureWeights(step, weighting);
  const { pressures, fluxes } = mixedFlowBlocks(step, weights);
  const solid = step.own([step.u, ...step.skeleton]);
  return [solid, { ...fluxes, decoupled: decoupledFluxes(step, weights) }, pressures];
}
