import { create } from 'zustand';
import type { MeshView } from '../../run/events.ts';
import type { Curved } from './curved.ts';
import type { Bounds } from './locate.ts';
import type { Picture } from './picture.ts';
import type { ColourMapName } from './colourMaps.ts';

interface PaneBase {
  /** In CSS pixels. */
  width: number;
  height: number;
  showMesh: boolean;
}

export interface PlanePane extends PaneBase {
  picture: Picture;
  /** The picture's mesh, deformed. If it is `curved`, the cells are the small triangles of that. */
  drawn: MeshView;
  curved?: Curved;
  bounds: Bounds;
  visible: Bounds;
}

export interface SolidPane extends PaneBase {
  /** The attributes of the solid's shader, for three corners per triangle. */
  corners: Record<string, { values: Float32Array; size: number }>;
  map: ColourMapName;
  /** From the corners' positions to clip space, by columns. */
  matrix: number[];
}

export type Pane = (PlanePane | SolidPane) & { canvas: HTMLCanvasElement };

interface StageState {
  panes: Record<string, Pane>;
  status: 'ready' | 'lost' | 'unavailable';
}

export const useStage = create<StageState>(() => ({ panes: {}, status: 'ready' }));

/** Draws a pane's canvas again at once, with the given pixels per CSS pixel. For figures. */
export const redrawers = new WeakMap<HTMLCanvasElement, (density: number) => void>();
