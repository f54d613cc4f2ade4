import type { FieldView, MeshView } from '../../run/events.ts';
import { roundDown } from '../../io/figures/ticks.ts';
import type { ColourScale } from './colourMaps.ts';
import { extentOf } from './locate.ts';
import type { Run } from '../state/run.ts';

/** All that a `FieldCanvas` draws. Keep it in `useMemo`: a new picture is a new GPU buffer. */
export interface Picture {
  mesh: MeshView;
  /** Vectors are coloured by length, and cellwise ones get arrows. NaN is drawn grey. */
  field: FieldView;
  scale: ColourScale;
  /** The title of the colour bar. */
  title: string;
  /** Moves the vertices by this multiple of `field`, which must be a vector at vertices. */
  exaggeration?: number;
  /** Written above the plot, and so part of an exported figure. */
  caption?: string;
  /** These two follow the caption. The time is written in the unit of its run. */
  moment?: { run: Run; time: number };
  remark?: string;
}

/** The margin round a mesh, and so the most a vertex may be moved, as a share of its size. */
export const MARGIN = 0.07;

export function exaggerationFor(mesh: MeshView, peak: number): number {
  const { min, max } = extentOf(mesh);
  const sides = max.map((top, a) => top - min[a]);
  // A thin layer would fold over if it moved by much of its thickness.
  const factor = Math.min(MARGIN * Math.max(...sides), Math.min(...sides) / 3) / peak;
  return factor > 0 && factor < Infinity ? roundDown(factor) : 1;
}

/** A picture whose field may be left out, to show the mesh alone. */
export type MeshPicture = Pick<Picture, 'mesh' | 'title'> & Partial<Picture>;

export function drawnMesh({ mesh, field, exaggeration }: MeshPicture): MeshView {
  if (!exaggeration || !field) return mesh;
  const coordinates = mesh.coordinates.map((x, at) => x + exaggeration * field.values[at]);
  return { ...mesh, coordinates };
}
