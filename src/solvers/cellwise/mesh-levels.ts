// The levels of a run: coarse meshes, matrices, lines and transfers. None depends on the step.
import { refuse } from '../../refusals/errors.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { CycleLevel } from '../multigrid/cycle.ts';
import { averager, coarseForm, type Average } from './coarse-forms.ts';
import { collapsed, unrefined } from './coarse-meshes.ts';
import type { LevelForm } from './form.ts';
import { labelsOf, type Labels } from './labels.ts';
import { linesOf, type Lines } from './lines.ts';
import { meshLevel, type MeshLevel } from './mesh-level.ts';
import { transferBetween } from './transfer.ts';

/** Factorising so few cells costs less than smoothing them, by dimension. */
const FEWEST_CELLS = [0, 0, 400, 600];
/**
 * A mesh that resists coarsening is factorised, up to this many cells. Beyond that its materials are
 * mixed, which is slow to converge where they differ much.
 */
const MOST_CELLS = [0, 0, 200_000, 25_000];

/**
 * Flat cells converge faster if only their short edges collapse. That merely halves their number,
 * which from so many cells on takes too much memory.
 */
const LARGE = 250_000;

/** What a level needs that is not the coarsest. */
export interface Descent {
  lines: Lines[];
  transfer: CycleLevel['transfer'];
  average: Average;
}

function coarserMesh({ mesh, porous }: LevelForm, labels: Labels, refined?: Mesh) {
  const blurred = () => collapsed(mesh, { ...labels, cellLabels: new Int32Array(porous) });
  return (
    (refined && unrefined(mesh, labels, refined)) ??
    collapsed(mesh, labels) ??
    (mesh.cellCount > MOST_CELLS[mesh.dimension] ? blurred() : undefined)
  );
}

/** Finest first: as many as are `wanted`, or else as pay. The finest mesh refines the `nested` ones. */
export function meshLevels(
  finest: LevelForm,
  nested: readonly Mesh[],
  wanted: number | undefined,
  arena: Arena,
): { level: MeshLevel; descent?: Descent }[] {
  const d = finest.mesh.dimension;
  const levels: ReturnType<typeof meshLevels> = [];
  let ancestors = [...nested];
  for (let level = meshLevel(finest, true, arena), labels = labelsOf(finest); ;) {
    const { form, grid } = level;
    const goesOn = wanted
      ? levels.length + 1 < wanted
      : levels.length === 0 || grid.cellCount > FEWEST_CELLS[d];
    if (!goesOn) return [...levels, { level }];
    const lines = linesOf(level, arena);
    const refined = lines.length > 0 && grid.cellCount < LARGE ? undefined : ancestors.pop();
    const coarse = coarserMesh(form, labels, refined);
    if (!coarse) {
      if (!wanted) return [...levels, { level }];
      const most = `This mesh can be coarsened to ${levels.length + 1} levels at most.`;
      refuse('solver.levels', `${most} Give fewer, or remove this.`, { code: 'too-many-levels' });
    }
    if (coarse.mesh !== refined) ancestors = [];

    const average = averager(coarse, grid.volumes);
    const nextForm = coarseForm(form, labels.facetLabels, grid.volumes, coarse, average);
    const next = meshLevel(nextForm, false, arena);
    const transfer = transferBetween(level, next, coarse.parents, arena);
    levels.push({ level, descent: { lines, transfer, average } });
    [level, labels] = [next, coarse];
  }
}
