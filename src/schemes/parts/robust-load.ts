// A pressure-robust load. Forces are tested against Rv, which is v
// with each bubble replaced by the RT0 field of its flux. Since div Rv is the cell mean of div v, a
// force that is a gradient is balanced by the cellwise pressure alone, and moves no bubble.
import { emptyBasis } from '../../fem/element.ts';
import { rt0 } from '../../fem/elements/rt0.ts';
import { value, type Operand } from '../../fem/forms.ts';
import type { Field } from '../../fem/space.ts';
import type { Problem } from '../../models/poroelasticity.ts';
import type { Part } from './part.ts';

/** Rv − v, for a linear displacement with bubbles. */
function reconstructionChange(u: Field): Operand {
  const flux = rt0(u.element.dimension);
  const fluxBasis = emptyBasis(flux);
  return {
    ...value(u),
    apply({ values }, out, { cell, point }) {
      flux.evaluate(cell, point, fluxBasis);
      const first = values.length - fluxBasis.values.length;
      out.fill(0, 0, first);
      for (let k = first; k < values.length; k++) out[k] = fluxBasis.values[k - first] - values[k];
    },
  };
}

/** ∫ (bodyForce + div σ₀)·(Rv − v), which turns the usual loads into the robust ones. */
export function robustLoad({ bodyForce, initialStressDivergence }: Problem, u: Field): Part {
  const forces = [...bodyForce, { f: initialStressDivergence }];
  return {
    loads: forces.map((data) => ({ field: u, operator: reconstructionChange, ...data, factor: 1 })),
  };
}
