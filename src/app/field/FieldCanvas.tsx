import { lazy, Suspense, useMemo, useRef, useState } from 'react';
import { AXIS_ROOM } from '../../io/figures/series.ts';
import { linearTicks } from '../../io/figures/ticks.ts';
import { Axes } from '../plot/Axes.tsx';
import { ColourBar } from '../plot/ColourBar.tsx';
import { useSize } from '../plot/useSize.ts';
import { useDisplay } from '../state/display.ts';
import { Arrows } from './Arrows.tsx';
import { abscissaOf, AxisLine } from './AxisLine.tsx';
import { HOME, project, useCamera } from './camera.ts';
import { curvedTriangles, meshOfCurved } from './curved.ts';
import { Caption, FieldLayer, layOut, placeOf, readoutSide } from './FieldFrame.tsx';
import { boundsOf, locatorOf, type CellPoint } from './locate.ts';
import { Marks } from './Marks.tsx';
import { usePane } from './panes.ts';
import { useStage } from './paneStore.ts';
import { drawnMesh } from './picture.ts';
import { Readout } from './Readout.tsx';
import { useNavigation, type Pixel } from './useNavigation.ts';
import { describeVertical, useVerticalScale } from './verticalScale.ts';
import type { FieldCanvasProps } from './canvasProps.ts';

const LineCanvas = lazy(() => import('./LineCanvas.tsx'));
const SolidCanvas = lazy(() => import('./solid/SolidCanvas.tsx'));

/** A field with axes, colour bar, zoom and values; on an interval, a curve. Fills its parent. */
export function FieldCanvas(props: FieldCanvasProps) {
  const { dimension } = props.picture.mesh;
  if (dimension === 2) return <PlaneCanvas {...props} />;
  return (
    <Suspense fallback={<p className="placeholder">Loading…</p>}>
      {dimension === 1 ? <LineCanvas {...props} /> : <SolidCanvas {...props} />}
    </Suspense>
  );
}

function PlaneCanvas(props: FieldCanvasProps) {
  const { picture, readout = [picture.field], marks = [], onPick, onPaint, overlay } = props;
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(frame);
  const status = useStage((state) => state.status);
  const showMesh = useDisplay((state) => state.showMesh);
  const [ownCamera, setOwnCamera] = useCamera();
  const [pointer, setPointer] = useState<Pixel>();
  const { camera = ownCamera, onCamera = setOwnCamera } = props;

  const { plot, bar } = layOut(size, AXIS_ROOM);
  const { width, height } = plot;
  const curved = useMemo(() => curvedTriangles(picture), [picture]);
  const drawn = useMemo(
    () => (curved ? meshOfCurved(curved) : drawnMesh(picture)),
    [curved, picture],
  );
  const bounds = useMemo(
    () => props.bounds ?? boundsOf(picture.mesh),
    [props.bounds, picture.mesh],
  );
  const vertical = useVerticalScale([bounds.right - bounds.left, bounds.top - bounds.bottom]);
  const projection = useMemo(
    () => project(bounds, camera, width, height, vertical.factor),
    [bounds, camera, width, height, vertical.factor],
  );
  const { visible, toPixel } = projection;

  const pane = useMemo(
    () => ({ width, height, picture, drawn, curved, bounds, visible, showMesh }),
    [width, height, picture, drawn, curved, bounds, visible, showMesh],
  );
  usePane(canvas, pane);

  const locate = (pixel: Pixel) => {
    const point = locatorOf(drawn)(...projection.toWorld(...pixel));
    return point && curved ? curved.pointIn(point.cell, point.weights) : point;
  };
  const onMesh = (report?: (point: CellPoint) => void) => (pixel: Pixel) => {
    const point = report && locate(pixel);
    if (point) report(point);
  };
  const navigation = useNavigation(canvas, {
    projection,
    home: HOME,
    onCamera,
    onHover: setPointer,
    onClick: onMesh(onPick),
    onPaint: onPaint && onMesh(onPaint),
  });
  const point = pointer && locate(pointer);

  const { field, title } = picture;
  const xTicks = linearTicks({ min: visible.left, max: visible.right }, width / 60);
  const yTicks = linearTicks({ min: visible.bottom, max: visible.top }, height / 60);
  return (
    <div className="field-canvas" ref={frame} data-figure>
      <canvas
        ref={canvas}
        style={placeOf(plot)}
        tabIndex={0}
        role="application"
        aria-label={`${title}. Arrow keys pan, plus and minus zoom, 0 resets.`}
        {...navigation}
      />
      <svg {...size} aria-hidden>
        <Caption
          picture={picture}
          x={plot.x}
          width={size.width}
          note={describeVertical(vertical)}
        />
        <svg {...plot}>
          {field.location === 'cell' && field.components > 1 && status !== 'unavailable' && (
            <Arrows picture={picture} projection={projection} />
          )}
          {picture.mesh.axisymmetric && <AxisLine x={toPixel(0, 0)[0]} height={height} />}
          <Marks marks={marks} toPixel={([x, y]) => toPixel(x, y)} />
          {overlay?.(projection, pointer)}
        </svg>
        <g transform={`translate(${plot.x - 0.5} ${plot.y + 0.5})`}>
          <Axes
            width={width}
            height={height}
            x={{
              title: abscissaOf(picture.mesh.axisymmetric),
              ticks: xTicks,
              place: (x) => toPixel(x, 0)[0],
            }}
            y={{ title: 'y', ticks: yTicks, place: (y) => toPixel(0, y)[1] }}
          />
        </g>
        <ColourBar scale={picture.scale} title={title} box={bar} />
      </svg>
      <FieldLayer
        plot={plot}
        vertical={vertical}
        isHome={camera === HOME}
        onZoom={(factor) => onCamera(projection.zoomed(factor))}
        onReset={() => onCamera(HOME)}
      >
        {point && (
          <Readout
            mesh={picture.mesh}
            point={point}
            fields={readout}
            side={readoutSide(pointer, plot)}
          />
        )}
      </FieldLayer>
    </div>
  );
}
