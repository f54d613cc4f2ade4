import { useMemo, useRef } from 'react';
import type { MeshView } from '../../../../run/events.ts';
import type { PlateValues } from '../../../../physics/plate/parameters.ts';
import { Caption, FieldLayer, layOut, placeOf } from '../../../field/FieldFrame.tsx';
import { usePane } from '../../../field/panes.ts';
import { HOME_ORBIT, orbitCheck, projectOrbit } from '../../../field/solid/orbit.ts';
import { castRay, toScreen } from '../../../field/solid/rays.ts';
import { useNavigation, type Pixel } from '../../../field/useNavigation.ts';
import { rangeOver } from '../../../field/values.ts';
import { formatNumber } from '../../../../io/figures/format.ts';
import { ColourBar } from '../../../plot/ColourBar.tsx';
import { useSize } from '../../../plot/useSize.ts';
import { showAlert } from '../../../state/display.ts';
import { useOption } from '../../../state/options.ts';
import type { Frame } from '../../../state/run.ts';
import type { PanelProps } from '../panelProps.ts';
import type { OpenModel } from '../useModel.ts';
import { clicks, useClick } from './clicks.ts';
import { cornersOf, outlineOf, reliefOf } from './surface.ts';

const HOME = { ...HOME_ORBIT, elevation: 0.55, zoom: 1.1 };
const NO_AXES = { left: 12, bottom: 6 };
const TITLE = 'Deflection u';

interface SurfaceProps {
  open: OpenModel;
  mesh: MeshView;
  frame: Frame;
  peak: number;
}

function Surface({ open, mesh, frame, peak }: SurfaceProps) {
  const values = open.scenario.parameters as PlateValues;
  const holder = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(holder);
  const [orbit, setOrbit] = useOption('plateOrbit', HOME, orbitCheck);
  const { plot, bar } = layOut(size, NO_AXES);
  const { width, height } = plot;

  const [{ values: u }] = frame.fields;
  const relief = useMemo(() => reliefOf(mesh, peak), [mesh, peak]);
  const corners = useMemo(() => cornersOf(relief, u), [relief, u]);
  const projection = useMemo(
    () => projectOrbit(relief.extent, orbit, width, height),
    [relief, orbit, width, height],
  );
  const scale = { min: -relief.peak, max: relief.peak, map: 'diverging' } as const;
  const pane = useMemo(
    () => ({ width, height, corners, map: scale.map, matrix: projection.matrix, showMesh: false }),
    [width, height, corners, scale.map, projection],
  );
  usePane(canvas, pane);

  function onClick(pixel: Pixel): void {
    const hit = castRay(toScreen(corners.position.values, projection), ...pixel);
    if (!hit) return;
    const along = (a: number, n: number) =>
      mesh.coordinates[2 * mesh.cells[3 * hit.triangle + n] + a];
    const point = [0, 1].map((a) =>
      hit.shares.reduce((sum, share, n) => sum + share * along(a, n), 0),
    );
    showAlert(open.change(clicks[useClick.getState().action].changes(values, point)));
  }
  const navigation = useNavigation(canvas, {
    projection,
    home: HOME,
    onCamera: setOrbit,
    onHover: () => undefined,
    onClick,
  });

  const outline = (box: number[]) => outlineOf(relief, u, box).map(projection.toPixel).join(' ');
  const caption = `t = ${formatNumber(frame.time, 4)}`;
  const picture = { mesh, title: TITLE, caption, exaggeration: relief.exaggeration };
  return (
    <div className="field-canvas solid" ref={holder} data-figure>
      <canvas
        ref={canvas}
        style={placeOf(plot)}
        tabIndex={0}
        role="application"
        aria-label="The plate. Arrow keys turn it, plus and minus zoom, and Enter clicks its middle."
        {...navigation}
      />
      <svg {...size} aria-hidden>
        <Caption picture={picture} x={plot.x} width={size.width} />
        <svg {...plot}>
          <polygon className="plate-outline edge" points={outline(values.domain)} />
          {values.patches.map(({ box }, n) => (
            <polygon key={n} className="plate-outline patch" points={outline(box)} />
          ))}
          {values.sensors.map((box, n) => (
            <polygon
              key={n}
              className="plate-outline"
              style={{ stroke: `var(--colour-${n + 1})`, strokeWidth: 2 }}
              points={outline(box)}
            />
          ))}
        </svg>
        <ColourBar scale={scale} title={TITLE} box={bar} />
      </svg>
      <FieldLayer
        plot={plot}
        isHome={orbit === HOME}
        onZoom={(factor) => setOrbit(projection.zoomed(factor))}
        onReset={() => setOrbit(HOME)}
      >
        {null}
      </FieldLayer>
    </div>
  );
}

export default function Plate({ open, run: { shown, failure }, frame }: PanelProps) {
  if (!shown?.mesh || !frame) {
    return <p className="placeholder">{failure ? 'There is no solution to show.' : 'Solving…'}</p>;
  }
  const { min, max } = rangeOver(shown.frames, 'u');
  return <Surface open={open} mesh={shown.mesh} frame={frame} peak={Math.max(-min, max)} />;
}
