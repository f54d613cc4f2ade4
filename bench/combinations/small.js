// Each preset cut down to a few cells and two steps.
import { ScenarioError } from '../../src/refusals/errors.ts';
import { prepare } from '../../src/run/prepare.ts';
import { usualOutline } from '../../src/scenario/outline.ts';
import { isLowOrderThreeField } from '../../src/solvers/multigrid/applicability.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';

const STEPS = 2;
/** Cells along the longest side, by dimension. */
const FEWEST_DIVISIONS = [0, 8, 6, 2];

/** The fields that give a mesh about n cells along its longest side. Grids keep even numbers. */
function withDivisions(mesh, n) {
  if (mesh.type === 'polygon') {
    const xs = mesh.points.map(([x]) => x);
    return { cellSize: (Math.max(...xs) - Math.min(...xs)) / n };
  }
  if (mesh.type === 'sphere') return { cells: n };
  if (mesh.type === 'shell') return { cells: [n / 2, Math.ceil(n / 4)] };
  const longest = Math.max(...mesh.cells) / (mesh.type === 'annulus' ? 2 : 1);
  return { cells: mesh.cells.map((count) => 2 * Math.ceil((count * n) / (2 * longest))) };
}

const dimensionOf = ({ type, size }) => size?.length ?? (/sphere|shell/.test(type) ? 3 : 2);

/** The coarsest mesh on which each of the preset's regions and boundaries still has members. */
export async function smallMesh(preset, fineness = 1) {
  const { mesh } = resolveScenario({ preset });
  for (let n = fineness * FEWEST_DIVISIONS[dimensionOf(mesh)]; ; n += 2) {
    const fields = withDivisions(mesh, n);
    try {
      const { notices } = await prepare({ preset, mesh: fields });
      if (!notices.some((notice) => /no cell/.test(notice))) return fields;
    } catch (error) {
      if (!(error instanceof ScenarioError) || n > 100) throw error;
    }
  }
}

const resolved = {};

/** Probes are left out, because a coarse mesh may miss them. */
export function smallScenario(preset, mesh, method, solver, { needsLevels = false } = {}) {
  const own = (resolved[preset] ??= resolveScenario({ preset }));
  const scheme = schemes[method.scheme];
  const { estimates } = scheme;
  // These schemes have two kinds of multigrid, and a refined mesh lets them choose.
  const hasChoice = isLowOrderThreeField(usualOutline(scheme).fields);
  const isRefined = 'refine' in own.mesh && (needsLevels || hasChoice);
  return {
    preset,
    mesh: { ...mesh, ...(isRefined && { refine: 1 }) },
    time: { steps: STEPS },
    method,
    solver,
    ...(own.adapt && { adapt: { cycles: estimates ? 1 : 0 } }),
    probes: [],
    cuts: [],
  };
}
