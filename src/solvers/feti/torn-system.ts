import type { System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { SubdomainFactors } from '../../linalg/direct/subdomains.ts';
import type { LinearOperator } from '../../linalg/sparse-operator.ts';
import { multiplySparse } from '../../linalg/sparse.ts';
import { indexRange } from '../../mesh/mesh.ts';
import { refusal } from '../../refusals/errors.ts';
import { DIRECT } from '../remedies.ts';
import type { SolverHints } from '../solver.ts';
import { Floating } from './floating.ts';
import { heldSolves } from './held-solves.ts';
import { restrain } from '../../fem/rigid-motions.ts';
import { gapOf, spread, tear, vectorsOn, type Subdomain } from './tear.ts';

/** Just enough unknowns to stop the free rigid motions. */
const pins = ({ kernel, dofs }: Subdomain) => restrain(kernel, indexRange(dofs.length)).pivots;

/** Each copy's share of an unknown: on the interface its part of the stiffness, elsewhere 1. */
function sharesOf(subdomains: Subdomain[], size: number): Float64Array[] {
  const total = new Float64Array(size);
  const shares = subdomains.map(({ matrix: { rows, rowStart, columnIndex, values }, links }) => {
    const own = new Float64Array(rows).fill(1);
    for (const { at, row } of links)
      total[row] += own[at] = values[columnIndex.indexOf(at, rowStart[at])];
    return own;
  });
  subdomains.forEach(({ links }, n) =>
    links.forEach(({ at, row }) => (shares[n][at] /= total[row])),
  );
  return shares;
}

/**
 * K x = b − Hᵀ Λ in each subdomain, where the forces Λ must close the gap Σ H x. As an operator it is
 * F = Σ H K⁻¹ Hᵀ, by which the gap shrinks with Λ.
 */
export class TornSystem implements LinearOperator {
  readonly size: number;
  readonly subdomains: Subdomain[];
  readonly floating: Floating;
  readonly factors: SubdomainFactors;
  readonly shares: Float64Array[];
  private readonly loads: Float64Array[];
  private readonly states: Float64Array[];
  private readonly defects: Float64Array[];
  private readonly gap: Float64Array;

  constructor(system: System, sides: NonNullable<SolverHints['tear']>, arena: Arena) {
    const { subdomains, size } = tear(system, sides);
    const ifSingular = refusal(
      'solver.type',
      'One region has no unique solution alone, as when its parts are hinged.',
      { code: 'singular-region', remedy: DIRECT },
    );
    [this.subdomains, this.size] = [subdomains, size];
    this.factors = heldSolves(subdomains, pins, ifSingular, arena);
    this.floating = new Floating(subdomains, size);
    this.shares = sharesOf(subdomains, size);
    [this.loads, this.states, this.defects] = [0, 1, 2].map(() => vectorsOn(subdomains));
    this.gap = new Float64Array(size);
  }

  addProduct(multiplier: Float64Array, y: Float64Array, factor = 1): void {
    const { subdomains, states, gap } = this;
    for (const state of states) state.fill(0);
    spread(subdomains, factor, multiplier, states);
    this.factors.solve(states);
    gapOf(subdomains, states, gap);
    this.floating.project(gap);
    gap.forEach((entry, row) => (y[row] += entry));
  }

  /** Divides the system's right-hand side among the subdomains. */
  load(b: Float64Array): void {
    this.subdomains.forEach(({ dofs }, n) =>
      dofs.forEach((dof, at) => (this.loads[n][at] = this.shares[n][at] * b[dof])),
    );
  }

  /**
   * Solves each subdomain under its load and Λ, which it first balances, with one step of refinement.
   * Writes the gap that is left, and the system's x with the two sides of the interface averaged.
   */
  respond(multiplier: Float64Array, gap: Float64Array, x: Float64Array): void {
    const { subdomains, loads, states, defects, shares } = this;
    this.floating.balance(multiplier, loads);
    for (const state of states) state.fill(0);
    for (const isRefinement of [false, true]) {
      subdomains.forEach(({ matrix }, n) => {
        if (isRefinement) multiplySparse(matrix, states[n], defects[n]);
        else defects[n].fill(0);
        loads[n].forEach((load, at) => (defects[n][at] = load - defects[n][at]));
      });
      spread(subdomains, -1, multiplier, defects);
      this.factors.solve(defects);
      defects.forEach((change, n) => change.forEach((entry, at) => (states[n][at] += entry)));
    }
    gapOf(subdomains, states, gap);
    this.floating.project(gap, states);
    x.fill(0);
    subdomains.forEach(({ dofs }, n) =>
      dofs.forEach((dof, at) => (x[dof] += shares[n][at] * states[n][at])),
    );
  }
}
