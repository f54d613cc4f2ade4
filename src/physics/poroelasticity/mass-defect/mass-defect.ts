// What each cell's fluid balance lacks over one step:
//   Δ∫ (storage p + α div u) + ∫ dt (∮ w·n + ∫ Σⱼ transferᵢⱼ (pᵢ − pⱼ) − ∫ source).
// It is integrated from the computed functions and the problem's data, never from the solver's matrix.
import { valueIn, type CellValues } from '../../../fem/cell-values.ts';
import { sampleCells, sampleMeans } from '../../../fem/evaluate.ts';
import { div, value, type Operand } from '../../../fem/forms.ts';
import { dataDegree } from '../../../fem/functionals.ts';
import { forEachCellSample, forEachMean } from '../../../fem/point-function.ts';
import { simplexRule } from '../../../fem/quadrature.ts';
import type { Space } from '../../../fem/space.ts';
import { polygonMeans } from '../../../fem/virtual/blocks.ts';
import { onePerPolygon } from '../../../fem/virtual/functions.ts';
import { boxSides, CellGeometry } from '../../../mesh/geometry.ts';
import { indexRange } from '../../../mesh/mesh.ts';
import type { Problem } from '../problem.ts';
import type { Discretisation } from '../schemes/scheme.ts';
import { FacetFlows } from './facet-flows.ts';
import { Ledger } from './ledger.ts';
import type { LoggedSolve } from './step-log.ts';
import { cellsAtVertices, entitiesAt } from '../../../mesh/sites.ts';

export interface MassDefect {
  /**
   * Per volume of the cell or its polygon, over the network's turnover per volume of all porous cells.
   * It is positive where fluid appears. Each cell has that of its worst network.
   */
  cells: Float64Array;
  /** Σ |defect| / turnover, of the worst network. It is at most 1. */
  total: number;
}

/**
 * The cells or polygons whose outflow no single value per facet gives: those beside a drain inside the
 * mesh, and without a flux unknown those beside a reservoir, or a pressure at points.
 */
function cellsAtDrains({ mesh, networks }: Problem, { fluxes }: Discretisation): Set<number> {
  const corners = mesh.dimension + 1;
  const cells = networks.flatMap(({ pressure }) =>
    pressure.flatMap(({ facets, sites, reservoir }) => {
      const isUnknown = reservoir && fluxes.length === 0;
      const sides = [...facets].map((facet) => [
        ...mesh.facetSides.subarray(2 * facet, 2 * facet + 2),
      ]);
      const open = sides.filter(([, second]) => isUnknown || second >= 0).flat();
      return [
        ...open.flatMap((side) => (side < 0 ? [] : Math.floor(side / corners))),
        ...cellsAtVertices(mesh, entitiesAt(mesh, sites, 0)).flatMap((star) =>
          star.map(({ cell }) => cell),
        ),
      ];
    }),
  );
  return new Set(cells.map((cell) => mesh.polygonOf?.[cell] ?? cell));
}

