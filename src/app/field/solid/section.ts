import * as z from 'zod';
import type { MeshView } from '../../../run/events.ts';
import { formatNumber } from '../../../io/figures/format.ts';
import { linkedStore, SHARED } from '../../state/options.ts';
import type { Extent } from '../locate.ts';
import { HOME_ORBIT, orbitCheck, type Orbit } from './orbit.ts';
import { bodySurface, sliceSurface, type Surface } from './surface.ts';

export const AXES = ['x', 'y', 'z'];

/** How a solid is opened. */
export interface Section {
  kind: 'whole' | 'clip' | 'slice' | 'slices';
  axis: number;
  /** From 0 to 1 across the box. */
  position: number;
}

interface SolidView {
  orbit: Orbit;
  section: Section;
  /** The position that the plane last took by itself. */
  anchor?: number;
}

/** All solids on the page share it, so that pictures side by side move together. */
export const useSolidView = linkedStore<SolidView>(
  SHARED,
  { orbit: HOME_ORBIT, section: { kind: 'clip', axis: 1, position: 0.5 } },
  {
    orbit: orbitCheck,
    section: z.object({
      kind: z.enum(['whole', 'clip', 'slice', 'slices']),
      axis: z.literal([0, 1, 2]),
      position: z.number().min(-1).max(2),
    }),
    anchor: z.number(),
  },
);

/** Where the planes cross the axis, rising. Slices are a third of the box apart. */
function levelsOf({ kind, axis, position }: Section, { min, max }: Extent): number[] {
  if (kind === 'whole') return [];
  const shares = kind === 'slices' ? [0, 1, 2].map((n) => (n + position) / 3) : [position];
  return shares.map((share) => (1 - share) * min[axis] + share * max[axis]);
}

/** With the digits that tell places in the box apart, however far it is from the origin. */
export function formatLevel(level: number, axis: number, { min, max }: Extent): string {
  const sizes = Math.abs(level) / (max[axis] - min[axis]);
  if (sizes < 1e-9) return '0';
  return formatNumber(level, 3 + Math.max(0, Math.ceil(Math.log10(sizes))));
}

export function describeSection(section: Section, extent: Extent): string | undefined {
  const { axis } = section;
  const levels = levelsOf(section, extent).map((level) => formatLevel(level, axis, extent));
  return levels.length > 0 ? `${AXES[axis]} = ${levels.join(', ')}` : undefined;
}

/** `keeps` is the direction along the axis, 1 or −1, in which a clipped body remains. */
export function surfaceOf(
  mesh: MeshView,
  section: Section,
  extent: Extent,
  keeps: number,
): Surface {
  const { kind, axis, position } = section;
  // At either end of the box the plane keeps the body, so that the picture is never empty.
  const isAtEnd = Math.min(position, 1 - position) < 1e-9;
  const side = isAtEnd ? Math.sign(0.5 - position) : keeps;
  const planes = levelsOf(section, extent).map((level) => ({ axis, level, keeps: side }));
  return kind === 'whole' || kind === 'clip'
    ? bodySurface(mesh, planes[0])
    : sliceSurface(mesh, planes);
}
