// The residual estimator Ξ of Badia et al., §5.1 and (5.7), with the time step put back: k becomes τk.
import { grad, summandsOf, times } from '../../../../fem/algebra/index.ts';
import {
  scaleCells,
  addCells,
  mapAllCells,
  mapCells,
  valueIn,
} from '../../../../fem/cell-values.ts';
import { dot } from '../../../../linalg/plain-vectors.ts';
import { div, gradient, strain, value, type Operand } from '../../../../fem/forms.ts';
import { mapped } from '../../../../fem/operands.ts';
import { projected } from '../../../../fem/residual.ts';
import type { Summand } from '../../../../fem/summands.ts';
import { sizesOf } from '../../../../fem/sizes.ts';
import { CellGeometry } from '../../../../mesh/geometry.ts';
import type { Mesh } from '../../../../mesh/mesh.ts';
import type { Estimate } from '../estimate.ts';
import { mobilityTimes } from '../../parts/darcy.ts';
import { energyErrors } from './errors.ts';
import {
  displacementJumps,
  facetSet,
  facetsOf,
  heldDirections,
  pressureJumps,
  residualOn,
  summand,
  total,
  type Solution,
} from './solution.ts';

function diameters(mesh: Mesh): Float64Array {
  const geometry = new CellGeometry(mesh);
  return new Float64Array(mesh.cellCount).map((_, cell) => sizesOf(geometry.moveTo(cell)).h);
}

/** σ = 2μ ε(u) − ξ I, with any initial stress and any part of λ that ξ does not hold. */
function stressOf(solution: Solution): Summand[] {
  const { problem, u, xi, lambda, time } = solution;
  const d = problem.mesh.dimension;
  const isotropic = (scalar: Operand) => mapped(scalar, d * d, (k) => Number(k % (d + 1) === 0));
  return [
    summand(solution, scaleCells(2, problem.mu), strain(u)),
    summand(solution, lambda.rest, isotropic(div(u))),
    summand(solution, -1, isotropic(value(xi))),
    ...projected(problem.mesh, [{ f: problem.initialStress }], u.element.degree, time),
  ];
}

/** Momentum in each cell: (h²/μ) ‖b + div σ‖². */
function momentumSquares(solution: Solution, stress: Summand[], h: Float64Array): Float64Array {
  const { mesh, bodyForce, mu } = solution.problem;
  return residualOn(solution, 'cells', mesh.dimension)
    .add(stress, 'divergence')
    .addData(bodyForce, solution.time, 1)
    .squares()
    .map((square, cell) => (h[cell] ** 2 / valueIn(mu, cell)) * square);
}

/** The jumps of σn, less the given tractions, and of u. A held direction bears any traction. */
function addSolidFacets(solution: Solution, stress: Summand[], squares: Float64Array): void {
  const { problem, time } = solution;
  const { mesh, mu, elastic } = problem;
  const [facets, held, plates] = [
    facetsOf(mesh),
    heldDirections(problem),
    facetSet(problem.plates),
  ];
  const misfits = residualOn(solution, 'facets', mesh.dimension)
    .add(stress, 'normalPart')
    .addData(problem.traction, time, -1)
    .addData(problem.normalLoad, time, 1, ([load], a, _, n) => load * n[a])
    .squares((misfit, facet) => {
      const { cells, normal } = facets[facet];
      if (cells.length === 2) return;
      const pressed = plates.has(facet) ? dot([...misfit], normal) : 0;
      held([...misfit], facet).forEach((borne, a) => (misfit[a] -= borne + pressed * normal[a]));
    });
  const jumps = displacementJumps(solution);
  const onInterface = new Set(elastic?.interface);
  facets.forEach(({ cells, sizes }, facet) => {
    const stiffness = cells.reduce((sum, cell) => sum + valueIn(mu, cell), 0);
    const traction = (sizes.h / stiffness / cells.length) * misfits[facet];
    for (const cell of cells)
      squares[cell] += traction + (onInterface.has(facet) ? 0.5 : 1) * jumps[facet];
  });
}

/** The definition of ξ: div u + (ξ − Σ αᵢ pᵢ)/λ. */
function addDilation(solution: Solution, squares: Float64Array): void {
  const { problem, u, xi, p } = solution;
  const lambda = solution.lambda.inPressure;
  const fluids = problem.networks.map(({ alpha }, i) => {
    const [coefficient] = mapAllCells([alpha, lambda], ([a, modulus]) => [-a / modulus]);
    return summand(solution, coefficient, value(p[i]));
  });
  const compliance = mapCells(lambda, (modulus) => 1 / modulus);
  residualOn(solution, 'cells')
    .add([summand(solution, 1, div(u)), summand(solution, compliance, value(xi)), ...fluids])
    .squares()
    .forEach((square, cell) => {
      const mu = valueIn(problem.mu, cell);
      const modulus = valueIn(lambda, cell) + (problem.elastic?.isElastic[cell] ? 0 : 2 * mu);
      squares[cell] += square / (1 / mu + 1 / modulus);
    });
}

