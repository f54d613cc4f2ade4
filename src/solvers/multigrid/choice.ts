import { finestForm } from '../cellwise/form.ts';
import { hasFlatCells } from '../cellwise/lines.ts';
import type { SmootherDefinition, SolverInput, SystemOutline, Task } from '../definition.ts';
import { hasCellwiseTerms, isLowOrderThreeField, needsSegregation } from './applicability.ts';
import type { MultigridOptions } from './hierarchy.ts';
import { CELLWISE, DEFAULT_SMOOTHER, SEGREGATED, smoothersIn } from './smoothers.ts';

/** Vertex patches factorise the mesh that the others refine, so it must be small. By dimension. */
export const LARGEST_ROOT = [0, 0, 5000, 2000];

/** Beyond this λ/μ, multigrid slows down unless the quadrature is reduced. */
const NEARLY_INCOMPRESSIBLE = 20;

export function usableSmoothers(system: SystemOutline) {
  const all = Object.entries(smoothersIn(system));
  return Object.fromEntries(all.filter(([, smoother]) => !smoother.obstacle?.(system)));
}

/** Vertex patches where they are at home: RT0 on nested refinements of a few well-shaped cells. */
function suitsPatches({ system, meshes: [root] }: SolverInput): boolean {
  if (root.cellCount > LARGEST_ROOT[root.dimension]) return false;
  const form = finestForm(system);
  // The coarse meshes may lack a drain inside, and the cellwise ones never do.
  if (form.flows.some(({ drains }) => drains.length > 0)) return false;
  // Without bubbles the unfolded total pressure is unstable, which hurts more than flat cells do.
  return form.isHybrid && (form.bubbles === 'none' || !hasFlatCells(form, root));
}

/** The default for a system that the cellwise kernels do not know. */
export const nestedSmoother = ({ fields }: SystemOutline) =>
  needsSegregation(fields) ? SEGREGATED : DEFAULT_SMOOTHER;

/** The smoother that the options name, or else the one that suits the system and its mesh. */
export function chooseSmoother(options: MultigridOptions, input: SolverInput): string {
  const { smoother, interpolation, levels = 2 } = options;
  if (smoother) return smoother;
  if (!hasCellwiseTerms(input.system)) return nestedSmoother(input.system);
  if (input.meshes.length < levels) return CELLWISE;
  if (interpolation) return DEFAULT_SMOOTHER;
  const suits = () => suitsPatches(input);
  return (input.cache?.get('suits patches', suits) ?? suits()) ? DEFAULT_SMOOTHER : CELLWISE;
}

/** As `chooseSmoother` will, as far as that is known before there is a mesh. */
function expectedSmoother({ outline, size, refinements }: Task, options: MultigridOptions): string {
  const { dimension, cells, hasLinearFluxes } = size;
  if (!(CELLWISE in usableSmoothers(outline))) return nestedSmoother(outline);
  const isRootLarge = cells * 2 ** (-dimension * refinements) > LARGEST_ROOT[dimension];
  const suits = refinements > 0 && (options.interpolation || !(isRootLarge || hasLinearFluxes));
  return suits ? DEFAULT_SMOOTHER : CELLWISE;
}

export function smootherFor(task: Task, options: MultigridOptions): SmootherDefinition {
  const { outline, input } = task;
  const name = input ? chooseSmoother(options, input) : expectedSmoother(task, options);
  return smoothersIn(outline)[options.smoother ?? name];
}

/** Whether the system is one of those that the cellwise kernels and the papers' patches are made for. */
export const isLowOrder = ({ outline, input }: Task) =>
  input ? hasCellwiseTerms(input.system) : isLowOrderThreeField(outline.fields);

/** Whether the counts of iterations are known to stay low, whatever the mesh size and the parameters. */
export function isRobust({ create }: SmootherDefinition, task: Task): boolean {
  // On the other schemes the block solver is as fast, and takes any mesh.
  if (!isLowOrder(task)) return false;
  const { input } = task;
  if (create || !input) return true;
  // The cellwise cycle needs a stable pair whose dilation it can unfold.
  const { system, hints } = input;
  const [u] = hints.nearlyIncompressible;
  const isReduced = system.form.some(({ test }) => test.field === u && test.averaged);
  return u !== undefined && (isReduced || hints.stiffnessRatio <= NEARLY_INCOMPRESSIBLE);
}

/** Without bubbles a low-order scheme is not inf–sup stable, and its counts grow as τk falls. */
export const isUnstablePair = ({ input }: Task) => input?.hints.nearlyIncompressible.length === 0;
