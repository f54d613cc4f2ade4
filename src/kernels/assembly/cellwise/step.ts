// What a level needs for one length of step: each cell's block on its pressures, and the pivots.
import { scratch } from '../team';
import { Coefficients, Ints, invert, Reals } from './arrays';
import { expandRow, Level } from './level';
import { Rows } from './rows';

/** See solvers/cellwise/step-level.ts. */
@unmanaged
export class Step {
  level: Level;
  /** τ, and how many times the compliance of a cell's vertices counts. */
  numbers: Reals;
  cellBlocks: Reals;
  cellInverses: Reals;
  /** For each trace, how far a unit of residual moves it and the pressures of its two cells. */
  traceSteps: Reals;
  chunkCount: i32;
  chunkStarts: Ints;
  colours: i32;
  colourStart: Ints;
  chunks: Ints;

  @inline get tau(): f64 {
    return this.numbers[0];
  }

  /** What the vertices add to the pivot of a total pressure. */
  @inline relief(cell: i32): f64 {
    return this.numbers[1] * this.level.compliances[4 * cell + 3];
  }
}

/** −|T| (q − α·p)²/λ₁ − |T| pᵀC p. `given` lists each α, and then C by rows. */
function fillBlock(
  level: Level,
  cell: i32,
  given: Coefficients,
  original: i32,
  isPorous: bool,
  block: Reals,
): void {
  const n = level.networks;
  const volume = level.compliances[4 * cell];
  const compliance = level.compliances[4 * cell + 1];
  block[0] = -compliance;
  for (let i = 0; i < n; i++) {
    const coupling = isPorous ? compliance * given.of(i, original) : 0;
    const row = block.from((i + 1) * (n + 1));
    row[0] = block[i + 1] = coupling;
    for (let j = 0; j < n; j++) {
      const stored = isPorous ? volume * given.of(n + i * n + j, original) : 0;
      row[j + 1] = -coupling * given.of(j, original) - stored;
    }
  }
}

/** `porous` and `given` are by the mesh's cells. */
export function prepareStep(step: Step, given: Coefficients, cellOrder: Ints, porous: Ints): void {
  const level = step.level;
  const width = level.networks + 1;
  const tau = step.tau;
  for (let cell = 0, count = level.cellCount; cell < count; cell++) {
    const block = step.cellBlocks.from(cell * width * width);
    const inverse = step.cellInverses.from(cell * width * width);
    fillBlock(level, cell, given, cellOrder[cell], porous[cellOrder[cell]] != 0, block);
    for (let k = 0; k < width * width; k++) inverse[k] = block[k];
    inverse[0] -= level.compliances[4 * cell + 2] + step.relief(cell);
    for (let i = 1; i < width; i++)
      inverse[i * (width + 1)] += tau * level.flowDiagonal[level.flowRow(cell, i - 1)];
    invert(inverse, width, changetype<Reals>(scratch));
  }
  for (let flow = 0; flow < level.firstCell - level.firstTrace; flow++) {
    const steps = step.traceSteps.from(3 * flow);
    let pivot = level.flowDiagonal[flow];
    for (let s = 0, k = level.flowStart[flow]; s < 2; s++, k++) {
      const offset = level.flowColumns[k] - level.firstCell;
      const cell = offset / width;
      const i = offset - cell * width;
      const own =
        tau * level.flowDiagonal[level.flowRow(cell, i - 1)] + step.cellBlocks[offset * width + i];
      steps[1 + s] = (-tau * level.flowValues[k]) / own;
      pivot += steps[1 + s] * level.flowValues[k];
    }
    steps[0] = 1 / pivot;
    steps[1] *= steps[0];
    steps[2] *= steps[0];
  }
}

/** As `expandRow`, for the whole row at this length of step. A column may come more than once. */
export function expandStepRow(step: Step, row: i32, columns: Ints, values: Reals): i32 {
  const level = step.level;
  const width = level.networks + 1;
  const local = (row - level.firstCell) % width;
  let count = expandRow(level, row, columns, values);
  if (row < level.firstCell ? row >= level.firstTrace : local > 0) {
    for (let k = 0; k < count; k++) values[k] *= step.tau;
  }
  for (let j = 0; row >= level.firstCell && j < width; j++) {
    columns[count] = row - local + j;
    values[count++] = step.cellBlocks[(row - level.firstCell) * width + j];
  }
  return count;
}

/** The roots of the diagonal, which for q is that of its Schur complement, and their reciprocals. */
export function scaleUnknowns(step: Step, scales: Reals, weights: Reals): void {
  const level = step.level;
  const d = level.dimension;
  const width = level.networks + 1;
  let row = 0;
  for (let v = 0; row < level.firstBubble; v++) {
    for (let a = 0; a < d; a++)
      scales[row++] = level.blocks[d * d * level.neighbourStart[v] + a * (d + 1)];
  }
  for (let n = 1; row < level.firstTrace; n++)
    scales[row++] = 1 / level.bubbleValues[n * Rows.bubbleLength(d) - 1];
  let flow = 0;
  while (row < level.firstCell) scales[row++] = -step.tau * level.flowDiagonal[flow++];
  for (let cell = 0; row < level.size; cell++) {
    const block = step.cellBlocks.from(cell * width * width);
    scales[row++] = level.compliances[4 * cell + 2] + level.compliances[4 * cell + 3] - block[0];
    for (let i = 1; i < width; i++)
      scales[row++] = -step.tau * level.flowDiagonal[flow++] - block[i * (width + 1)];
  }
  for (row = 0; row < level.size; row++) {
    scales[row] = sqrt(scales[row]);
    weights[row] = scales[row] > 0 ? 1 / scales[row] : 0;
  }
}

/** load = b(dofs), and zero where there is none. */
export function gatherLoad(size: i32, dofs: Ints, b: Reals, load: Reals): void {
  for (let row = 0; row < size; row++) load[row] = dofs[row] >= 0 ? b[dofs[row]] : 0;
}

/** x(dofs) += solution */
export function scatterSolution(size: i32, dofs: Ints, solution: Reals, x: Reals): void {
  for (let row = 0; row < size; row++) if (dofs[row] >= 0) x[dofs[row]] += solution[row];
}

/** As `addSlack`, for one cell. */
function addCellSlack(step: Step, cell: i32, dofs: Ints, solution: Reals, b: Reals): void {
  const level = step.level;
  const d = level.dimension;
  const width = level.networks + 1;
  const row = level.firstCell + cell * width;
  const columns = level.dilationColumns.from(cell * (2 * d + 2));
  const values = level.dilationValues.from(cell * Rows.dilationLength(d));
  const block = step.cellBlocks.from(cell * width * width);
  let sum = Rows.dilation(d, columns, values, solution);
  for (let j = 0; j < width; j++) sum += block[j] * solution[row + j];
  const shift = sum / level.compliances[4 * cell + 1];
  for (let k = 0, entry = 0; k < 2 * d + 2; k++) {
    for (let own = dofs.from(columns[k]), a = 0; a < (k <= d ? d : 1); a++, entry++)
      if (own[a] >= 0) b[own[a]] += values[entry] * shift;
  }
  for (let j = 1; j < width; j++) if (dofs[row + j] >= 0) b[dofs[row + j]] += block[j] * shift;
}

/** For each residual r of a total pressure's equation, adds r λ₁/|T| times its column to b(dofs). */
export function addSlack(step: Step, dofs: Ints, solution: Reals, b: Reals): void {
  for (let cell = 0, count = step.level.cellCount; cell < count; cell++)
    addCellSlack(step, cell, dofs, solution, b);
}