/** −w = k (∇p − fluidWeight) */
function inflowOf(solution: Solution, i: number): Summand[] {
  const { problem, p, time } = solution;
  const network = problem.networks[i];
  const weights = projected(problem.mesh, network.fluidWeight, p[i].element.degree, time);
  const drives = [summand(solution, 1, gradient(p[i])), ...weights];
  return drives.flatMap((drive, n) => {
    const { field } = drive.operand;
    const flow = mobilityTimes(network, n === 0 ? grad(field) : times(-1, field));
    return summandsOf(flow).map((each) => ({ ...drive, ...each }));
  });
}

/** The fluid that a step stores in network i or passes to the others, with div u taken from ξ. */
function uptakeOf(solution: Solution, i: number): Summand[] {
  const { problem, xi, p, lambda, tau, x, previous } = solution;
  const { alpha, storage, transfer } = problem.networks[i];
  const gain = { ...solution, x: x.map((now, dof) => now - previous[dof]) };
  const dilation = (weight: typeof alpha) =>
    mapAllCells([alpha, weight, lambda.inPressure], ([a, b, modulus]) => [(a * b) / modulus])[0];
  return [
    summand(gain, dilation(-1), value(xi)),
    ...problem.networks.flatMap((other, j) => [
      summand(gain, addCells(dilation(other.alpha), i === j ? storage : 0), value(p[j])),
      summand(solution, scaleCells(tau, transfer[j]), value(p[i])),
      summand(solution, scaleCells(-tau, transfer[j]), value(p[j])),
    ]),
  ];
}

/** The mass balance of one network in each cell, and the jumps of its flux and pressure. */
function addFlow(solution: Solution, i: number, h: Float64Array, squares: Float64Array): void {
  const { problem, p, tau, time } = solution;
  const { mesh, elastic } = problem;
  const { k, alpha, storage, source, flux, leakage, pressure } = problem.networks[i];
  const inflow = inflowOf(solution, i);
  residualOn(solution, 'cells')
    .addData(source, time, tau)
    .add(inflow, 'divergence', tau)
    .add(uptakeOf(solution, i), 'value', -1)
    .squares()
    .forEach((square, cell) => {
      const at = (values: typeof k) => valueIn(values, cell);
      const capacity = at(storage) + at(alpha) ** 2 / (2 * at(problem.mu) + at(problem.lambda));
      squares[cell] += square * Math.min(1 / capacity, h[cell] ** 2 / (tau * at(k)));
    });

  const misfit = residualOn(solution, 'facets').add(inflow, 'normalPart').addData(flux, time, 1);
  for (const { coefficient, ...outside } of leakage) {
    misfit.add([summand(solution, coefficient, value(p[i]))], 'value', 1, outside.facets);
    misfit.addData([outside], time, -coefficient);
  }
  const [misfits, jumps, drains] = [
    misfit.squares(),
    pressureJumps(solution, i),
    facetSet(pressure),
  ];
  facetsOf(mesh).forEach(({ cells, sizes }, facet) => {
    const wet = cells.filter((cell) => !elastic?.isElastic[cell]);
    const share = drains.has(facet) ? 0 : misfits[facet] / wet.length ** 2;
    for (const cell of wet)
      squares[cell] += ((tau * sizes.h) / valueIn(k, cell)) * share + jumps[facet];
  });
}

export function estimate(solution: Solution): Estimate {
  const { mesh, networks, exact } = solution.problem;
  const [h, stress] = [diameters(mesh), stressOf(solution)];
  const squares = momentumSquares(solution, stress, h);
  const momentumResidual = Math.sqrt(total(squares));
  addSolidFacets(solution, stress, squares);
  addDilation(solution, squares);
  networks.forEach((_, i) => addFlow(solution, i, h, squares));

  const estimator = Math.sqrt(total(squares));
  const errors = exact?.slopes && energyErrors(solution, exact, exact.slopes.pressures);
  const effectivity = errors && estimator > 0 && { effectivity: errors.energyError / estimator };
  return { squares, figures: { estimator, momentumResidual, ...errors, ...effectivity } };
}
