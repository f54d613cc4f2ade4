// The rows of the vertices, the bubbles and the total pressures.
import { scratch } from '../team';
import { accumulate, Coefficients, Ints, invert, Reals } from './arrays';
import { Level } from './level';
import { describeRing, FIRST_BUBBLE, FUNCTIONS } from './revolved';
import { Rows } from './rows';
import { describeCell } from './solid-cell';
import { Entries } from './solid-entries';
import { turn, Unknowns } from './unknowns';

/**
 * In units of |T|/μ, about the compliance of a regular tetrahedron's vertices. Those on a thin stiff
 * layer have less one by one, but a line moves them together.
 */
const LEAST_COMPLIANCE = 0.15;

/** Counts each vertex's neighbours and couplings. `marks` starts as zeros. */
export function countVertexRows(
  unknowns: Unknowns,
  neighbourStart: Ints,
  couplingStart: Ints,
  marks: Ints,
): void {
  const grid = unknowns.grid;
  for (let v = 0; v < grid.vertexCount; v++) {
    let neighbours = 0;
    let couplings = grid.starStart[v + 1] - grid.starStart[v];
    for (let k = grid.starStart[v]; k < grid.starStart[v + 1]; k++) {
      for (let i = 0, side = grid.stars[k] & ~3; i <= grid.dimension; i++, side++) {
        const column = grid.dimension * grid.corners[side];
        neighbours += i32(marks[column] != ~v);
        marks[column] = ~v;
        const bubble = unknowns.bubbles[grid.facets[side]];
        if (bubble < 0) continue;
        couplings += i32(marks[bubble] != ~v);
        marks[bubble] = ~v;
      }
    }
    neighbourStart[v + 1] = max(1, neighbours);
    couplingStart[v + 1] = couplings;
  }
  accumulate(neighbourStart, grid.vertexCount);
  accumulate(couplingStart, grid.vertexCount);
}

/** `places` holds where each column was last stored, or something smaller. */
function vertexRows(unknowns: Unknowns, level: Level, v: i32, cells: Reals, places: Ints): void {
  const grid = unknowns.grid;
  const d = grid.dimension;
  const firstBlock = level.neighbourStart[v];
  const firstCoupling = level.couplingStart[v];
  let blocks = firstBlock + 1;
  let couplings = firstCoupling;
  level.neighbours[firstBlock] = d * v;
  places[d * v] = firstBlock;
  for (let k = grid.starStart[v]; k < grid.starStart[v + 1]; k++) {
    const corner = grid.stars[k];
    const numbers = Entries.numbersOf(grid, cells, corner);
    for (let side = corner & ~3, last = side + d; side <= last; side++) {
      const column = d * grid.corners[side];
      if (places[column] < firstBlock) level.neighbours[(places[column] = blocks++)] = column;
      Entries.addVertexBlock(
        grid,
        corner,
        side,
        numbers,
        level.blocks.from(d * d * places[column]),
      );
      const bubble = unknowns.bubbles[grid.facets[side]];
      if (bubble < 0 || places[bubble] >= firstCoupling) continue;
      const isSecond = grid.sides[2 * grid.facets[side]] != side;
      const place = corner == side ? d + i32(isSecond) : (corner & 3) - i32(corner > side);
      const row = level.bubbleValues.from((bubble - level.firstBubble) * Rows.bubbleLength(d));
      level.couplings[couplings] = changetype<i32>(row.from(d * place));
      level.couplingColumns[(places[bubble] = couplings++)] = bubble;
    }
    const row = level.dilationValues.from((corner >> 2) * Rows.dilationLength(d));
    level.couplings[couplings] = changetype<i32>(row.from(d * (corner & 3)));
    level.couplingColumns[couplings++] = unknowns.totalPressure(corner >> 2);
  }

  const isTurned = unknowns.frameOf[v] >= 0;
  for (let k = firstBlock; k < blocks; k++) {
    const other = level.neighbours[k] / d;
    const block = level.blocks.from(d * d * k);
    for (let a = 0; isTurned && a < d; a++) turn(unknowns, v, block.from(d * a), 1);
    for (let a = 0; unknowns.frameOf[other] >= 0 && a < d; a++)
      turn(unknowns, other, block.from(a), d);
  }
  const inverse = level.vertexInverses.from(d * d * v);
  for (let k = 0; k < d * d; k++) inverse[k] = level.blocks[d * d * firstBlock + k];
  invert(inverse, d, changetype<Reals>(scratch));
}

