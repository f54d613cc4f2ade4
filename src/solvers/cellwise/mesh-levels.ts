// The levels of a run: coarse meshes, matrices, lines and transfers. None depends on the step.
import type { CellValues } from '../../fem/cell-values.ts';
import { Unsupported } from '../../fem/unsupported.ts';
import type { Arena } from '../../kernels/heap.ts';
import { listCount } from '../../linalg/lists.ts';
import { SparseOperator } from '../../linalg/sparse-operator.ts';
import { transpose } from '../../linalg/sparse-products.ts';
import type { CycleLevel } from '../multigrid/cycle.ts';
import { coarseForm, labelsOf } from './coarse-forms.ts';
import type { FluxGroups } from './flux-groups.ts';
import type { LevelForm } from './form.ts';
import { planLines, type LinePlan } from './line-solves.ts';
import { linesOf } from './lines.ts';
import { meshLevel, type MeshLevel } from './mesh-level.ts';
import { pivotsOf, type Pivots } from './pivots.ts';
import { prolongation } from './prolongation.ts';

/** Factorising so few cells costs less than smoothing them, by dimension. */
const FEWEST_CELLS = [0, 0, 400, 600];
/** Above this many cells, a mesh that resists coarsening has its materials mixed. */
const MOST_CELLS = [0, 0, 20_000, 6000];

export interface Descent {
  lines: LinePlan[];
  transfer: CycleLevel['transfer'];
  average(values: CellValues): CellValues;
}

export interface MeshLevels {
  /** Finest first. All but the coarsest have a way down to the next. */
  levels: { level: MeshLevel; pivots: Pivots; descent?: Descent }[];
  /** Of the finest level, by network. */
  fluxes: (FluxGroups | undefined)[];
}

/** As many levels as are `wanted`, or else as pay. */
export function meshLevels(
  finest: LevelForm,
  wanted: number | undefined,
  arena: Arena,
): MeshLevels {
  const d = finest.mesh.dimension;
  const { level: first, fluxes } = meshLevel(finest, arena);
  const levels: MeshLevels['levels'] = [];
  for (let level = first, labels = labelsOf(finest); ;) {
    const { cellCount } = level.form.mesh;
    const pivots = pivotsOf(level, arena);
    const goesOn = wanted
      ? levels.length + 1 < wanted
      : levels.length === 0 || cellCount > FEWEST_CELLS[d];
    const coarse = goesOn && coarseForm(level.form, labels, cellCount > MOST_CELLS[d]);
    if (!coarse && goesOn && wanted) {
      const message = `This mesh can be coarsened to ${levels.length + 1} levels at most. Give fewer, or remove this.`;
      throw new Unsupported('solver.levels', message);
    }
    if (!coarse) return { levels: [...levels, { level, pivots }], fluxes };

    const next = meshLevel(coarse.form, arena).level;
    const up = prolongation(level, next, coarse.locations, arena);
    const transfer = {
      prolongation: new SparseOperator(up, arena),
      restriction: new SparseOperator(transpose(up), arena),
    };
    const lines = linesOf(level)
      .filter((each) => listCount(each) > 0)
      .map((each) => planLines(level, each, arena));
    levels.push({ level, pivots, descent: { lines, transfer, average: coarse.average } });
    [level, labels] = [next, coarse];
  }
}
