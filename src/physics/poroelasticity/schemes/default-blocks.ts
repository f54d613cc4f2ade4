// The preconditioner and the splittings that a scheme gets from the roles of its fields.
import {
  div,
  dx,
  inverse,
  named,
  quadraticForm,
  sum,
  test,
  times,
  type Expression,
} from '../../../fem/algebra/index.ts';
import type { CellValues } from '../../../fem/cell-values.ts';
import type { Field } from '../../../fem/space.ts';
import type {
  DiagonalBlock,
  NamedSplitting,
  Splitting,
  SplittingParameters,
} from '../../../fem/system.ts';
import { strainedAxes } from '../../../mesh/axisymmetric.ts';
import { boxSides } from '../../../mesh/geometry.ts';
import type { Problem } from '../problem.ts';
import type { Step } from './scheme.ts';
import { inverted, networkMatrix, storing } from './network-matrix.ts';
import { feltPressure, splitLambda } from '../parts/total-pressure.ts';
import type { Biot, Spaces } from './unknowns.ts';

/** 1/(λ + 2μ/d): the change of volume under a unit of mean stress. */
export const bulkCompliance = ({ mesh, mu, lambda }: Problem) =>
  inverse(named('K', sum(lambda, times(2, inverse(named('d', strainedAxes(mesh))), mu))));

/** −∫ compliance (Σ αᵢ pᵢ)(Σ αᵢ qᵢ): what the solid adds to the mass balances, at a fixed mean stress. */
export const solidYield = (
  biot: Biot,
  compliance: Expression = bulkCompliance(biot),
  measure = dx,
) => measure(-1, compliance, feltPressure(biot), test(feltPressure(biot)));

/** By the inf-sup condition, the Schur complement of the solid acts on ξ as a mass matrix. */
export const solidSchur = (biot: Biot) =>
  biot.xi.map((xi) =>
    dx(-1, inverse(sum(times(2, biot.mu), splitLambda(biot).rest)), xi, test(xi)),
  );

/**
 * c = storage + τ·transfer + ααᵀ/(λ + 2μ/d): the fluid that a unit of pressure stores at a fixed mean
 * stress. Where that can be singular, it also counts what drains across the domain in one step, τk/L².
 */
export function capacity(problem: Problem, tau: number): CellValues[] {
  const { mesh } = problem;
  const diameter = Math.hypot(...boxSides(mesh));
  return networkMatrix(problem, (material) => {
    const compliance = 1 / (material.lambda + (2 * material.mu) / strainedAxes(mesh));
    const plain = storing(material, tau, compliance);
    const drainage = material.networks.map(({ k }) => (tau * k) / diameter ** 2);
    return plain.length === 1 && plain[0][0] > 0
      ? plain
      : storing(material, tau, compliance, drainage);
  });
}

/** For the weights c of the pressures: −c·mass, and the fluxes' own block plus τ² c⁻¹ div·div. */
export const mixedFlowBlocks = ({ tau, w, p, own, terms }: Step, c: CellValues[]) => ({
  pressures: { fields: p, form: terms(quadraticForm(-1, c, p)) },
  fluxes: own(w, quadraticForm(tau ** 2, inverted(c), w.map(div))),
});

/** Those of the fields that the system keeps. */
export const remaining = ({ eliminated }: Step, fields: Field[]) =>
  fields.filter(
    (field) => !eliminated.some((each) => each.field === field && each.entity === undefined),
  );

/**
 * Elasticity, and the flow with what the solid adds to it: (5.1) of Adler et al. for a flux in H(div),
 * Corollary 3.2 of Niu et al. for a broken one, and (21) of Rodrigo et al. (2023) for none.
 */
export function defaultBlocks(step: Step, name?: string): DiagonalBlock[] {
  const { u, skeleton, w, xi, content, p, traces, own } = step;
  const solid = own([u, ...skeleton]);
  if (w.length > 0 && traces.length === 0) {
    const { pressures, fluxes } = mixedFlowBlocks(step, capacity(step, step.tau));
    return [solid, ...(xi.length > 0 ? [own(xi, solidSchur(step))] : []), pressures, fluxes];
  }
  const flow = [...content, ...p, ...traces];
  if (xi.length === 0) return [solid, own(flow, solidYield(step))];
  if (name === 'separate') return [solid, own(xi, solidSchur(step)), own(flow)];
  return [solid, own([...xi, ...flow], solidSchur(step))];
}

export const splittingsFor = ({
  totalPressure,
}: Partial<Spaces>): Record<string, NamedSplitting> =>
  totalPressure
    ? {
        'flow-first': { title: 'Flow, then mechanics', options: [] },
        'mechanics-first': { title: 'Mechanics, then flow', options: [] },
      }
    : { 'fixed-stress': { title: 'Fixed stress', options: ['gamma', 'L'] } };

/**
 * Flow at a frozen mean stress, then mechanics. The flow gains γ L ααᵀ times the change of the pressures
 * in the sweep. With a total pressure, the system holds such a term already. A fluid content follows
 * both halves, so that neither holds it fixed.
 */
export function defaultSplitting(
  step: Step,
  name: string,
  { gamma = 1, L }: SplittingParameters,
): Splitting {
  const { u, skeleton, w, xi, content, p, traces, own } = step;
  const stabiliser = xi.length === 0 && solidYield(step, times(gamma, L ?? bulkCompliance(step)));
  const blocks = [
    own([...w, ...traces, ...content, ...p], stabiliser),
    own([u, ...skeleton, ...xi, ...content]),
  ];
  return { blocks: name === 'mechanics-first' ? blocks.reverse() : blocks };
}
