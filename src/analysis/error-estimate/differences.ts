// Norms of linear combinations of solutions that share a mesh, but not their spaces.
import { cellSampler, evaluateAt, integralWeights } from '../../fem/evaluate.ts';
import { value } from '../../fem/forms.ts';
import { simplexRule } from '../../fem/quadrature.ts';
import type { Field } from '../../fem/space.ts';
import type { CellPoint } from '../../mesh/geometry.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import type { Solution } from '../../run/time-loop.ts';

export type Quantity = 'displacement' | 'pressure';

/** A factor for each solution. */
export type Combination = number[];

const fieldsOf = ({ discretisation }: Solution, quantity: Quantity): Field[] =>
  quantity === 'displacement' ? [discretisation.displacement] : discretisation.pressures;

const stateOf = ({ state, stateIn }: Solution, cell: number) => stateIn?.(cell) ?? state;

/** For each combination, the integral of its square over each cell. Pressures sum over the networks. */
export function cellSquares(
  { mesh, elastic }: Problem,
  solutions: Solution[],
  quantity: Quantity,
  combinations: Combination[],
): Float64Array[] {
  const fields = solutions.map((solution) => fieldsOf(solution, quantity));
  const order = Math.max(...fields.flat().map(({ element }) => element.order));
  const rule = simplexRule(mesh.dimension, 2 * order + Number(mesh.axisymmetric));
  const { points } = rule;
  const weightsIn = integralWeights(mesh, rule);
  const squares = combinations.map(() => new Float64Array(mesh.cellCount));
  fields[0].forEach(({ element: { components } }, i) => {
    const samplers = solutions.map(({ space }, n) =>
      cellSampler(space, value(fields[n][i]), points),
    );
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      if (quantity === 'pressure' && elastic?.isElastic[cell]) continue;
      const samples = samplers.map((sample, n) => sample(stateOf(solutions[n], cell), cell));
      const weights = weightsIn(cell);
      combinations.forEach((factors, c) => {
        for (let k = 0; k < points.length * components; k++) {
          let sum = 0;
          for (let n = 0; n < factors.length; n++) sum += factors[n] * samples[n][k];
          squares[c][cell] += weights[Math.floor(k / components)] * sum * sum;
        }
      });
    }
  });
  return squares;
}

/** The combination's components, or its pressures by network, at one point. */
export function valuesAt(
  solutions: Solution[],
  quantity: Quantity,
  factors: Combination,
  at: CellPoint,
): number[] {
  const values = solutions.map((solution) =>
    fieldsOf(solution, quantity).flatMap((field) =>
      evaluateAt(solution.space, value(field), stateOf(solution, at.cell), at),
    ),
  );
  return values[0].map((_, k) =>
    factors.reduce((sum, factor, n) => sum + factor * values[n][k], 0),
  );
}
