// Loads that keep ground at rest under its weight. Each restores a part of the data that a scheme's
// spaces cannot see, and vanishes with the mesh size.
import {
  div,
  dx,
  facetProjection,
  given,
  mean,
  minus,
  normalPart,
  operator,
  over,
  part,
  test,
  timesNormal,
} from '../../../fem/algebra/index.ts';
import type { WeakForm } from '../../../fem/algebra/index.ts';
import { rt0 } from '../../../fem/elements/rt0.ts';
import { expansionOf } from '../../../fem/expansion.ts';
import { valueInBasis } from '../../../fem/operand-map.ts';
import { isZero } from '../../../fem/point-function.ts';
import type { Biot } from '../schemes/unknowns.ts';
import { facetsOf } from './discontinuous-darcy.ts';

/** The networks whose initial pressure bears weight. Any other is a state that is to decay. */
const restingNetworks = ({ networks, initialStress }: Biot) =>
  networks.filter(
    ({ fluidWeight }) => !isZero(initialStress) || fluidWeight.some(({ f }) => !isZero(f)),
  );

/** −∫ α (p₀ − its cell mean) div v, for a pressure that is constant in each cell. */
export const restingPressure = (biot: Biot): WeakForm =>
  part(
    'resting_pressure',
    [],
    restingNetworks(biot).map(
      ({ alpha, initialPressure: p0 }) =>
        !p0.constant && dx(-1, alpha, p0, minus(div(biot.v), mean(div(biot.v)))),
    ),
  );

/**
 * −Σ ⟨(σ₀ − Σ αᵢ p₀ᵢ) n, v − its facet mean⟩ over the sides of all cells, except those that are loaded
 * or free, for a displacement whose jumps have no mean.
 */
export function restingStressOnJumps(biot: Biot): WeakForm {
  const { mesh, v, initialStress, displacement, plates } = biot;
  const held = new Set(facetsOf([...displacement, ...plates]));
  const free = mesh.exteriorFacets().filter((facet) => !held.has(facet));
  const gap = minus(v, facetProjection(v, 0));
  const terms = [over({ cellBoundaries: true }), over({ facets: free })].map((measure, n) => [
    measure(n === 0 ? -1 : 1, initialStress, timesNormal(gap)),
    restingNetworks(biot).map(({ alpha, initialPressure }) =>
      measure(n === 0 ? 1 : -1, alpha, initialPressure, normalPart(gap)),
    ),
  ]);
  return part('resting_jumps', [], terms);
}

/** Rv − v, where Rv is v with each bubble replaced by the RT0 field of its flux. */
const reconstructionChange = operator(({ field }) => {
  const d = field.element.dimension;
  const bases = [expansionOf(field.element)!, expansionOf(rt0(d))!];
  const firstBubble = (d + 1) * d;
  const summands = bases
    .flatMap(({ monomials }, basis) =>
      monomials.map(({ dof, corners }, n) => ({
        dof: dof + basis * firstBubble,
        corners,
        basis,
        n,
      })),
    )
    .filter(({ dof }) => dof >= firstBubble)
    .sort((a, b) => a.dof - b.dof);
  const vectorsOf = bases.map(({ monomials }) => new Float64Array(d * monomials.length));
  return valueInBasis(field, {
    components: d,
    monomials: summands,
    vectors(cell, out) {
      bases.forEach(({ vectors }, basis) => vectors(cell, vectorsOf[basis]));
      for (let at = 0; at < d * summands.length; at++) {
        const { basis, n } = summands[Math.floor(at / d)];
        out[at] = (basis === 0 ? -1 : 1) * vectorsOf[basis][n * d + (at % d)];
      }
    },
  });
});

/**
 * Makes the load pressure-robust, by testing bodyForce + div σ₀ against Rv. Since div Rv is the cell
 * mean of div v, a force that is a gradient is borne by the cellwise pressure, and moves no bubble.
 * Around an axis div Rv is not quite constant, so the part that the resting pressure bears stays out.
 */
export function robustLoad(biot: Biot): WeakForm {
  const { mesh, v, bodyForce, initialStressDivergence } = biot;
  const change = reconstructionChange(v);
  return part(
    'robust_load',
    [],
    [
      given([...bodyForce, { f: initialStressDivergence }], -1, change),
      mesh.axisymmetric && [
        restingPressure(biot),
        restingNetworks(biot).map(
          ({ alpha, initialPressureGradient: slope }) => slope && dx(alpha, slope, change),
        ),
      ],
    ],
  );
}

/** −∫ (p₀ − its cell mean) div r, which only the hoop strain keeps from vanishing for a flux of lowest order. */
export function restingFlow(biot: Biot): WeakForm {
  if (!biot.mesh.axisymmetric || biot.w.length === 0) return false;
  return restingNetworks(biot).map(({ p, initialPressure: p0 }) => {
    const outflow = div(test(biot.w[biot.p.indexOf(p)]));
    return p.element.degree === 0 && !p0.constant && dx(-1, p0, minus(outflow, mean(outflow)));
  });
}
