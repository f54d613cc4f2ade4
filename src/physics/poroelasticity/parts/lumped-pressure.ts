// Terms on the change of a continuous pressure that keep it from oscillating when τk is small, and
// the splittings that go with them. M is the mass matrix, Mₗ its lumped form, and s = ααᵀ/(λ + 2μ/d).
import {
  dt,
  dx,
  grad,
  named,
  over,
  power,
  spacing,
  test,
  times,
  type Expression,
  type WeakForm,
} from '../../../fem/algebra/index.ts';
import type { NamedSplitting } from '../../../fem/system.ts';
import { refuse } from '../../../refusals/errors.ts';
import { bulkCompliance, defaultSplitting, solidYield } from '../schemes/default-blocks.ts';
import type { SchemeDefinition } from '../schemes/scheme.ts';
import type { MethodOptions } from '../schemes/options.ts';
import type { Biot } from '../schemes/unknowns.ts';
import { feltPressure } from './total-pressure.ts';

export interface Lumping {
  usual: NonNullable<MethodOptions['stabilisation']>;
  /**
   * In 1D the solid adds s (c M + (1 − c) Mₗ) to the pressure's matrix. This is c: 3/2 for linear
   * displacements, 1 for those that hold quadratics.
   */
  consistentShare: number;
}

const atVertices = over({ rule: 'vertex' });

const isLumped = ({ options }: Biot, { usual }: Lumping) =>
  (options.stabilisation ?? usual).startsWith('lumped');

/** L (a M + b Mₗ) of the pressures or their rates, where L = c s, and the storage unless it is left out. */
function masses(
  biot: Biot,
  lumping: Lumping,
  a: number,
  b: number,
  of = (x: Expression) => x,
): WeakForm {
  const { stabilisation = lumping.usual, stabilisationFactor: factor = 1 } = biot.options;
  const [felt, theta] = [feltPressure(biot), named('theta', factor)];
  return [dx, atVertices].map((measure, n) => [
    measure([a, b][n], theta, lumping.consistentShare, bulkCompliance(biot), of(felt), test(felt)),
    stabilisation === 'lumped' &&
      biot.networks.map(({ storage, p, q }) => measure([a, b][n], theta, storage, of(p), q)),
  ]);
}

/**
 * L (Mₗ − M) of Pé de la Riva et al., or δ s h² ∫ ∇p·∇q of Rodrigo et al. (2023). In 1D Mₗ − M is h²/6
 * times the Laplacian, so δ = c/6 makes the two equal.
 */
export function stabilisation(biot: Biot, lumping: Lumping): WeakForm {
  const { stabilisation = lumping.usual, stabilisationFactor, delta } = biot.options;
  if (stabilisationFactor !== undefined && !isLumped(biot, lumping)) {
    refuse(
      'method.stabilisationFactor',
      'This scales the lumped-mass stabilisation, which is not in use.',
      {
        code: 'unused-option',
        remedy: { title: 'Lump the mass', changes: { 'method.stabilisation': 'lumped' } },
      },
    );
  }
  if (delta !== undefined && stabilisation !== 'laplacian') {
    refuse('method.delta', 'δ scales the Laplacian stabilisation, which is not in use.', {
      code: 'unused-option',
      remedy: { title: 'Use the Laplacian', changes: { 'method.stabilisation': 'laplacian' } },
    });
  }
  if (stabilisation !== 'laplacian')
    return isLumped(biot, lumping) && masses(biot, lumping, -1, 1, dt);
  const slope = grad(feltPressure(biot));
  return dx(
    named('delta', delta ?? lumping.consistentShare / 6),
    power(spacing(biot.mesh.dimension), 2),
    bulkCompliance(biot),
    dt(slope),
    test(slope),
  );
}

export const lumpedSplittings: Record<string, NamedSplitting> = {
  'one-parameter': { title: 'Lumped, one parameter', options: ['gamma'] },
  'two-parameter': { title: 'Lumped, two parameters', options: ['gamma', 'gamma2'] },
};

/**
 * Pé de la Riva et al. put L (γ₁ Mₗ − γ₂ M) in place of the system's L (Mₗ − M); the flow step gets the
 * difference. One parameter means γ₂ = 0. Left to themselves, γ₁ and γ₂ make the difference
 * s (c M + (1 − c) Mₗ), which in 1D is exactly what the solid adds.
 */
export const lumpedSplitting =
  (lumping: Lumping): SchemeDefinition['splitting'] =>
  (step, name, parameters) => {
    if (name === 'fixed-stress') return defaultSplitting(step, name, parameters);
    const [{ gamma, gamma2 }, c] = [parameters, lumping.consistentShare];
    const added = (a: number, b: number) => masses(step, lumping, -a, -b);
    const solid = (share: number, measure = dx) =>
      solidYield(step, times(share, bulkCompliance(step)), measure);
    const difference =
      name === 'one-parameter'
        ? added(1, (gamma ?? 1 / c) - 1)
        : [
            gamma === undefined ? solid(1 - c, atVertices) : added(0, gamma - 1),
            gamma2 === undefined ? solid(c) : added(1 - gamma2, 0),
          ];
    // A system without L (Mₗ − M) gets it in the flow step, which is then the same.
    const missing = !isLumped(step, lumping) && added(-1, 1);
    return { blocks: [step.own(step.p, [missing, difference]), step.own([step.u])] };
  };
