import { valueIn } from '../../fem/cell-values.ts';
import { cellSampler, integralWeights, squaredError } from '../../fem/evaluate.ts';
import { gradient, value, type Operand } from '../../fem/forms.ts';
import { wholeGradient } from '../../fem/hoop-operands.ts';
import { BATCH, forEachCellSample, type PointFunction } from '../../fem/point-function.ts';
import { simplexRule } from '../../fem/quadrature.ts';
import type { Field, Space } from '../../fem/space.ts';
import { supportedCells } from '../../fem/support.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { ExactSolution, Problem } from '../../physics/poroelasticity/problem.ts';
import type { ErrorNorms, FurtherErrors } from '../events.ts';
import type { Roles } from './views.ts';

/** A computed solution at one time. */
export interface Snapshot {
  space: Space;
  roles: Roles;
  x: Float64Array;
  time: number;
}

export function errorNorms({ space, roles, x, time }: Snapshot, exact: ExactSolution): ErrorNorms {
  const u = squaredError(
    space,
    wholeGradient(roles.displacement, space.mesh),
    x,
    exactGradient(exact, space.mesh),
    time,
  );
  const p = roles.pressures.map((f, i) =>
    squaredError(space, value(f), x, exact.pressures[i], time),
  );
  return {
    displacementH1: Math.sqrt(u.error),
    pressureL2: Math.sqrt(p.reduce((sum, { error }) => sum + error, 0)),
    exactDisplacementH1: Math.sqrt(u.exact),
    exactPressureL2: Math.sqrt(p.reduce((sum, { exact }) => sum + exact, 0)),
  };
}

/** The components of several functions, one after another. */
function stacked(functions: PointFunction[]): PointFunction {
  const components = functions.reduce((count, f) => count + f.components, 0);
  const values = Array.from({ length: components }, () => new Float64Array(BATCH));
  return {
    components,
    steady: false,
    evaluate(coordinates, count, time) {
      let next = 0;
      for (const f of functions) {
        for (const each of f.evaluate(coordinates, count, time))
          values[next++].set(each.subarray(0, count));
      }
      return values;
    },
  };
}

/** As `wholeGradient`. */
function exactGradient({ displacement, displacementGradient }: ExactSolution, mesh: Mesh) {
  if (!mesh.axisymmetric) return displacementGradient;
  const hoop: PointFunction = {
    components: 1,
    steady: false,
    evaluate: (x, count, time) => [
      displacement.evaluate(x, count, time)[0].map((u, n) => u / x[0][n]),
    ],
  };
  return stacked([displacementGradient, hoop]);
}

/** The squared error at one point, from the computed and the exact values there. */
type Density = (computed: Float64Array, exact: Float64Array, cell: number) => number;

const squaredDistance: Density = (computed, exact) =>
  computed.reduce((sum, each, k) => sum + (each - exact[k]) ** 2, 0);

/** The root of the density's integral. The rule is exact for an error of two degrees above the element's. */
function normOf(
  { space, x, time }: Snapshot,
  operand: Operand,
  exact: PointFunction,
  density = squaredDistance,
): number {
  const { mesh } = space;
  const rule = simplexRule(mesh.dimension, 2 * operand.degree + 4);
  const { points } = rule;
  const sample = cellSampler(space, operand, points);
  const weightsIn = integralWeights(mesh, rule);
  const [here, there] = [new Float64Array(operand.size), new Float64Array(exact.components)];
  let sum = 0;
  forEachCellSample(
    mesh,
    supportedCells(mesh, operand.field),
    points,
    exact,
    time,
    (cell, samples) => {
      const computed = sample(x, cell);
      const weights = weightsIn(cell);
      for (let q = 0; q < points.length; q++) {
        for (let k = 0; k < here.length; k++) here[k] = computed[q * here.length + k];
        for (let k = 0; k < there.length; k++) there[k] = samples[q * there.length + k];
        sum += weights[q] * density(here, there, cell);
      }
    },
  );
  return Math.sqrt(Math.max(0, sum));
}

