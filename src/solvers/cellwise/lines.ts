// On stretched cells, unknowns are tied far more strongly across the cells than along them, and only
// solving whole lines of them at once smooths. A cell may also be stretched in the metric of 1/k.
import type { CellValues } from '../../fem/cell-values.ts';
import { withArena, type Arena } from '../../kernels/heap.ts';
import { listCount, positionsByValue, type Lists } from '../../linalg/lists.ts';
import { joinChains } from '../../mesh/coarsen/index.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { LevelForm } from './form.ts';
import { gridOf, type Grid } from './grid.ts';
import type { MeshLevel } from './mesh-level.ts';
import { call, coefficients, withRecord } from './records.ts';
import type { StepLevel } from './step-level.ts';

/** A cell is flat over a facet if its height there is under this share of its longest edge. */
const FLAT = 0.3;
/** A longer chain is cut, so that its unknowns fit a thread's working memory. */
const LONGEST = 4096;
/** Threads take lines with about so many unknowns at a time. */
const TASK_SIZE = 2048;

/** Lines of one kind, as far as they do not depend on the step. */
export interface Lines {
  /** See kernels/assembly/cellwise/lines.ts. */
  record: Int32Array;
  /** In their factors. */
  entries: number;
  /** The most cells or vertices in a chain. */
  longest: number;
}

const tensorsOf = ({ flows }: LevelForm) =>
  flows.map(({ resistivity }) => resistivity).filter(({ length }) => length > 1);

/** Undefined if no cell is flat. An empty metric is the Euclidean one. */
function flatnessOf(grid: Grid, metric: CellValues[], arena: Arena): Float64Array | undefined {
  const squares = arena.uninitialisedF64(4 * grid.cellCount);
  const given = coefficients(metric, arena);
  const least = call('measureFlatness', grid.record, given, metric.length, squares);
  return least < FLAT * FLAT ? squares : undefined;
}

/** Whether some cell of the form's mesh is flat. Its shapes are those of the mesh that it refines. */
export function hasFlatCells(form: LevelForm, root: Mesh): boolean {
  const isFlat = (mesh: Mesh, metric: CellValues[]) =>
    withArena((arena) => flatnessOf(gridOf(mesh, arena), metric, arena) !== undefined);
  return isFlat(root, []) || tensorsOf(form).some((metric) => isFlat(form.mesh, metric));
}

function listUnknowns(level: MeshLevel, chains: Lists, isOfCells: boolean, arena: Arena) {
  const { grid, unknowns } = level;
  const entities = chains.start[listCount(chains)];
  const most = isOfCells ? (grid.dimension + 2) * (unknowns.networks + 1) : grid.dimension;
  const start = arena.i32(listCount(chains) + Math.ceil(entities / LONGEST) + 1);
  const items = arena.uninitialisedI32(most * entities);
  const count = withArena((scratch) => {
    const given = [isOfCells, chains.start, chains.items, listCount(chains), LONGEST];
    return call('listLines', unknowns.record, ...given, scratch.i32(grid.facetCount), start, items);
  });
  arena.shorten(items, start[count]);
  return { count, start, items };
}

function planLines(level: MeshLevel, chains: Lists, isOfCells: boolean, arena: Arena): Lines {
  const { count, start, items } = listUnknowns(level, chains, isOfCells, arena);
  const taskStart = [0];
  for (let line = 1; line <= count; line++) {
    if (line === count || start[line] - start[taskStart.at(-1)!] >= TASK_SIZE) taskStart.push(line);
  }
  const fields = {
    count,
    start,
    items,
    rowStart: arena.i32(start[count] + 1),
    taskStart: arena.copyOfI32(taskStart),
  };
  // A task that finds no colour to share gets one of its own.
  let colours = 32;
  const colourOf = withArena((scratch) => {
    const { record } = withRecord(fields, scratch);
    const [places, marks] = [scratch.i32(level.unknowns.size), scratch.i32(level.unknowns.size)];
    return Int32Array.from(taskStart.slice(1), (_, task) => {
      const colour = call('planTask', level.rows, record, task, places, marks);
      return colour < 0 ? colours++ : colour;
    });
  });
  const { start: colourStart, items: tasks } = positionsByValue(colourOf, colours);
  const schedule = { colourStart: arena.copyOfI32(colourStart), tasks: arena.copyOfI32(tasks) };
  const { record } = withRecord({ ...fields, colours, ...schedule }, arena);
  let longest = 0;
  for (let n = 0; n < listCount(chains); n++)
    longest = Math.max(longest, chains.start[n + 1] - chains.start[n]);
  return { record, entries: fields.rowStart[start[count]], longest };
}

/** Writes links as pairs of nodes with the squares of their lengths, and returns their number. */
type Linker = (ends: Int32Array, squares: Float64Array) => number;

function chainsOf(nodes: number, room: number, link: Linker, arena: Arena) {
  const [ends, squares] = [arena.uninitialisedI32(2 * room), arena.uninitialisedF64(room)];
  const chains = joinChains(nodes, ends, squares.subarray(0, link(ends, squares)));
  const [start, items] = [arena.uninitialisedI32(nodes + 1), arena.uninitialisedI32(nodes)];
  start.set(chains.start);
  items.set(chains.items);
  return { start, items, count: listCount(chains) };
}

/**
 * Lines of vertices along short edges, and of cells across the facets over which they are flat. A
 * sliver among well-shaped cells is a line of one.
 */
export function linesOf(level: MeshLevel, arena: Arena): Lines[] {
  const { form, grid, rows } = level;
  const { record, vertexCount, facetCount, cellCount } = grid;
  const limit = FLAT * FLAT;
  const lines: Lines[] = [];
  const add = ({ start, items }: Lists, count: number, isOfCells: boolean) => {
    const chains = { start: start.subarray(0, count + 1), items };
    if (count > 0) lines.push(planLines(level, chains, isOfCells, arena));
  };
  for (const metric of [[], ...tensorsOf(form)]) {
    withArena((scratch) => {
      const flatness = flatnessOf(grid, metric, scratch);
      if (!flatness) return;
      if (metric.length === 0) {
        const longest = scratch.f64(vertexCount);
        const link: Linker = (...out) => call('linkVertices', record, rows, longest, limit, ...out);
        const chains = chainsOf(vertexCount, 2 * facetCount, link, scratch);
        add(chains, chains.count, false);
      }
      const link: Linker = (...out) => call('linkCells', record, flatness, limit, ...out);
      const { start, items, count } = chainsOf(cellCount, facetCount, link, scratch);
      add({ start, items }, call('addSlivers', record, flatness, limit, start, items, count), true);
    });
  }
  return lines;
}

/** Factorises the lines, and returns a sweep over them. */
export function lineSweep(step: StepLevel, { record, entries }: Lines, arena: Arena) {
  const factors = arena.f64(entries);
  withArena((scratch) =>
    call('factoriseLines', step.record, record, factors, scratch.i32(step.size)),
  );
  return (b: Float64Array, x: Float64Array) =>
    call('sweepLines', step.record, record, factors, b, x);
}
