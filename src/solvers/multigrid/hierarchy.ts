import type { Interpolation } from '../../fem/local-transfer.ts';
import type { Field } from '../../fem/space.ts';
import { coarsenSystem, type System } from '../../fem/system.ts';
import { buildTransfer } from '../../fem/transfer.ts';
import type { Arena } from '../../kernels/heap.ts';
import { refuse } from '../../refusals/errors.ts';
import { AUTOMATIC } from '../remedies.ts';
import { exactInverse } from '../direct.ts';
import type { Damping, SolverInput } from '../definition.ts';
import type { CycleShape, Hierarchy, Level } from './cycle.ts';
import { DEFAULT_SMOOTHER, smoothersIn } from './smoothers.ts';

export interface MultigridSettings extends CycleShape, Damping {
  smoother: string;
  levels: number;
  interpolation: Interpolation;
  /** Smoothers may round to single precision, because an outer iteration makes up for it. */
  singlePrecision?: boolean;
}

export type MultigridOptions = Partial<Omit<MultigridSettings, 'sweeps'>> & {
  sweeps?: number | readonly [number, number];
};

/** Coarser meshes than this resolve too little, and cost nothing to factorise anyway. */
const FEWEST_CELLS = 100;

export function defaultLevels(meshes: SolverInput['meshes']): number {
  return Math.max(2, meshes.filter((mesh) => mesh.cellCount >= FEWEST_CELLS).length);
}

/** Fills in what the options leave open. */
export function multigridSettings(
  options: MultigridOptions,
  input: SolverInput,
): MultigridSettings {
  const smoother = options.smoother ?? DEFAULT_SMOOTHER;
  const { defaults } = smoothersIn(input)[smoother];
  const isSolid = input.system.space.mesh.dimension === 3;
  const sweeps = options.sweeps ?? ((isSolid && defaults.sweeps3D) || defaults.sweeps);
  return {
    smoother,
    omega: options.omega ?? defaults.omega,
    omegaJacobi: options.omegaJacobi ?? 1,
    sweeps: typeof sweeps === 'number' ? [sweeps, sweeps] : sweeps,
    cycle: options.cycle ?? 'V',
    levels: options.levels ?? defaultLevels(input.meshes),
    interpolation: options.interpolation ?? defaults.interpolation,
  };
}

/** Rediscretises the system on each coarser mesh, and prepares smoothers and transfers. */
export function buildHierarchy(
  { system: finest, meshes, hints, registry }: SolverInput,
  settings: MultigridSettings,
  arena: Arena,
  smootherOf = (system: System) =>
    smoothersIn({ registry })[settings.smoother].create!(system, hints, settings, arena),
): Hierarchy {
  if (meshes.length === 1) {
    refuse('mesh', 'For these equations multigrid needs a mesh that refines a coarser one.', {
      code: 'unnested-mesh',
      remedy: AUTOMATIC,
    });
  }
  const interpolationOf = (field: Field) =>
    hints.nearlyIncompressible.includes(field) ? settings.interpolation : 'canonical';
  const levels: Level[] = [];
  let system = finest;
  for (const mesh of meshes.slice(-settings.levels, -1).reverse()) {
    const coarse = coarsenSystem(system, mesh, arena);
    const { size, fixed } = system.matrix;
    levels.push({
      system,
      smoother: smootherOf(system),
      transfer: buildTransfer(coarse.space, system.space, fixed, interpolationOf, arena),
      residual: arena.uninitialisedF64(size),
      coarseLoad: arena.f64(coarse.matrix.size),
      coarseSolution: arena.f64(coarse.matrix.size),
    });
    system = coarse;
  }
  return { levels, coarsest: system, coarseSolver: exactInverse(system.matrix, arena) };
}
