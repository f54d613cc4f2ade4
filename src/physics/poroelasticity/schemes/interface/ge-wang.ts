// Ge and Wang, (2.62)–(2.73). The porous region has the total pressure ξ = α p − λ div u and the fluid
// content η = c₀ p + α div u beside p; the elastic one has only ξ = −λ div u. Their multiplier joins
// the regions' displacements node by node, so without it u is one continuous field. FETI brings it back.
import {
  cellValuesOf,
  div,
  dt,
  dx,
  inverse,
  named,
  power,
  sum,
  test,
  times,
} from '../../../../fem/algebra/index.ts';
import { smallest } from '../../../../fem/cell-values.ts';
import { lagrange } from '../../../../fem/elements/lagrange.ts';
import { refuse } from '../../../../refusals/errors.ts';
import type { Problem } from '../../problem.ts';
import { defineScheme, stiffnessRatio } from '../define.ts';
import { degreeOfU, sharedOptions } from '../options.ts';
import { primalDarcy } from '../../parts/darcy.ts';
import { elasticity } from '../../parts/solid.ts';
import { contentZones, elasticCells } from '../solid-zones.ts';

/** (2.15): p = κ₁ ξ + κ₂ η and div u = κ₁ η − κ₃ ξ. Without α and c₀, the second is div u = −ξ/λ. */
function kappas(problem: Problem) {
  const {
    lambda,
    networks: [{ alpha, storage }],
  } = problem;
  if (smallest(lambda) <= 0)
    refuse('material.nu', 'This scheme divides by λ, so it needs ν > 0.', {
      code: 'unsupported-material',
      remedy: {
        title: 'Use the total-pressure scheme',
        changes: { 'method.scheme': 'total-pressure' },
      },
    });
  const elastic = named('elastic', elasticCells(problem));
  const D = named('D', sum(power(alpha, 2), times(storage, lambda), elastic));
  if (smallest(cellValuesOf(D)) <= 0)
    refuse(
      'material.networks',
      'This scheme needs α or the storage above 0 in every porous cell.',
      {
        code: 'unsupported-material',
        remedy: {
          title: 'Use the total-pressure scheme',
          changes: { 'method.scheme': 'total-pressure' },
        },
      },
    );
  return [alpha, lambda, sum(storage, times(elastic, inverse(lambda)))].map((numerator, n) =>
    named(`kappa${n + 1}`, times(numerator, inverse(D))),
  );
}

export const geWang = defineScheme({
  title: 'Porous – elastic',
  family: 'Porous and elastic regions',
  description:
    'Displacement, total pressure, fluid content and pressure, all continuous in each region. ' +
    'FETI solves the porous and the elastic regions apart, and finds the forces between them.',
  options: {
    order: degreeOfU(1, 2, 'Give 2 for P2–P1, or 1 for P1–P1.'),
    ...sharedOptions('integrator'),
  },
  variants: [{ order: 1 }],
  limits: { networks: 'Its unknowns describe one fluid.' },
  spaces(d, { order = 2 }) {
    const linear = lagrange(d, 1);
    return {
      displacement: lagrange(d, order, d),
      totalPressure: linear,
      content: linear,
      pressure: linear,
    };
  },
  zones: contentZones,
  equations(biot) {
    const {
      u,
      v,
      networks: [{ p, q }],
    } = biot;
    const [kappa1, kappa2, kappa3] = kappas(biot);
    const [xi, eta] = [sum(...biot.xi), sum(...biot.content)];
    return [
      [elasticity({ ...biot, lambda: 0 }), dx(-1, xi, div(v))],
      dx(sum(times(kappa1, eta), times(-1, kappa3, xi), times(-1, div(u))), test(xi)),
      dx(sum(times(kappa1, xi), times(kappa2, eta), times(-1, p)), test(eta)),
      [dx(dt(eta), q), primalDarcy(biot)],
    ];
  },
  amend: (step, { hints }) => ({
    totalPressure: step.xi,
    hints: {
      ...hints,
      stiffnessRatio: stiffnessRatio(step),
    },
  }),
});
