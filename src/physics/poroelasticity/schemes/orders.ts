import type { Role } from '../../../fem/space.ts';
import type { Spaces } from './unknowns.ts';

/** The powers of h in the errors: of the displacement's gradient, and of each other field in L². */
export type Orders = Partial<Record<Role, number>>;

/**
 * In a stable scheme, the energy error is that of the field which approximates worst. By duality the
 * pressure gains one more order in L², if its own space allows.
 */
export function usualOrders({ displacement, pressure, ...others }: Spaces): Orders {
  const inL2 = [pressure, ...Object.values(others)].map(({ order }) => order + 1);
  const energy = Math.min(displacement.order, ...inL2);
  const roles = ['displacement', ...Object.keys(others)].map((role) => [role, energy]);
  return { ...Object.fromEntries(roles), pressure: Math.min(pressure.order, energy) + 1 };
}
