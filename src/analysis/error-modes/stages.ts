import type { Arena } from '../../kernels/heap.ts';
import { cycle, type CycleShape } from '../../solvers/multigrid/cycle.ts';
import type { WatchedCycle } from './watched-cycle.ts';

export type StageKind = 'start' | 'presmooth' | 'restrict' | 'solve' | 'correct' | 'postsmooth';

/** `error` is valid only during the call. */
export type StageVisitor = (kind: StageKind, level: number, error: Float64Array) => void;

/**
 * Returns a function that applies one cycle to A x = 0, where x is its own error, and shows the
 * error after each stage. On a coarser level that is the iterate minus the exact solution for the
 * load handed down. The coarsest level's `solve` shows the error that it then removes entirely.
 */
export function stageWalker({ hierarchy, levels }: WatchedCycle, shape: CycleShape, arena: Arena) {
  const coarsest = hierarchy.levels.length;
  const work = levels.map(({ size, inverse }, level) => ({
    exact: arena.f64(size),
    error: new Float64Array(size),
    inverse: level > 0 && level < coarsest ? inverse() : hierarchy.coarseSolver,
  }));
  const zero = work[0].exact;

  return (x: Float64Array, visit: StageVisitor, deepest = coarsest): void => {
    const show = (kind: StageKind, level: number, iterate?: Float64Array) => {
      if (level > deepest) return;
      const { exact, error } = work[level];
      for (let i = 0; i < error.length; i++) error[i] = (iterate?.[i] ?? 0) - exact[i];
      visit(kind, level, error);
    };
    show('start', 0, x);
    cycle(hierarchy, shape, zero, x, false, 0, {
      restricted(level, load) {
        if (level <= deepest) work[level].inverse.apply(load, work[level].exact);
        show(level === coarsest ? 'solve' : 'restrict', level);
      },
      updated: show,
    });
  };
}
