import { braessSarazin } from '../braess-sarazin.ts';
import type { SmootherDefinition, SystemOutline } from '../definition.ts';
import { obstacleToCellwise, obstacleToPatches, obstacleToSegregated } from './applicability.ts';
import { segregatedSmoother } from './segregated.ts';
import { additiveVanka, damped } from '../vanka/additive.ts';
import { multiplicativeVanka } from '../vanka/multiplicative.ts';

/**
 * Rounding a displacement by ε leaves a residual of about ε (λ/μ)/h² times the load. Up to this
 * factor FGMRES takes no more iterations with a single-precision smoother; at 4e8 it takes one more.
 */
const SINGLE_PRECISION_LIMIT = 1e8;

/** The default on nested meshes of well-shaped cells, and the default on all others. */
export const DEFAULT_SMOOTHER = 'vanka-multiplicative';
export const CELLWISE = 'cellwise';
/** The default where a pressure is continuous or has no flux. */
export const SEGREGATED = 'segregated';

export const smoothers: Record<string, SmootherDefinition> = {
  'vanka-multiplicative': {
    title: 'Multiplicative Vanka',
    description: 'Solves the vertex patches one after another. It needs no damping.',
    obstacle: obstacleToPatches,
    options: ['omega'],
    // With no sweeps before the correction, a cycle needs no residual on any level.
    defaults: { omega: 1, sweeps: [0, 4], sweeps3D: [0, 6], interpolation: 'balanced' },
    create(system, hints, { omega, singlePrecision = false }, arena) {
      const { cellCount, dimension } = system.space.mesh;
      const amplification = hints.stiffnessRatio * cellCount ** (2 / dimension);
      const single = singlePrecision && amplification < SINGLE_PRECISION_LIMIT;
      return multiplicativeVanka(system, omega, single, arena);
    },
  },
  [CELLWISE]: {
    title: 'Cellwise Gauss–Seidel',
    description:
      'Relaxes vertices, facets and cells in turn, and whole lines where cells are stretched. ' +
      'It works on any mesh.',
    obstacle: obstacleToCellwise,
    options: ['omega'],
    defaults: { omega: 1.25, sweeps: [0, 6], sweeps3D: [0, 8], interpolation: 'canonical' },
  },
  [SEGREGATED]: {
    title: 'Segregated',
    description:
      'Relaxes the vertex patches of the solid, then those of the flow. It suits continuous pressures.',
    obstacle: obstacleToSegregated,
    options: ['omega'],
    defaults: { omega: 1, sweeps: [0, 4], sweeps3D: [0, 6], interpolation: 'balanced' },
    create: (system, _hints, { omega }, arena) => segregatedSmoother(system, omega, arena),
  },
  'vanka-additive': {
    title: 'Additive Vanka',
    description: 'Solves all vertex patches at once and averages them, damped by ω.',
    isAdditive: true,
    obstacle: obstacleToPatches,
    options: ['omega'],
    defaults: { omega: 0.74, sweeps: 2, interpolation: 'published' },
    create: (system, hints, { omega }, arena) =>
      damped(system, additiveVanka(system, hints, arena), omega, arena),
  },
  'bsr-exact': {
    title: 'Exact Braess–Sarazin',
    description: 'Corrects the pressure by a factorised Schur complement, then the other fields.',
    obstacle: obstacleToCellwise,
    options: ['omega'],
    defaults: { omega: 0.7, sweeps: 1, interpolation: 'published' },
    create: (system, _hints, { omega }, arena) =>
      damped(system, braessSarazin(system, 'exact', arena), omega, arena),
  },
  'bsr-inexact': {
    title: 'Inexact Braess–Sarazin',
    description: 'The same, with one Jacobi sweep of weight ω_J in place of the factorisation.',
    obstacle: obstacleToCellwise,
    options: ['omega', 'omegaJacobi'],
    defaults: { omega: 0.7, sweeps: 1, interpolation: 'published' },
    create: (system, _hints, { omega, omegaJacobi }, arena) =>
      damped(system, braessSarazin(system, omegaJacobi, arena), omega, arena),
  },
};

export const smoothersIn = ({ registry }: Pick<SystemOutline, 'registry'>) =>
  registry?.smoothers ?? smoothers;
