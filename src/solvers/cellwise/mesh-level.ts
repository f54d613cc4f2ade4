// All of a level that does not depend on the length of the step.
import type { Arena } from '../../kernels/heap.ts';
import type { Lists } from '../../linalg/lists.ts';
import { colourChunks } from '../../linalg/schedule.ts';
import { fluxesOf } from './fluxes.ts';
import type { LevelForm } from './form.ts';
import { gridOf, type Grid } from './grid.ts';
import { call, coefficients, withRecord } from './records.ts';
import { unknownsOf, type Unknowns } from './unknowns.ts';
import { simplexRule } from '../../fem/quadrature.ts';
import { AXISYMMETRIC_DEGREE } from '../../fem/term-integrals.ts';

export interface MeshLevel {
  form: LevelForm;
  grid: Grid;
  unknowns: Unknowns;
  /** The record of its rows; see kernels/assembly/cellwise/level.ts. */
  rows: Int32Array;
  /** The chunks that can be swept at once. */
  schedule: Lists;
  /** For each network. Only the finest level keeps them, to recover the fluxes. */
  fluxes: Int32Array[];
}

/** `CELL` and `RING` in kernels/assembly/cellwise/solid-entries.ts. */
const [CELL_NUMBERS, RING_NUMBERS] = [18, 90];

/** That by which the system integrates the stiffness around an axis. */
function ringRule({ bubbles }: LevelForm, arena: Arena): Float64Array {
  const { points, weights } = simplexRule(2, (bubbles === 'none' ? 0 : 2) + AXISYMMETRIC_DEGREE);
  return arena.copyOfF64([points.length, ...points.flatMap((point, q) => [...point, weights[q]])]);
}

function allocateRows(grid: Grid, unknowns: Unknowns, marks: Int32Array, arena: Arena) {
  const { dimension: d, vertexCount, cellCount } = grid;
  const { networks, firstBubble, firstTrace, firstCell, size } = unknowns;
  const bubbleCount = firstTrace - firstBubble;
  const flowCount = firstCell - firstTrace + networks * cellCount;
  const [neighbourStart, couplingStart] = [arena.i32(vertexCount + 1), arena.i32(vertexCount + 1)];
  const flowStart = arena.i32(flowCount + 1);
  call('countFlowRows', unknowns.record, flowStart, marks.subarray(firstCell));
  call('countVertexRows', unknowns.record, neighbourStart, couplingStart, marks);
  const fields = {
    dimension: d,
    networks,
    firstBubble,
    firstTrace,
    firstCell,
    size,
    neighbourStart,
    neighbours: arena.uninitialisedI32(neighbourStart[vertexCount]),
    blocks: arena.f64(d * d * neighbourStart[vertexCount]),
    vertexInverses: arena.uninitialisedF64(d * d * vertexCount),
    couplingStart,
    couplingColumns: arena.uninitialisedI32(couplingStart[vertexCount]),
    couplings: arena.uninitialisedI32(couplingStart[vertexCount]),
    bubbleColumns: arena.uninitialisedI32((3 * d + 4) * bubbleCount),
    bubbleValues: arena.f64((d * (d + 4) + 3) * bubbleCount),
    dilationColumns: arena.uninitialisedI32((2 * d + 2) * cellCount),
    dilationValues: arena.f64((d + 1) * (d + 2) * cellCount),
    compliances: arena.f64(4 * cellCount),
    flowStart,
    flowColumns: arena.uninitialisedI32(flowStart[flowCount]),
    flowValues: arena.f64(flowStart[flowCount]),
    flowDiagonal: arena.f64(flowCount),
    flowSums: arena.f64(flowCount),
  };
  return withRecord(fields, arena);
}

export function meshLevel(form: LevelForm, keepsFluxes: boolean, arena: Arena): MeshLevel {
  const grid = gridOf(form.mesh, arena);
  const unknowns = unknownsOf(form, grid, arena);
  const scratch = arena.child();
  const marks = scratch.i32(unknowns.size);
  const rows = allocateRows(grid, unknowns, marks, arena);
  const cells = scratch.uninitialisedF64(
    (grid.isAxisymmetric ? RING_NUMBERS : CELL_NUMBERS) * grid.cellCount,
  );
  const moduli = coefficients([form.twiceMu, form.lambda], scratch);
  const variant = [form.isReduced, form.bubbles === 'diagonal', ringRule(form, scratch)];
  call('assembleSolid', unknowns.record, rows.record, moduli, ...variant, cells, marks);
  scratch.free(cells);

  const fluxes = form.flows.map((_, network) => {
    const groups = fluxesOf({ form, grid, unknowns }, network, keepsFluxes ? arena : scratch);
    call('assembleFlow', unknowns.record, rows.record, groups, network, marks);
    return groups;
  });
  scratch.dispose();

  // A chunk reads and writes only unknowns that touch a neighbour of one of its vertices.
  const claims = { start: rows.neighbourStart, items: rows.neighbours };
  const { start, items } = colourChunks(claims, unknowns.firstBubble, grid.chunkSize);
  const schedule = { start: arena.copyOfI32(start), items: arena.copyOfI32(items) };
  return { form, grid, unknowns, rows: rows.record, schedule, fluxes: keepsFluxes ? fluxes : [] };
}