/** Both cells list the facet's vertices in the same order. */
function bubbleRow(unknowns: Unknowns, level: Level, facet: i32, cells: Reals): void {
  const grid = unknowns.grid;
  const d = grid.dimension;
  const row = unknowns.bubbles[facet];
  const columns = level.bubbleColumns.from((row - level.firstBubble) * Rows.bubbleWidth(d));
  const values = level.bubbleValues.from((row - level.firstBubble) * Rows.bubbleLength(d));
  const others = columns.from(d + 2);
  const entries = values.from(d * (d + 2));
  for (let k = 0; k < 2 * d + 2; k++) others[k] = row;
  let diagonal = 0.0;
  for (let s = 0; s < 2; s++) {
    const side = grid.sides[2 * facet + s];
    if (side < 0) {
      columns[d + 1] = columns[d];
      break;
    }
    const numbers = Entries.numbersOf(grid, cells, side);
    const block = numbers.from(
      grid.isAxisymmetric
        ? FUNCTIONS * (FIRST_BUBBLE + (side & 3)) + FIRST_BUBBLE
        : 2 + 4 * (side & 3),
    );
    for (let i = 0, n = 0, corner = side & ~3; i <= d; i++, corner++) {
      const place = corner == side ? d + s : n++;
      columns[place] = d * grid.corners[corner];
      Entries.addCoupling(grid, corner, side, numbers, values.from(d * place));
      const bubble = unknowns.bubbles[grid.facets[corner]];
      if (corner == side || bubble < 0) continue;
      others[d * s + place] = bubble;
      entries[d * s + place] = block[i];
    }
    diagonal += block[side & 3];
    others[2 * d + s] = unknowns.totalPressure(side >> 2);
    entries[2 * d + s] = -grid.sign(side) * grid.circle(side);
  }
  entries[2 * d + 2] = 1 / diagonal;
  for (let k = 0; k < d + 2; k++) {
    if (unknowns.frameOf[columns[k] / d] >= 0)
      turn(unknowns, columns[k] / d, values.from(d * k), 1);
  }
}

function dilationRow(unknowns: Unknowns, level: Level, cell: i32, mu: f64): void {
  const grid = unknowns.grid;
  const d = grid.dimension;
  const columns = level.dilationColumns.from(cell * (2 * d + 2));
  const values = level.dilationValues.from(cell * Rows.dilationLength(d));
  const compliances = level.compliances.from(4 * cell);
  for (let i = 0, side = 4 * cell; i <= d; i++, side++) {
    const v = grid.corners[side];
    const entries = values.from(d * i);
    const own = level.blocks.from(d * d * level.neighbourStart[v]);
    columns[i] = d * v;
    Entries.writeDilations(grid, side, entries);
    if (unknowns.frameOf[v] >= 0) turn(unknowns, v, entries, 1);
    for (let a = 0; a < d; a++) {
      if (entries[a] != 0) compliances[3] += (entries[a] * entries[a]) / own[a * (d + 1)];
    }
    const bubble = unknowns.bubbles[grid.facets[side]];
    columns[d + 1 + i] = bubble < 0 ? unknowns.totalPressure(cell) : bubble;
    if (bubble < 0) continue;
    const inverse = level.bubbleValues[(bubble - level.firstBubble + 1) * Rows.bubbleLength(d) - 1];
    const outflow = grid.sign(side) * grid.circle(side);
    values[d * (d + 1) + i] = -outflow;
    values[(d + 1) * (d + 1) + i] = outflow * inverse;
    compliances[2] += outflow * outflow * inverse;
  }
  compliances[3] = max(compliances[3], (LEAST_COMPLIANCE * compliances[0]) / mu);
}

/**
 * `moduli` are 2μ and λ, and `rule` is for `describeRing`. `cells` is room for CELL or RING numbers a
 * cell, and `marks` is left from counting.
 */
export function assembleSolid(
  unknowns: Unknowns,
  level: Level,
  moduli: Coefficients,
  isReduced: bool,
  isDiagonal: bool,
  rule: Reals,
  cells: Reals,
  marks: Ints,
): void {
  const grid = unknowns.grid;
  for (let cell = 0; cell < grid.cellCount; cell++) {
    const mu = moduli.of(0, grid.cellOrder[cell]) / 2;
    const lambda = moduli.of(1, grid.cellOrder[cell]);
    const out = Entries.numbersOf(grid, cells, 4 * cell);
    const unfolded = grid.isAxisymmetric
      ? describeRing(grid, cell, mu, lambda, isReduced, isDiagonal, rule, out)
      : describeCell(grid, cell, mu, lambda, isReduced, isDiagonal, out);
    level.compliances[4 * cell] = grid.volume(cell);
    level.compliances[4 * cell + 1] = grid.volume(cell) / unfolded;
  }
  for (let v = 0; v < grid.vertexCount; v++) vertexRows(unknowns, level, v, cells, marks);
  for (let facet = 0; facet < grid.facetCount; facet++) {
    if (unknowns.bubbles[facet] >= 0) bubbleRow(unknowns, level, facet, cells);
  }
  for (let cell = 0; cell < grid.cellCount; cell++)
    dilationRow(unknowns, level, cell, moduli.of(0, grid.cellOrder[cell]) / 2);
}
