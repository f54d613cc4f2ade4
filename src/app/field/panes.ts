// Browsers allow few WebGL contexts and drop the oldest. So the page has one, on a hidden canvas,
// and every field on screen is a pane: a plain canvas into which the stage copies its drawing.
import { useEffect, useId, type RefObject } from 'react';
import { create } from 'zustand';
import type { MeshView } from '../../run/events.ts';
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
  /** The picture's mesh, deformed. */
  drawn: MeshView;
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

let isStarted = false;

/** Keeps the canvas drawn for as long as the component is mounted. `pane` must be memoised. */
export function usePane(ref: RefObject<HTMLCanvasElement | null>, pane: PlanePane | SolidPane) {
  const id = useId();
  useEffect(() => {
    const canvas = ref.current;
    if (!canvas) return;
    startStage();
    useStage.setState(({ panes }) => ({ panes: { ...panes, [id]: { ...pane, canvas } } }));
  }, [id, ref, pane]);
  useEffect(() => () => removePane(id), [id]);
}

function removePane(id: string): void {
  useStage.setState(({ panes }) => ({
    panes: Object.fromEntries(Object.entries(panes).filter(([other]) => other !== id)),
  }));
}

/** Loads three.js, which the controls and the first solve need not wait for. */
export function startStage(): void {
  if (isStarted) return;
  isStarted = true;
  import('./stage.tsx')
    .then(({ openStage }) => openStage())
    .catch(() => useStage.setState({ status: 'unavailable' }));
}