/** 2μ |ε(e)|² + λ (div e)², from gradients. */
function energyDensity({ mesh, mu, lambda }: Problem): Density {
  const d = mesh.dimension;
  return (computed, exact, cell) => {
    let dilation = mesh.axisymmetric ? computed[d * d] - exact[d * d] : 0;
    let strain = dilation ** 2;
    for (let a = 0; a < d; a++) {
      dilation += computed[a * d + a] - exact[a * d + a];
      for (let b = 0; b < d; b++) {
        const [ab, ba] = [a * d + b, b * d + a];
        strain += (computed[ab] - exact[ab] + computed[ba] - exact[ba]) ** 2 / 4;
      }
    }
    return 2 * valueIn(mu, cell) * strain + valueIn(lambda, cell) * dilation ** 2;
  };
}

/** Against ξ = Σ αᵢ pᵢ − λ div u, whose coefficients may vary from cell to cell. */
function totalPressureErrors(
  snapshot: Snapshot,
  xi: Field[],
  exact: ExactSolution,
  problem: Problem,
) {
  const { mesh, lambda, networks } = problem;
  const [d, n] = [mesh.dimension, networks.length];
  const fluidPart = (values: Float64Array, stride: number, offset: number, cell: number) =>
    networks.reduce(
      (sum, { alpha }, i) => sum + valueIn(alpha, cell) * values[i * stride + offset],
      0,
    );

  const over = (operator: typeof value, given: PointFunction, density: Density) =>
    Math.hypot(...xi.map((piece) => normOf(snapshot, operator(piece), given, density)));

  const values = stacked([...exact.pressures, exactGradient(exact, mesh)]);
  const totalPressureL2 = over(value, values, (computed, given, cell) => {
    let dilation = mesh.axisymmetric ? given[n + d * d] : 0;
    for (let a = 0; a < d; a++) dilation += given[n + a * d + a];
    return (computed[0] - fluidPart(given, 1, 0, cell) + valueIn(lambda, cell) * dilation) ** 2;
  });
  if (!exact.slopes) return { totalPressureL2 };

  const slopes = stacked([...exact.slopes.pressures, exact.slopes.dilation]);
  const totalPressureH1 = over(gradient, slopes, (computed, given, cell) =>
    computed.reduce((sum, slope, a) => {
      const solidPart = valueIn(lambda, cell) * given[n * d + a];
      return sum + (slope - fluidPart(given, d, a, cell) + solidPart) ** 2;
    }, 0),
  );
  return { totalPressureL2, totalPressureH1 };
}

export function furtherErrors(
  snapshot: Snapshot,
  exact: ExactSolution,
  problem: Problem,
): FurtherErrors {
  const { displacement: u, pressures, fluxes, totalPressure } = snapshot.roles;
  const [{ slopes }, { mesh }] = [exact, problem];
  const pressuresH1 =
    slopes && pressures[0].element.degree > 0
      ? pressures.map((p, i) => normOf(snapshot, gradient(p), slopes.pressures[i]))
      : undefined;
  const fluxesL2 = slopes ? fluxes.map((w, i) => normOf(snapshot, value(w), slopes.fluxes[i])) : [];
  return {
    displacementL2: normOf(snapshot, value(u), exact.displacement),
    exactDisplacementL2: normOf(snapshot, value(u), exact.displacement, (_, given) =>
      given.reduce((sum, each) => sum + each * each, 0),
    ),
    displacementEnergy: normOf(
      snapshot,
      wholeGradient(u, mesh),
      exactGradient(exact, mesh),
      energyDensity(problem),
    ),
    networks: pressures.map((p, i) => ({
      pressureL2: normOf(snapshot, value(p), exact.pressures[i]),
      ...(pressuresH1 && { pressureH1: pressuresH1[i] }),
    })),
    ...(pressuresH1 && { pressureH1: Math.hypot(...pressuresH1) }),
    ...(fluxesL2.length > 0 && { fluxL2: Math.hypot(...fluxesL2) }),
    ...(totalPressure && totalPressureErrors(snapshot, [totalPressure].flat(), exact, problem)),
  };
}
