import type { Model } from '../../physics/model.ts';

/** A model with its title, or the way to load it. */
export type ModelEntry = { title: string; description: string } & (
  Model | { load(): Promise<{ model: Model }> }
);

/** The values of a scenario's `model`. Each is loaded only when it is used. */
export const models: Record<string, ModelEntry> = {
  stokes: {
    title: 'Stokes flow',
    description:
      'Slow viscous flow with linear velocity, a bubble on each facet and constant pressure.',
    load: () => import('../../physics/stokes/model.ts'),
  },
  heat: {
    title: 'Heat equation',
    description: '∂ₜT − div(k ∇T) = f with Lagrange elements: the simplest transient model.',
    load: () => import('../../physics/heat/model.ts'),
  },
  'reaction-diffusion': {
    title: 'Mixed reaction–diffusion',
    description: 'u/K + ∇p = 0 and div u + αp = f, with the flux u in H(div).',
    load: () => import('../../physics/darcy/reaction-diffusion.ts'),
  },
  'high-contrast': {
    title: 'High-contrast flow',
    description: 'Flow through rock whose permeability jumps by decades, as a race of solvers.',
    load: () => import('../../physics/high-contrast/model.ts'),
  },
  herrmann: {
    title: 'Herrmann elasticity',
    description: 'A clamped solid with the pressure p = λ div u as a second unknown.',
    load: () => import('../../physics/elasticity/herrmann.ts'),
  },
  'four-field-step': {
    title: 'Four-field Biot step',
    description: 'One step of the four-field scheme, given by λ, μ, K, α and c, with λ up to 1e50.',
    load: () => import('../../physics/poroelasticity/four-field-step.ts'),
  },
  stability: {
    title: 'Fitted norms',
    description: 'The eigenvalues and inf-sup constants of a perturbed saddle-point problem.',
    load: () => import('../../physics/stability/model.ts'),
  },
  plate: {
    title: 'Vibrating plate',
    description: 'The biharmonic wave equation, on bicubic rectangles with continuous slopes.',
    load: () => import('../../physics/plate/model.ts'),
  },
};
