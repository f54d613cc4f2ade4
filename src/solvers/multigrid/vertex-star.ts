// Geometric multigrid for a definite block, symmetric so that CG and MINRES can use it. A vertex
// patch holds a basis of the local divergence-free functions, which makes it robust in div·div.
import { facetBlocksOf } from '../../fem/facet-blocks.ts';
import { vertexPatches } from '../../fem/patches.ts';
import type { System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { clear } from '../../linalg/vectors.ts';
import type { Smoother } from '../solver.ts';
import type { SolverInput } from '../definition.ts';
import { damped } from '../vanka/additive.ts';
import { patchInverses } from '../vanka/patch-solves.ts';
import { asPreconditioner } from './cycle.ts';
import { buildHierarchy, multigridSettings, type MultigridOptions } from './hierarchy.ts';

/** Richardson's iteration with the plain sum of the patch solves. */
function vertexStarSmoother(system: System, omega: number, arena: Arena): Smoother {
  const { space, matrix } = system;
  const patches = vertexPatches(space, matrix.fixed, space.fields, facetBlocksOf(matrix));
  const solves = patchInverses(system, patches, false, arena);
  const apply = (r: Float64Array, z: Float64Array) => {
    clear(z);
    solves.addProduct(r, z);
  };
  return damped(system, { apply }, omega, arena);
}

/** By default W(2,2), damped by the number of patches that hold each cell. */
export function vertexStarCycle(input: SolverInput, options: MultigridOptions, arena: Arena) {
  const { dimension } = input.system.space.mesh;
  const { cycle = 'W', sweeps = 2, omega = 1 / (dimension + 1), levels } = options;
  const settings = multigridSettings({ cycle, sweeps, omega, levels }, input);
  const smootherOf = (system: System) => vertexStarSmoother(system, omega, arena);
  const [before, after] = settings.sweeps;
  return {
    ...asPreconditioner(buildHierarchy(input, settings, arena, smootherOf), settings),
    method: `vertex-star ${cycle}(${settings.sweeps}) on ${settings.levels} levels`,
    isSymmetric: before === after && (cycle !== 'F' || settings.levels <= 3),
  };
}
