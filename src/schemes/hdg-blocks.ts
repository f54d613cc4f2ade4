// Preconditioners for HDG with hybrid flow: Kraus, Lederer, Lymbery and Schöberl (2021), (63) and
// (64). Each block is written for all of its fields, and loses what the system has eliminated.
import { mapAllCells } from '../fem/cell-values.ts';
import { gradient, quadraticForm, value, type Form } from '../fem/forms.ts';
import { hybridPenalty } from '../fem/interior-penalty.ts';
import { normalPart } from '../fem/operands.ts';
import type { Weight } from '../fem/sizes.ts';
import type { Field } from '../fem/space.ts';
import type { DiagonalBlock, Eliminated, Splitting, SplittingParameters } from '../fem/system.ts';
import { mobilityBound } from '../models/mobility.ts';
import type { Network, Problem } from '../models/poroelasticity.ts';
import { leakingSides } from './parts/broken-darcy.ts';
import { timesMobility } from './parts/discontinuous-darcy.ts';
import { storageAndTransfer } from './parts/fluid.ts';
import { times } from './parts/part.ts';
import { conduction } from './parts/primal-darcy.ts';
import { solidCapacity } from './three-field-blocks.ts';
import type { ThreeFields } from './three-field.ts';

export interface HdgFields extends ThreeFields {
  /** û, the tangential displacement on the facets. */
  skeleton: Field;
  /** The pressures on the facets, if the flow is hybrid. */
  traces: Field[];
}

export const preconditioners = {
  schur: 'Condensed solid, mixed flow',
  mixed: 'Drained solid, mixed flow',
  penalty: 'Drained solid, HDG flow',
};

/** η_p in η_p l²/h, with h the cell's height. */
const PRESSURE_PENALTY = 10;

/** −τ times the symmetric HDG form of −div k∇p. */
function hybridLaplacian(network: Network, tau: number, p: Field, trace: Field): Form {
  const penalty: Weight = ({ height }) => (PRESSURE_PENALTY * (p.element.degree + 1) ** 2) / height;
  const pieces = [
    { coefficient: times(-tau, mobilityBound(network)), fluxes: [], penalty },
    ...timesMobility(network, gradient(p)).map(({ coefficient, operand }) => ({
      coefficient: times(-tau, coefficient),
      fluxes: [normalPart(operand)],
      penalty: () => 0,
    })),
  ];
  return [
    ...conduction(network, -tau, p),
    ...pieces.flatMap((each) => hybridPenalty({ ...each, traces: [value(p)] }, trace)),
    ...leakingSides(network, tau, trace),
  ];
}

/** −ααᵀ/max(2μ, λ): with the storage, the γ of their (20). */
function solidYield({ mu, lambda, networks }: Problem, p: Field[]): Form {
  const inputs = [mu, lambda, ...networks.map(({ alpha }) => alpha)];
  const weights = mapAllCells(inputs, ([mu, lambda, ...alpha]) =>
    alpha.flatMap((a) => alpha.map((b) => (a * b) / Math.max(2 * mu, lambda))),
  );
  return quadraticForm(-1, weights, p.map(value));
}

const among = (eliminated: Eliminated[], fields: Field[]) =>
  eliminated.filter(({ field }) => fields.includes(field));

const remaining = (eliminated: Eliminated[], fields: Field[]) =>
  fields.filter((field) => among(eliminated, [field]).length === 0);

/**
 * Eliminating p stiffens the solid by Bᵀ H B, which grows without bound as storage and mobility
 * vanish. The paper's blocks, `mixed` and `penalty`, leave that out; `schur` keeps it.
 */
export function hybridBlocks(
  problem: Problem,
  tau: number,
  { u, skeleton, w, p, traces }: HdgFields,
  eliminated: Eliminated[],
  name = 'schur',
): DiagonalBlock[] {
  const solid = { fields: [u, skeleton], own: true, form: [] };
  const fluxes = remaining(eliminated, w);
  const pressures = {
    fields: [...remaining(eliminated, p), ...traces],
    form: solidYield(problem, p),
    eliminated: among(eliminated, p),
  };
  const laplacians = () => [
    ...problem.networks.flatMap((network, i) => hybridLaplacian(network, tau, p[i], traces[i])),
    ...storageAndTransfer(problem, tau, p).form,
  ];
  const withoutFluxes = [...w.map((field) => ({ field })), ...pressures.eliminated];
  return [
    name === 'schur' ? solid : { ...solid, eliminated: among(eliminated, [u]) },
    ...(fluxes.length > 0 ? [{ fields: fluxes, own: true, form: [] }] : []),
    name === 'penalty'
      ? { ...pressures, form: [...pressures.form, ...laplacians()] }
      : { ...pressures, own: true, eliminated: withoutFluxes },
  ];
}

/** Fixed stress. The pressures gain their stabiliser before they are eliminated. */
export function hybridFixedStress(
  problem: Problem,
  { u, skeleton, w, p, traces }: HdgFields,
  eliminated: Eliminated[],
  { gamma = 1, L }: SplittingParameters,
): Splitting {
  const flow = {
    fields: [...remaining(eliminated, [...w, ...p]), ...traces],
    own: true,
    form: quadraticForm(-gamma, solidCapacity(problem, L), p.map(value)),
    eliminated: among(eliminated, [...w, ...p]),
  };
  return { blocks: [flow, { fields: [u, skeleton], own: true, form: [] }] };
}
