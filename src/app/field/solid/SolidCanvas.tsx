import { useMemo, useRef, useState } from 'react';
import type { FieldView } from '../../../run/events.ts';
import { ColourBar } from '../../plot/ColourBar.tsx';
import { useSize } from '../../plot/useSize.ts';
import { useDisplay } from '../../state/display.ts';
import { curvedTriangles } from '../curved.ts';
import { Caption, FieldLayer, layOut, placeOf, readoutSide } from '../FieldFrame.tsx';
import { extentOf, type CellPoint, type Extent } from '../locate.ts';
import type { Mark } from '../Marks.tsx';
import { usePane } from '../panes.ts';
import type { MeshPicture } from '../picture.ts';
import { Readout } from '../Readout.tsx';
import { useNavigation, type Pixel } from '../useNavigation.ts';
import { BoxEdges, BoxLabels } from './BoxAxes.tsx';
import { cornersOf, type FaceColour } from './corners.ts';
import { HOME_ORBIT, projectOrbit, type Orbit } from './orbit.ts';
import { castRay, toScreen } from './rays.ts';
import { describeSection, surfaceOf, useSolidView, type Section } from './section.ts';
import { SolidArrows, SolidMarks } from './SolidOverlays.tsx';
import { describeVertical, useVerticalScale } from '../verticalScale.ts';

export interface SolidCanvasProps {
  /** Without a field the mesh is grey, and has no colour bar. */
  picture: MeshPicture;
  /** Listed under the pointer. By default the field that is drawn. */
  readout?: FieldView[];
  marks?: Mark[];
  /** The box to fit and to cut, if several canvases should share one. */
  extent?: Extent;
  /** In place of the section that `SectionControls` sets. Keep its identity between renders. */
  section?: Section;
  /** Paints cells or boundary facets over the field. Keep its identity between renders. */
  colourOf?: FaceColour;
  onPick?(point: CellPoint): void;
}

const NO_AXES = { left: 12, bottom: 6 };

const onCamera = (orbit: Orbit) => useSolidView.setState({ orbit });

/** A field on tetrahedra, to turn, cut open and read. Fills its parent. */
export default function SolidCanvas(props: SolidCanvasProps) {
  const { picture, marks, colourOf, onPick } = props;
  const { mesh, field, scale, title } = picture;
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(frame);
  const showMesh = useDisplay((state) => state.showMesh);
  const orbit = useSolidView((state) => state.orbit);
  const section = useSolidView((state) => props.section ?? state.section);
  const [pointer, setPointer] = useState<Pixel>();

  const { plot, bar } = layOut(size, NO_AXES);
  const { width, height } = plot;
  const extent = useMemo(() => props.extent ?? extentOf(mesh), [props.extent, mesh]);
  const vertical = useVerticalScale(extent.max.map((top, a) => top - extent.min[a]));
  const projection = useMemo(
    () => projectOrbit(extent, orbit, width, height, vertical.factor),
    [extent, orbit, width, height, vertical.factor],
  );
  // A clip takes away the part nearer the viewer, so its cut face is always in sight.
  const keeps = section.kind === 'clip' && projection.toViewer[section.axis] > 0 ? -1 : 1;
  const surface = useMemo(
    () => surfaceOf(mesh, section, extent, keeps),
    [mesh, section, extent, keeps],
  );
  const curved = useMemo(
    () => curvedTriangles(picture, surface.cells.length, (...at) => surface.pointIn(...at)),
    [surface, picture],
  );
  const corners = useMemo(
    () => cornersOf(surface, picture, extent, colourOf, curved),
    [surface, picture, extent, colourOf, curved],
  );
  const map = scale?.map ?? 'sequential';
  const pane = useMemo(
    () => ({ width, height, showMesh, corners, map, matrix: projection.matrix }),
    [width, height, showMesh, corners, map, projection],
  );
  usePane(canvas, pane);

  const screen = useMemo(
    () => toScreen(corners.position.values, projection),
    [corners, projection],
  );
  const pick = (pixel: Pixel) => {
    const hit = castRay(screen, ...pixel);
    return hit && (curved ?? surface).pointIn(hit.triangle, hit.shares);
  };
  const navigation = useNavigation(canvas, {
    projection,
    home: HOME_ORBIT,
    onCamera,
    onHover: setPointer,
    onClick(pixel) {
      const point = onPick && pick(pixel);
      if (point) onPick(point);
    },
  });
  const point = pointer && pick(pointer);

  const seen = { surface, screen, projection };
  const box = { extent, projection };
  return (
    <div className="field-canvas solid" ref={frame} data-figure>
      <svg {...size} aria-hidden>
        <svg {...plot}>
          <BoxEdges {...box} />
        </svg>
      </svg>
      <canvas
        ref={canvas}
        style={placeOf(plot)}
        tabIndex={0}
        role="application"
        aria-label={`${title}. Arrow keys turn, and pan with Shift. Plus and minus zoom, 0 resets.`}
        {...navigation}
      />
      <svg {...size} aria-hidden>
        <Caption
          picture={picture}
          x={plot.x}
          width={size.width}
          note={[describeSection(section, extent), describeVertical(vertical)]
            .filter(Boolean)
            .join('  ·  ')}
        />
        <svg {...plot}>
          {field?.location === 'cell' && field.components === 3 && (
            <SolidArrows
              field={field}
              onlyCuts={section.kind !== 'whole'}
              {...seen}
              {...{ width, height }}
            />
          )}
          <BoxLabels height={height} {...box} />
          {marks && <SolidMarks marks={marks} extent={extent} {...seen} />}
        </svg>
        {scale && <ColourBar scale={scale} title={title} box={bar} />}
      </svg>
      <FieldLayer
        plot={plot}
        vertical={vertical}
        isHome={orbit === HOME_ORBIT}
        onZoom={(factor) => onCamera(projection.zoomed(factor))}
        onReset={() => onCamera(HOME_ORBIT)}
      >
        {point && (
          <Readout
            mesh={mesh}
            point={point}
            fields={props.readout ?? (field ? [field] : [])}
            side={readoutSide(pointer, plot)}
          />
        )}
      </FieldLayer>
    </div>
  );
}
