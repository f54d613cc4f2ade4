// Condensation and preconditioners for HDG with hybrid flow: Kraus, Lederer, Lymbery and Schöberl
// (2021), (62) to (64). Each block is written for all of its fields, and loses what is eliminated.
import {
  ds,
  hybridPenalty,
  inverse,
  max,
  scaled,
  size,
  test,
  times,
  type WeakForm,
} from '../../../../fem/algebra/index.ts';
import { largest } from '../../../../fem/cell-values.ts';
import { elementSize } from '../../../../fem/element.ts';
import type { Field } from '../../../../fem/space.ts';
import {
  termsWithin,
  type DiagonalBlock,
  type Eliminated,
  type Splitting,
  type SplittingParameters,
} from '../../../../fem/system.ts';
import { refuse } from '../../../../refusals/errors.ts';
import { LARGEST_GROUP } from '../../../../linalg/groups/find.ts';
import { boxSides } from '../../../../mesh/geometry.ts';
import { defaultSplitting, remaining, solidYield } from '../default-blocks.ts';
import { whole } from '../define.ts';
import type { Step } from '../scheme.ts';
import { networkMatrix } from '../network-matrix.ts';
import { primalDarcy } from '../../parts/darcy.ts';
import { pressurePenalty } from '../../parts/discontinuous-darcy.ts';
import type { Biot } from '../unknowns.ts';
import { menu } from '../../../../solvers/option.ts';

export const condensationOptions = {
  condensation: menu('Eliminate', {
    all: 'w, p and bubbles',
    flow: 'w and p',
    flux: 'w',
    none: 'Nothing',
  }),
};

export const preconditioners = {
  schur: 'Condensed solid, mixed flow',
  mixed: 'Drained solid, mixed flow',
  penalty: 'Drained solid, HDG flow',
};

/** A trapped fluid that is stiffer than this many times 2μ buries the solid's terms in rounding. */
const STIFFEST_FLUID = 1e5;
/** η_p in η_p l²/h, with h the cell's height. */
const PRESSURE_PENALTY = 10;

/** Eliminating p adds about α²/(storage + τk/h²) to λ. */
function canEliminatePressures(biot: Biot, tau: number): boolean {
  const { mesh } = biot;
  const volume = boxSides(mesh).reduce((product, side) => product * side, 1);
  const h = (volume / mesh.cellCount) ** (1 / mesh.dimension);
  return networkMatrix(biot, ({ mu, networks }) => [
    networks.map(
      ({ alpha, storage, k }) => alpha && alpha ** 2 / (2 * mu * (storage + (tau * k) / h ** 2)),
    ),
  ]).every((stiffness) => largest(stiffness) <= STIFFEST_FLUID);
}

/** What each cell eliminates. The option `flow` is their (62). */
export function localUnknowns(biot: Biot<typeof condensationOptions>, tau: number): Eliminated[] {
  const {
    u,
    w,
    p,
    options: { condensation },
  } = biot;
  const d = u.element.dimension;
  const perCell = [...w, ...p].reduce((sum, { element }) => sum + elementSize(element), 0);
  if (perCell + u.element.dofsPerEntity[d] > LARGEST_GROUP) {
    refuse(
      'method.order',
      `With ${p.length} networks, a cell has too many unknowns to eliminate. Lower the order.`,
      {
        code: 'large-cell',
        remedy: {
          title: 'Eliminate nothing',
          changes: { 'method.scheme': 'hdg', 'method.condensation': null },
        },
      },
    );
  }
  const bubbles = u.element.dofsPerEntity[d] > 0 ? [{ field: u, entity: d }] : [];
  const [flux, flow] = [whole(w), whole([...w, ...p])];
  if (condensation) return { none: [], flux, flow, all: [...bubbles, ...flow] }[condensation];
  return [...bubbles, ...(canEliminatePressures(biot, tau) ? flow : flux)];
}

/** The symmetric HDG form of −div k∇p. */
const hybridLaplacian = (step: Step): WeakForm => [
  primalDarcy(step),
  step.networks.map((network, i) => {
    const trace = step.traces[i];
    const weight = times(
      PRESSURE_PENALTY * (network.p.element.degree + 1) ** 2,
      inverse(size('height')),
    );
    const leaks = network.leakage.map(({ coefficient, facets }) =>
      ds(facets)(coefficient, trace, test(trace)),
    );
    return [hybridPenalty(pressurePenalty(network, weight), trace), leaks];
  }),
];

const among = ({ eliminated }: Step, fields: Field[]) =>
  eliminated.filter(({ field }) => fields.includes(field));

/**
 * Eliminating p stiffens the solid by Bᵀ H B, which grows without bound as storage and mobility
 * vanish. The paper's blocks, `mixed` and `penalty`, leave that out; `schur` keeps it.
 */
export function hybridBlocks(step: Step, name = 'schur'): DiagonalBlock[] {
  const { mu, lambda, tau, u, skeleton, w, p, traces, own, terms } = step;
  const [solid, fluxes, eliminated] = [own([u, ...skeleton]), remaining(step, w), among(step, p)];
  // With the storage, this is the γ of their (20).
  const yielding = solidYield(step, inverse(max(times(2, mu), lambda)));
  const pressures = own([...remaining(step, p), ...traces], yielding);
  const laplacian = () => [
    ...terms(scaled(-tau, hybridLaplacian(step))),
    ...termsWithin(step.form, p),
  ];
  return [
    name === 'schur' ? solid : { ...solid, eliminated: among(step, [u]) },
    ...(fluxes.length > 0 ? [own(fluxes)] : []),
    name === 'penalty'
      ? { ...pressures, own: false, form: [...pressures.form, ...laplacian()], eliminated }
      : { ...pressures, eliminated: [...whole(w), ...eliminated] },
  ];
}

/** Fixed stress. The pressures gain their stabiliser before they are eliminated. */
export function hybridFixedStress(
  step: Step,
  name: string,
  parameters: SplittingParameters,
): Splitting {
  const [flow, solid] = defaultSplitting(step, name, parameters).blocks;
  const local = [...step.w, ...step.p];
  const fields = [...remaining(step, local), ...step.traces];
  return { blocks: [{ ...flow, fields, eliminated: among(step, local) }, solid] };
}
