import { useRef, useState, type KeyboardEvent, type PointerEvent } from 'react';
import type { Point } from '../../../../worker/sketch.ts';
import { IconButton } from '../../../controls/IconButton.tsx';
import { HOME, project, useCamera } from '../../../field/camera.ts';
import type { Bounds } from '../../../field/locate.ts';
import { useNavigation, ZOOM_STEP, type Pixel } from '../../../field/useNavigation.ts';
import { linearTicks, roundDown } from '../../../../io/figures/ticks.ts';
import { Axes } from '../../../plot/Axes.tsx';
import { AXIS_ROOM } from '../../../../io/figures/series.ts';
import { useSize } from '../../../plot/useSize.ts';
import { openSetup } from '../../../state/display.ts';
import { useScenario } from '../../../state/scenario.ts';
import { groupsOf, useEditor, type SectionProps } from '../editor.ts';
import { boxOf } from '../sides.ts';
import { useBoundaries } from '../sections/Boundaries.tsx';
import { useRegions } from '../sections/Materials.tsx';
import { SnapGrid, Trail, Triad } from './Guides.tsx';
import type { Stage } from './Handle.tsx';
import { Labels } from './Labels.tsx';
import { Corners, Markers } from './Markers.tsx';
import { MeshLayer, type Emphasis } from './MeshLayer.tsx';
import { placePoint, takeBack } from './tools.ts';
import { abscissaOf, AxisLine } from '../../../field/AxisLine.tsx';
import { Sites } from './Sites.tsx';
import { useChosenStage } from '../sections/Stages.tsx';

/** In pixels. */
const [LABEL_ROOM, WIDEST_GRID, REACH] = [52, 40, 7];

/** A polygon's own corners, so that the view does not jump when its mesh arrives. */
function useBounds({ mesh: { sketch } }: SectionProps, width: number, height: number): Bounds {
  const shape = useScenario((state) => state.scenario.mesh);
  const { min, max } =
    shape.type === 'polygon'
      ? boxOf(shape.points)
      : { min: sketch.origin, max: sketch.origin.map((x, a) => x + sketch.extent[a]) };
  const pixel = Math.max(
    ...[width, height].map((room, a) => (max[a] - min[a]) / Math.max(50, room - 2 * LABEL_ROOM)),
  );
  const pad = 0.6 * LABEL_ROOM * pixel;
  return { left: min[0] - pad, right: max[0] + pad, bottom: min[1] - pad, top: max[1] + pad };
}

