// The error that the estimator bounds: the norm (4.2) of Badia et al., with ∇p weighted by √(τk).
import { scaleCells, valueIn, type CellValues } from '../../../../fem/cell-values.ts';
import { gradient, strain, value } from '../../../../fem/forms.ts';
import type { PointFunction } from '../../../../fem/point-function.ts';
import { supportedCells } from '../../../../fem/support.ts';
import type { ExactSolution } from '../../problem.ts';
import {
  displacementJumps,
  pressureJumps,
  residualOn,
  summand,
  total,
  type Solution,
} from './solution.ts';

const weighted = (squares: Float64Array, weightIn: (cell: number) => number) =>
  total(squares.map((square, cell) => weightIn(cell) * square));

export function energyErrors(solution: Solution, exact: ExactSolution, slopes: PointFunction[]) {
  const { problem, u, xi, p, tau, time } = solution;
  const { mesh, mu, networks } = problem;
  const lambda = solution.lambda.inPressure;
  const d = mesh.dimension;
  const exactGradient = [{ f: exact.displacementGradient }];
  const by = (values: CellValues) => (cell: number) => valueIn(values, cell);

  const strains = residualOn(solution, 'cells', d * d)
    .add([summand(solution, 1, strain(u))])
    .addData(exactGradient, time, -0.5, (g, k) => g[k] + g[(k % d) * d + Math.floor(k / d)]);
  const displacement =
    2 * (weighted(strains.squares(), by(mu)) + total(displacementJumps(solution)));

  // First the error of ξ − Σ αᵢ pᵢ, which is −λ div u, and then that of ξ.
  const fluidPart = networks.map(({ alpha }, i) => summand(solution, alpha, value(p[i])));
  const trace = (g: Float64Array) => g.reduce((sum, v, k) => (k % (d + 1) ? sum : sum + v), 0);
  const xiError = residualOn(solution, 'cells')
    .add([summand(solution, 1, value(xi))])
    .add(fluidPart, 'value', -1)
    .addData(exactGradient, time, 1, (g, _, cell) => valueIn(lambda, cell) * trace(g));
  const dilation = weighted(xiError.squares(), (cell) => 1 / valueIn(lambda, cell));
  xiError.add(fluidPart);
  networks.forEach(({ alpha }, i) =>
    xiError.addData(
      [{ f: exact.pressures[i], cells: supportedCells(mesh, p[i]) }],
      time,
      -1,
      ([given], _, cell) => valueIn(alpha, cell) * given,
    ),
  );
  const totalPressure = weighted(xiError.squares(), (cell) => 1 / valueIn(mu, cell));

  const pressure = networks.reduce((sum, { k, storage }, i) => {
    const cells = supportedCells(mesh, p[i]);
    const errorOf = (operator: typeof value, f: PointFunction) =>
      residualOn(solution, 'cells', f.components)
        .add([summand(solution, 1, operator(p[i]))])
        .addData([{ f, cells }], time, -1)
        .squares();
    const stored = weighted(errorOf(value, exact.pressures[i]), by(storage));
    const conducted = weighted(errorOf(gradient, slopes[i]), by(scaleCells(tau, k)));
    return sum + stored + conducted + total(pressureJumps(solution, i));
  }, 0);

  return {
    energyError: Math.sqrt(displacement + totalPressure / 2 + dilation + pressure),
    energyErrorOfU: Math.sqrt(displacement),
    energyErrorOfP: Math.sqrt(pressure),
    energyErrorOfXi: Math.sqrt(totalPressure),
  };
}
