// Browsers allow few WebGL contexts and drop the oldest. So the page has one, on a hidden canvas,
// and every field on screen is a pane: a plain canvas into which the stage copies its drawing.
import { useEffect, useId, type RefObject } from 'react';
import { useStage, type PlanePane, type SolidPane } from './paneStore.ts';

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