class Audit {
  /** Zero in the cells that are not audited. */
  readonly measures: Float64Array;
  readonly accountOf: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly discretisation: Discretisation,
    private readonly space: Space,
  ) {
    const { mesh, elastic } = problem;
    const geometry = new CellGeometry(mesh);
    const drained = cellsAtDrains(problem, discretisation);
    this.accountOf = indexRange(mesh.cellCount).map((cell) =>
      elastic?.isElastic[cell] || drained.has(mesh.polygonOf?.[cell] ?? cell)
        ? -1
        : (mesh.polygonOf?.[cell] ?? cell),
    );
    this.measures = Float64Array.from(this.accountOf, (account, cell) =>
      account < 0 ? 0 : geometry.moveTo(cell).volume,
    );
  }

  private integrals(operand: Operand, x: Float64Array): Float64Array {
    const { dimension, axisymmetric } = this.space.mesh;
    const rule = simplexRule(dimension, operand.degree + Number(axisymmetric));
    return sampleMeans(this.space, operand, x, rule).map((mean, n) => mean * this.measures[n]);
  }

  /** A polygon is of one material, the mean of its triangles'. */
  private material(values: CellValues): (cell: number) => number {
    const { mesh } = this.problem;
    const means = mesh.polygonOf ? polygonMeans(mesh, values) : values;
    return (cell) => valueIn(means, mesh.polygonOf?.[cell] ?? cell);
  }

  private addSources(ledger: Ledger, i: number, time: number, duration: number): void {
    const { mesh, networks } = this.problem;
    // By the rule of the loads, so that the error of quadrature does not count as a defect.
    const rule = simplexRule(mesh.dimension, dataDegree(this.discretisation.pressures[i]));
    for (const { cells, f } of networks[i].source) {
      forEachMean(mesh, cells, rule, f, time, (cell, [rate]) =>
        ledger.add(cell, -duration * this.measures[cell] * rate),
      );
    }
    for (const { point, f } of networks[i].pointSources) {
      const sites = mesh.polygonOf ? onePerPolygon(mesh, point) : point;
      for (const { cell, barycentric } of sites) {
        forEachCellSample(mesh, Int32Array.of(cell), [barycentric], f, time, (_, [rate]) =>
          ledger.add(cell, (-duration * rate) / sites.length),
        );
      }
    }
  }

  private addTransfer(ledger: Ledger, i: number, x: Float64Array, duration: number): void {
    const { pressures } = this.discretisation;
    this.problem.networks[i].transfer.forEach((rates, j) => {
      if (j === i || rates === 0) return;
      const [own, other] = [i, j].map((n) => this.integrals(value(pressures[n]), x));
      const rate = this.material(rates);
      ledger.addInCells((cell) => duration * rate(cell) * (own[cell] - other[cell]));
    });
  }

  ledgerOf(i: number, solves: LoggedSolve[]): Ledger {
    const { problem, discretisation, space } = this;
    const network = problem.networks[i];
    const ledger = new Ledger(problem.mesh, this.accountOf);
    const facets = new FacetFlows(space, discretisation, network, i);
    const [storage, alpha] = [this.material(network.storage), this.material(network.alpha)];
    for (const { tau, oldFlow, times, old, start, end } of solves) {
      const change = end.map((entry, dof) => entry - start[dof]);
      const p = this.integrals(value(discretisation.pressures[i]), change);
      const dilation = this.integrals(div(discretisation.displacement), change);
      ledger.addInCells((cell) => storage(cell) * p[cell]);
      ledger.addInCells((cell) => alpha(cell) * dilation[cell]);
      ledger.addOnFacets(facets.displaced(change));
      const addFlow = (x: Float64Array, weight: number) => {
        for (const time of times)
          ledger.addOnFacets(facets.passed(x, time, tau), weight / times.length);
        this.addTransfer(ledger, i, x, weight * tau);
      };
      addFlow(end, 1);
      if (oldFlow > 0) addFlow(old, oldFlow);
      for (const time of times)
        this.addSources(ledger, i, time, ((1 + oldFlow) * tau) / times.length);
    }
    return ledger;
  }

  /**
   * ∫ (storage + α²/(λ + 2μ)) |p| + α |u|/L, for a body of diameter L: the fluid that this state holds
   * or displaces. At rest, where every term of the balance is rounding, it keeps the scale finite.
   */
  held(i: number, x: Float64Array): number {
    const { mesh, mu, lambda, networks } = this.problem;
    const { pressures, displacement } = this.discretisation;
    const [p, u] = [pressures[i], displacement].map((f) => sampleCells(this.space, value(f), x));
    const [d, diameter] = [mesh.dimension, Math.hypot(...boxSides(mesh))];
    return this.measures.reduce((sum, measure, cell) => {
      const [alpha, storage] = [
        valueIn(networks[i].alpha, cell),
        valueIn(networks[i].storage, cell),
      ];
      const capacity = storage + alpha ** 2 / (valueIn(lambda, cell) + 2 * valueIn(mu, cell));
      const shift = Math.hypot(...u.subarray(d * cell, d * cell + d));
      return sum + measure * (capacity * Math.abs(p[cell]) + (alpha * shift) / diameter);
    }, 0);
  }
}

/** A network's turnover is the sum of the magnitudes of all terms in all cells, plus the fluid held. */
export function massDefect(
  problem: Problem,
  discretisation: Discretisation,
  space: Space,
  solves: LoggedSolve[],
): MassDefect {
  const audit = new Audit(problem, discretisation, space);
  const { measures, accountOf } = audit;
  const sizes = new Ledger(problem.mesh, accountOf);
  sizes.addInCells((cell) => measures[cell]);
  const result = { cells: new Float64Array(measures.length), total: 0 };
  for (const i of problem.networks.keys()) {
    const { net, gross } = audit.ledgerOf(i, solves);
    const turnover = gross + audit.held(i, solves.at(-1)!.end);
    if (turnover === 0) continue;
    const total = net.reduce((sum, defect) => sum + Math.abs(defect), 0) / turnover;
    result.total = Math.max(result.total, total);
    accountOf.forEach((account, cell) => {
      const share = account < 0 ? 0 : net[account] / turnover / (sizes.net[account] / sizes.gross);
      if (Math.abs(share) > Math.abs(result.cells[cell])) result.cells[cell] = share;
    });
  }
  return result;
}
