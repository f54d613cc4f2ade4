// Between the system and its finest level, which has the total pressure and no fluxes.
import type { System } from '../../fem/system.ts';
import { clear } from '../../linalg/vectors.ts';
import { addFluxes, addFluxLoad } from './flow-rows.ts';
import type { FluxGroups } from './flux-groups.ts';
import { displacementOf, fluxOf, pressuresOf } from './form.ts';
import type { StepLevel } from './step-level.ts';

/** For each of the level's unknowns, which of the system's it is, or −1. */
export function systemDofs(system: System, { level }: StepLevel): Int32Array {
  const { form, numbering, held } = level;
  const { dimension: d, vertexCount, cellCount } = form.mesh;
  const { ofVertex, ofBubble, ofCell } = numbering;
  const dofs = new Int32Array(numbering.size).fill(-1);
  const { start } = system.space.range(displacementOf(system));
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let a = 0; a < d; a++) {
      if (!held[ofVertex[vertex] + a]) dofs[ofVertex[vertex] + a] = start + d * vertex + a;
    }
  }
  for (let facet = 0; facet < ofBubble.length; facet++) {
    if (ofBubble[facet] >= 0) dofs[ofBubble[facet]] = start + d * vertexCount + facet;
  }
  pressuresOf(system).forEach((pressure, i) => {
    const first = system.space.range(pressure).start;
    for (let cell = 0; cell < cellCount; cell++) {
      if (form.porous[cell]) dofs[ofCell[cell] + 1 + i] = first + cell;
    }
  });
  return dofs;
}

export class Unfolding {
  private readonly dofs: Int32Array;
  private readonly flows: { groups: FluxGroups; start: number; end: number }[];

  constructor(
    system: System,
    private readonly finest: StepLevel,
    fluxes: (FluxGroups | undefined)[],
  ) {
    this.dofs = systemDofs(system, finest);
    this.flows = fluxes.flatMap((groups, i) =>
      groups ? [{ groups, ...system.space.range(fluxOf(system, pressuresOf(system)[i])!) }] : [],
    );
  }

  /** The level's load, for the system's load b. */
  unfoldLoad(b: Float64Array, load: Float64Array): void {
    const { dofs } = this;
    clear(load);
    for (let row = 0; row < dofs.length; row++) if (dofs[row] >= 0) load[row] = b[dofs[row]];
    for (const { groups, start, end } of this.flows)
      addFluxLoad(groups, b.subarray(start, end), load);
  }

  /** Adds to x the system's solution for b, given the level's. */
  addSolution(b: Float64Array, solution: Float64Array, x: Float64Array): void {
    const { dofs } = this;
    for (let row = 0; row < dofs.length; row++) if (dofs[row] >= 0) x[dofs[row]] += solution[row];
    for (const { groups, start, end } of this.flows) {
      const [f, w] = [b.subarray(start, end), x.subarray(start, end)];
      addFluxes(groups, f, this.finest.tau, solution, w);
    }
  }

  /**
   * The level's solution misses q = α·p − λ₁ div u by a residual r, which the system sees λ₁/μ
   * times magnified. This adds to b the load that makes up for it: r λ₁/|T| times the column of q.
   */
  addSlack(solution: Float64Array, b: Float64Array): void {
    const { dofs } = this;
    const { level, blocks } = this.finest;
    const { rowStart, columnIndex, values } = level.matrix;
    const width = 1 + level.form.flows.length;
    for (let row = level.numbering.firstCell, at = 0; row < dofs.length; row += width) {
      let sum = 0;
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++)
        sum += values[k] * solution[columnIndex[k]];
      for (let j = 0; j < width; j++) sum += blocks[at + j] * solution[row + j];
      const shift = -sum / blocks[at];
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
        if (values[k] !== 0) b[dofs[columnIndex[k]]] += values[k] * shift;
      }
      for (let j = 1; j < width; j++)
        if (dofs[row + j] >= 0) b[dofs[row + j]] += blocks[at + j] * shift;
      at += width * width;
    }
  }
}
