// Whether the chosen solver can take the system, its own settings and the mesh. The solver decides.
import { refuse } from '../refusals/errors.ts';
import { lookUp } from '../refusals/suggest.ts';
import { checkKeys } from '../solvers/choices.ts';
import type { SystemOutline } from '../solvers/definition.ts';
import { smoothersIn } from '../solvers/multigrid/smoothers.ts';
import { solversIn } from '../solvers/registry.ts';
import { DEFAULT_SMOOTHING } from '../solvers/remedies.ts';
import { planMesh, type MeshSize } from './meshes/types.ts';
import type { Scenario } from './schema.ts';

export function checkSolver(solver: Scenario['solver'], system: SystemOutline): void {
  const { type, tolerance, smoother } = solver;
  const definition = lookUp(solversIn(system), type, 'solver', 'solver.type');
  const obstacle = definition.obstacle?.(system);
  if (obstacle) {
    const changes = { solver: { type: 'auto', tolerance } };
    refuse('solver.type', `${definition.title} does not suit this scheme. ${obstacle}`, {
      code: 'unsuited-solver',
      remedy: { title: 'Use the automatic solver', changes },
    });
  }
  if (smoother !== undefined) {
    const { title, obstacle } = lookUp(
      smoothersIn(system),
      smoother,
      'smoother',
      'solver.smoother',
    );
    const reason = 'smoother' in definition.options && obstacle?.(system);
    if (reason) {
      refuse('solver.smoother', `${title} does not suit this scheme. ${reason}`, {
        code: 'unsuited-smoother',
        remedy: DEFAULT_SMOOTHING,
      });
    }
  }
  checkKeys(solver, system);
  if ([solver.sweeps].flat().every((count) => count === 0)) {
    refuse('solver.sweeps', 'Smooth at least once, before or after the coarse correction.');
  }
}

/** Refuses a multigrid that needs more levels than the mesh has. */
export function checkLevels(
  { solver, mesh }: Pick<Scenario, 'solver' | 'mesh'>,
  system: SystemOutline,
  { cells, refinements }: MeshSize,
): void {
  const nesting = solversIn(system)[solver.type].nesting?.(solver, system);
  if (nesting && refinements + 1 < nesting.levels) {
    const { levels, otherwise } = nesting;
    const { levelsField } = planMesh(mesh);
    const advice: Record<string, string | undefined> = {
      refine: `Refine it at least ${levels === 2 ? 'once' : `${levels - 1} times`}`,
      tiles: 'Use triangles or quadrilaterals',
      without: 'Use the whole rectangle',
    };
    refuse(
      solver.levels ? 'solver.levels' : `mesh.${levelsField}`,
      `This multigrid needs ${levels} nested levels and the mesh has ${refinements + 1}. ` +
        `${advice[levelsField] ?? `Make the numbers of cells multiples of ${2 ** (levels - 1)}`}.`,
      { code: 'unnested-mesh', remedy: otherwise },
    );
  }
  const most = 1 + Math.floor(Math.log2(cells));
  if (solver.levels && solver.levels > most) {
    refuse('solver.levels', `${cells} cells give at most ${most} levels.`, {
      remedy: { title: 'Let the solver choose', changes: { 'solver.levels': null } },
    });
  }
}