/** The mesh with all that is set up on it. Clicks choose parts, or place the points of a tool. */
export function Picture({
  mesh,
  section,
  isStale,
}: SectionProps & { section: string; isStale: boolean }) {
  const frame = useRef<HTMLDivElement>(null);
  const area = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const [camera, setCamera] = useCamera('drawingCamera');
  const [pointer, setPointer] = useState<Pixel>();
  const { tool, snaps, spacing: typedSpacing } = useEditor();
  const chosenStage = useChosenStage();
  const isPolygon = useScenario((state) => state.scenario.mesh.type === 'polygon');
  const isAxisymmetric = useScenario((state) => state.scenario.axisymmetric);
  const boundary = useBoundaries(groupsOf(mesh)).chosen;
  const region = useRegions(mesh.regions).chosen;

  const [isFlat, hasY] = [mesh.dimension < 3, mesh.dimension > 1];
  const [left, bottom] = isFlat ? [AXIS_ROOM.left, AXIS_ROOM.bottom] : [0, 0];
  const [width, height] = [
    Math.max(1, size.width - left - 2),
    Math.max(1, size.height - bottom - 2),
  ];
  const projection = project(useBounds({ mesh }, width, height), camera, width, height);
  const { visible, pixelsPerUnit } = projection;
  const spacing = typedSpacing ?? roundDown(WIDEST_GRID / pixelsPerUnit);

  function pointAt(pixel: Pixel): Point {
    const step = snaps ? spacing : roundDown(1 / pixelsPerUnit);
    return projection
      .toWorld(...pixel)
      .map((x) => Number((Math.round(x / step) * step).toPrecision(14))) as Point;
  }
  const corner = () => area.current!.getBoundingClientRect();
  const stage: Stage = {
    toPixel: (point) =>
      projection.toPixel(
        ...(mesh.axes.map((axis) =>
          axis.reduce((sum, x, a) => sum + x * (point[a] ?? 0), 0),
        ) as Point),
      ),
    pointAt:
      isFlat && hasY && !tool
        ? (event: PointerEvent) => pointAt([event.clientX - corner().x, event.clientY - corner().y])
        : undefined,
  };

  function onClick(pixel: Pixel): void {
    const under = document.elementsFromPoint(corner().x + pixel[0], corner().y + pixel[1]);
    const named = (key: string) =>
      under
        .map((element) => element.closest(`[${key}]`))
        .find(Boolean)
        ?.getAttribute(key) ?? undefined;
    const [side, cells] = [named('data-boundary'), named('data-region')];
    if (tool)
      return placePoint(pointAt(pixel), REACH / pixelsPerUnit, (cells ?? side) !== undefined);
    if (side !== undefined) useEditor.setState({ boundary: side });
    else if (cells !== undefined && (section === 'materials' || cells))
      useEditor.setState({ region: cells });
    else return;
    openSetup(side === undefined ? 'materials' : 'boundaries');
  }
  const navigation = useNavigation(area, {
    projection,
    home: HOME,
    onCamera: setCamera,
    onHover: setPointer,
    onClick,
  });
  const onKeyDown = (event: KeyboardEvent) =>
    event.key === 'Backspace' ? takeBack() : navigation.onKeyDown(event);

  const emphasis: Emphasis =
    section === 'stages'
      ? { colours: 'regions', stage: chosenStage }
      : section === 'materials'
        ? { colours: 'regions', region }
        : { colours: 'boundaries', boundary: section === 'boundaries' ? boundary : undefined };
  const editsCorners = isPolygon && section === 'shape';
  return (
    <div className="setup-picture" ref={frame}>
      <svg {...size} aria-hidden>
        {isFlat && (
          <g transform={`translate(${left - 0.5} 0.5)`}>
            <Axes
              width={width}
              height={height}
              x={{
                title: abscissaOf(isAxisymmetric),
                ticks: linearTicks({ min: visible.left, max: visible.right }, width / 60),
                place: (x) => stage.toPixel([x, 0])[0],
              }}
              y={{
                title: hasY ? 'y' : '',
                ticks: hasY
                  ? linearTicks({ min: visible.bottom, max: visible.top }, height / 60)
                  : { ticks: [], note: '' },
                place: (y) => stage.toPixel([0, y])[1],
              }}
            />
          </g>
        )}
      </svg>
      <div
        ref={area}
        className="drawing-area"
        style={{ left, width, height }}
        tabIndex={0}
        role="application"
        aria-label="The mesh. Arrow keys pan, plus and minus zoom, Enter clicks at the centre."
        data-tool={tool}
        data-stale={isStale}
        {...navigation}
        onDoubleClick={undefined}
        onKeyDown={onKeyDown}
      >
        <svg width={width} height={height} aria-hidden>
          <g className="set-up">
            <MeshLayer mesh={mesh} projection={projection} {...emphasis} />
            <Labels mesh={mesh} projection={projection} {...emphasis} />
            <Sites mesh={mesh} stage={stage} chosen={emphasis.boundary} />
          </g>
          {isAxisymmetric && isFlat && <AxisLine x={stage.toPixel([0, 0])[0]} height={height} />}
          {snaps && (tool || editsCorners) && (
            <SnapGrid projection={projection} spacing={spacing} />
          )}
          {editsCorners && tool !== 'outline' && <Corners stage={stage} />}
          <Markers stage={stage} />
          {tool && <Trail projection={projection} aim={pointer && pointAt(pointer)} />}
          {!isFlat && <Triad mesh={mesh} at={[44, height - 40]} />}
        </svg>
      </div>
      <div className="zoom-buttons">
        <IconButton
          icon="plus"
          label="Zoom in"
          onClick={() => setCamera(projection.zoomed(ZOOM_STEP))}
        />
        <IconButton
          icon="minus"
          label="Zoom out"
          onClick={() => setCamera(projection.zoomed(1 / ZOOM_STEP))}
        />
        <IconButton
          icon="fit"
          label="Reset the view"
          data-idle={camera === HOME}
          onClick={() => setCamera(HOME)}
        />
      </div>
    </div>
  );
}
