import { finestForm } from '../cellwise/form.ts';
import { hasFlatCells } from '../cellwise/lines.ts';
import type { SolverInput } from '../solver.ts';
import type { MultigridOptions } from './hierarchy.ts';
import { CELLWISE, DEFAULT_SMOOTHER } from './smoothers.ts';

/** Vertex patches factorise the mesh that the others refine, so it must be small. By dimension. */
export const LARGEST_ROOT = [0, 0, 5000, 2000];

/** Vertex patches where they are at home: RT0 on nested refinements of a few well-shaped cells. */
function suitsPatches({ system, meshes: [root] }: SolverInput): boolean {
  if (root.cellCount > LARGEST_ROOT[root.dimension]) return false;
  const form = finestForm(system);
  // Without bubbles the unfolded total pressure is unstable, which hurts more than flat cells do.
  return form.isHybrid && (form.bubbles === 'none' || !hasFlatCells(form, root));
}

/** The smoother that the options name, or else the one that suits the mesh. */
export function chooseSmoother(options: MultigridOptions, input: SolverInput): string {
  const { smoother, interpolation, levels = 2 } = options;
  if (smoother) return smoother;
  if (input.meshes.length < levels) return CELLWISE;
  if (interpolation) return DEFAULT_SMOOTHER;
  const suits = () => suitsPatches(input);
  return (input.cache?.get('suits patches', suits) ?? suits()) ? DEFAULT_SMOOTHER : CELLWISE;
}
