import type { Model, PosedModel } from '../../physics/model.ts';
import { HEAT_STEPS, UNIT_SQUARE } from '../../physics/model-defaults.ts';

/** A model with its title, or the way to load it. */
export type ModelEntry = { title: string; description: string } & (
  Model | ({ load(): Promise<{ model: Model }> } & Partial<Pick<PosedModel, 'mesh' | 'time'>>)
);

/** The values of a scenario's `model`. Each is loaded only when it is used. */
export const models: Record<string, ModelEntry> = {
  stokes: {
    title: 'Stokes flow',
    description:
      'Slow viscous flow with linear velocity, a bubble on each facet and constant pressure.',
    mesh: UNIT_SQUARE,
    load: () => import('../../physics/stokes/model.ts'),
  },
  heat: {
    title: 'Heat equation',
    description: '∂ₜT − div(k ∇T) = f with Lagrange elements: the simplest transient model.',
    mesh: UNIT_SQUARE,
    time: HEAT_STEPS,
    load: () => import('../../physics/heat/model.ts'),
  },
  'reaction-diffusion': {
    title: 'Mixed reaction–diffusion',
    description: 'u/K + ∇p = 0 and div u + αp = f, with the flux u in H(div).',
    mesh: UNIT_SQUARE,
    load: () => import('../../physics/darcy/reaction-diffusion.ts'),
  },
  'high-contrast': {
    title: 'High-contrast flow',
    description:
      'Flow through rock whose permeability jumps by decades, under several preconditioners.',
    load: () => import('../../physics/high-contrast/model.ts'),
  },
  herrmann: {
    title: 'Herrmann elasticity',
    description: 'A clamped solid with the pressure p = λ div u as a second unknown.',
    mesh: UNIT_SQUARE,
    load: () => import('../../physics/elasticity/herrmann.ts'),
  },
  'four-field-step': {
    title: 'Four-field Biot step',
    description: 'One step of the four-field scheme, given by λ, μ, K, α and c, with λ up to 1e50.',
    mesh: UNIT_SQUARE,
    load: () => import('../../physics/poroelasticity/four-field-step.ts'),
  },
  stability: {
    title: 'Fitted norms',
    description: 'The eigenvalues and inf-sup constants of a perturbed saddle-point problem.',
    load: () => import('../../analysis/stability/model.ts'),
  },
  plate: {
    title: 'Vibrating plate',
    description: 'The biharmonic wave equation, on bicubic rectangles with continuous slopes.',
    load: () => import('../../physics/plate/model.ts'),
  },
};
