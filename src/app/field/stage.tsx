import { createPortal, createRoot, extend, useFrame, useThree } from '@react-three/fiber';
import { useLayoutEffect, useRef, useState } from 'react';
import { Mesh, OrthographicCamera, Scene, WebGLRenderer } from 'three';
import { FieldSurface, toSceneUnits } from './FieldSurface.tsx';
import { redrawers, useStage, type Pane } from './paneStore.ts';
import { SolidSurface } from './solid/SolidSurface.tsx';

/** How long the browser gets to restore a lost context before the stage makes a new one. */
const RESTORE_PATIENCE_MS = 1000;

extend({ Mesh });

const camera = new OrthographicCamera(-1, 1, 1, -1, -1, 1);

function aim(pane: Pane): void {
  if ('matrix' in pane) return void camera.projectionMatrix.fromArray(pane.matrix);
  const { visible, bounds } = pane;
  [camera.left, camera.bottom] = toSceneUnits(bounds, visible.left, visible.bottom);
  [camera.right, camera.top] = toSceneUnits(bounds, visible.right, visible.top);
  camera.updateProjectionMatrix();
}

function draw(renderer: WebGLRenderer, scene: Scene, pane: Pane, density: number): void {
  if (renderer.getContext().isContextLost()) return;
  const [width, height] = [pane.width, pane.height].map((side) => Math.round(density * side));
  const source = renderer.domElement;
  if (source.width < width || source.height < height) {
    renderer.setSize(Math.max(source.width, width), Math.max(source.height, height), false);
  }
  const { canvas } = pane;
  aim(pane);
  renderer.setViewport(0, source.height - height, width, height);
  renderer.render(scene, camera);

  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d');
  context?.clearRect(0, 0, width, height);
  context?.drawImage(source, 0, 0);
}

function PaneScene({ pane }: { pane: Pane }) {
  const [scene] = useState(() => new Scene());
  const invalidate = useThree((state) => state.invalidate);
  const lastDrawn = useRef<Pane>(undefined);
  useLayoutEffect(() => invalidate(), [pane, invalidate]);
  useFrame(({ gl }) => {
    if (lastDrawn.current === pane) return;
    const redraw = (density: number) => draw(gl as WebGLRenderer, scene, pane, density);
    redraw(Math.min(devicePixelRatio, 2));
    redrawers.set(pane.canvas, redraw);
    lastDrawn.current = pane;
  }, 1);
  const surface = 'matrix' in pane ? <SolidSurface pane={pane} /> : <FieldSurface pane={pane} />;
  return createPortal(surface, scene);
}

function Panes() {
  const { panes, status } = useStage();
  if (status !== 'ready') return null;
  return Object.entries(panes).map(([id, pane]) => <PaneScene key={id} pane={pane} />);
}

/** Rejects where there is no WebGL 2. */
export async function openStage(): Promise<void> {
  const canvas = Object.assign(document.createElement('canvas'), { id: 'stage', hidden: true });
  const context = canvas.getContext('webgl2', { antialias: true });
  if (!context) throw new Error('WebGL 2 is not available.');
  const root = createRoot(canvas);
  await root.configure({
    gl: new WebGLRenderer({ canvas, context }),
    size: { width: 1, height: 1, top: 0, left: 0 },
    dpr: 1,
    flat: true,
    frameloop: 'demand',
  });
  document.body.append(canvas);

  let replacement: ReturnType<typeof setTimeout> | undefined;
  const listening = new AbortController();
  const replace = () => {
    listening.abort();
    root.unmount();
    canvas.remove();
    openStage().catch(() => useStage.setState({ status: 'unavailable' }));
  };
  const onLost = () => {
    useStage.setState({ status: 'lost' });
    replacement = setTimeout(replace, RESTORE_PATIENCE_MS);
  };
  const onRestored = () => {
    clearTimeout(replacement);
    useStage.setState({ status: 'ready' });
  };
  canvas.addEventListener('webglcontextlost', onLost, { signal: listening.signal });
  canvas.addEventListener('webglcontextrestored', onRestored, { signal: listening.signal });
  useStage.setState({ status: 'ready' });
  root.render(<Panes />);
}
