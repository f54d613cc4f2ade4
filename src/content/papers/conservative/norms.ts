// The errors of §5.1 in Hong, Kraus, Lymbery and Philo (2019), in the norms (20) and (41).
import {
  bilinear,
  ds,
  inverse,
  jump,
  size,
  tangentialPart,
  test,
} from '../../../fem/algebra/index.ts';
import { assemble } from '../../../fem/assemble.ts';
import { cellSampler } from '../../../fem/evaluate.ts';
import { div, gradient, value, type Operand } from '../../../fem/forms.ts';
import { forEachCellSample } from '../../../fem/point-function.ts';
import { simplexRule } from '../../../fem/quadrature.ts';
import type { Field, Space } from '../../../fem/space.ts';
import { Arena } from '../../../kernels/heap.ts';
import { dots } from '../../../linalg/vectors.ts';
import { indexRange } from '../../../mesh/mesh.ts';
import type { RunOptions } from '../../../run/options.ts';
import { prepare } from '../../../run/prepare.ts';
import { Reader, toFunction } from '../../../expressions/reader.ts';
import type { ScenarioInput } from '../../../scenario/schema.ts';
import { StepSystem } from '../../../run/step-system.ts';
import { Stopwatch } from '../../../time/stopwatch.ts';
import { BUBBLE, sealedSquare, SWIRL, type Scaled } from './problems.ts';

/** Linear in time, so that one backward Euler step has no error of its own. */
export const manufactured = (scaled: Scaled, n: number): ScenarioInput => ({
  ...sealedSquare(scaled, n, 1e-4),
  exact: { displacement: SWIRL.map((u) => `t * ${u}`), pressure: `t * (900 * ${BUBBLE} - 1)` },
  solver: { type: 'direct' },
});

const LAPLACIAN = '900 * ((2 - 12*x*(1-x)) * (y*(1-y))^2 + (2 - 12*y*(1-y)) * (x*(1-x))^2)';

/** ∫ (f⁽ⁿ⁾)² over [0, 1] for f = x²(1 − x)², n = 0, …, 3. */
const [F0, F1, F2, F3] = [1 / 630, 2 / 105, 4 / 5, 48];
/** |u|₂², the sum over all second derivatives of the swirl. */
const CURVATURE = 2 * (F0 * F3 + 3 * F1 * F2);

/** Σ h⁻¹ ‖[u_t]‖², to which the exact solution adds nothing. */
function squaredJumps(space: Space, u: Field, x: Float64Array, arena: Arena): number {
  const jumps = jump(tangentialPart(u));
  const form = bilinear(
    space.mesh,
    ds(indexRange(space.mesh.facets.count))(inverse(size('h')), jumps, test(jumps)),
  );
  const image = arena.f64(x.length);
  assemble(space, form, new Int32Array(0), arena).multiply(x, image);
  return dots([x], image)[0];
}

/** The tables weigh by the largest of α_p, R and 1/λ, where the text has their sum. */
export async function errorsInNorms(scaled: Scaled, n: number, options: RunOptions) {
  const prepared = await prepare(manufactured(scaled, n), options);
  const { mesh, exact } = prepared.problem;
  const arena = new Arena();
  try {
    const stepSystem = new StepSystem(prepared, 1, new Stopwatch(), arena);
    const step = stepSystem.advance(1, 1, 0);
    let next = step.next();
    while (!next.done) next = step.next();
    if (!next.value.balance) return undefined;

    const { state: x, system } = stepSystem.stepper;
    const { points, weights } = simplexRule(2, 8);
    /** ∫ e and ∫ |e|² over the unit square, whose cells are equal. */
    const moments = (operand: Operand, f: Parameters<typeof forEachCellSample>[3], shift = 0) => {
      const sample = cellSampler(system.space, operand, points);
      let [mean, square] = [0, 0];
      forEachCellSample(mesh, undefined, points, f, 1, (cell, given) =>
        sample(x, cell).forEach((computed, k) => {
          const share = weights[Math.floor(k / operand.size)] / mesh.cellCount;
          mean += share * (computed - given[k] - shift);
          square += share * (computed - given[k] - shift) ** 2;
        }),
      );
      return { mean, square };
    };
    const formula = (text: string) => toFunction(new Reader(2, {}, 1).scalar(text, 'exact'));

    const { lambda, resistance, storage } = scaled;
    const { displacement: u, fluxes, pressures } = stepSystem.discretisation;
    const [w, p, pressure] = [fluxes[0], value(pressures[0]), exact!.pressures[0]];
    const weight = Math.max(storage, 1 / resistance, 1 / Math.max(1, lambda));
    const flux = resistance * moments(value(w), exact!.slopes!.fluxes[0]).square;
    const outflow = moments(div(w), formula(`-${LAPLACIAN} / ${resistance}`)).square;
    const solid =
      moments(gradient(u), exact!.displacementGradient).square +
      squaredJumps(system.space, u, x, arena) +
      (2 / n ** 2) * CURVATURE +
      lambda * moments(div(u), formula('0')).square;
    return {
      P: Math.sqrt(weight * moments(p, pressure, moments(p, pressure).mean).square),
      V: Math.sqrt(flux + outflow / weight),
      U: Math.sqrt(solid),
    };
  } finally {
    arena.dispose();
  }
}
