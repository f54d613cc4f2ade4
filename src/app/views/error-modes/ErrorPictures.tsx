import { useMemo } from 'react';
import type { Dab } from '../../../analysis/error-modes/starts.ts';
import type { PatchView } from '../../../analysis/error-modes/patch-view.ts';
import type { FieldView, MeshView } from '../../../run/events.ts';
import type { Projection } from '../../field/camera.ts';
import { FieldCanvas } from '../../field/FieldCanvas.tsx';
import type { FieldCanvasProps } from '../../field/canvasProps.ts';
import { boundsOf, extentOf, longerSide, positionOf, type CellPoint } from '../../field/locate.ts';
import { formatNumber } from '../../../io/figures/format.ts';
import { choose, restart, useChoices } from './choices.ts';
import { chosenOf, fieldChoices, hasPatches, layoutOf } from './labels.ts';
import { errorScale, peakOf } from './scales.ts';
import type { Shown } from './useTrace.ts';

/** As a share of the mesh's size when the whole mesh is in view. */
const BRUSH_RADIUS = 0.09;

const divergenceTitles = { whole: 'div u, cell means', linear: 'div u without bubbles' };

function paintAt(mesh: MeshView, point: CellPoint): void {
  const { dabs, brush, camera } = useChoices.getState();
  if (brush === 0) return;
  const [x, y] = positionOf(mesh, point);
  const radius = (BRUSH_RADIUS * longerSide(boundsOf(mesh))) / camera.zoom;
  const last = dabs.at(-1);
  if (last?.sign === brush && Math.hypot(x - last.x, y - last.y) < radius / 3) return;
  restart({ dabs: [...dabs, { x, y, radius, sign: brush }] });
}

function pickAt(mesh: MeshView, point: CellPoint): void {
  const [x, y] = positionOf(mesh, point);
  choose({ picked: [x, y], side: 'patch' });
}

interface ErrorPictureProps extends Omit<FieldCanvasProps, 'picture'> {
  mesh: MeshView;
  field: FieldView;
  title: string;
  heldPeak?: number;
}

function ErrorPicture({ mesh, field, title, heldPeak, ...canvas }: ErrorPictureProps) {
  const picture = useMemo(
    () => ({
      mesh,
      field,
      title,
      scale: errorScale(field, heldPeak),
      caption: `Peak ${formatNumber(peakOf(field))}${heldPeak ? '  ·  scale held' : ''}`,
    }),
    [mesh, field, title, heldPeak],
  );
  return <FieldCanvas picture={picture} {...canvas} />;
}

interface ErrorPicturesProps extends Shown {
  patch?: PatchView;
  /** Paint that the pictures do not show yet. */
  wetPaint: Dab[];
}

/** One field's error beside the divergence of the displacement's, under one camera. */
export function ErrorPictures({ trace, position, patch, wetPaint }: ErrorPicturesProps) {
  const { start, brush, field, divergence, heldPeaks, camera } = useChoices();
  const { value: name, title } = chosenOf(fieldChoices(layoutOf(trace)), field);
  const { level, fields, divergences } = trace.stages[position];
  const mesh = trace.meshes[level];
  const isPainting = start === 'painted' && brush !== 0 && mesh.dimension === 2;
  const extent = useMemo(() => extentOf(trace.meshes[0]), [trace]);

  const overlay = ({ toPixel, pixelsPerUnit }: Projection) => {
    const outline = patch?.cells.map((cell) => `M${cell.map((at) => toPixel(...at)).join('L')}Z`);
    return (
      <g className="error-overlay">
        <path className="halo" d={outline?.join('')} />
        <path d={outline?.join('')} />
        {wetPaint.map(({ x, y, radius }, n) => {
          const [cx, cy] = toPixel(x, y);
          return <circle key={n} cx={cx} cy={cy} r={0.5 * radius * pixelsPerUnit} />;
        })}
      </g>
    );
  };
  const shared = {
    mesh,
    camera,
    overlay,
    onCamera: (moved: typeof camera) => choose({ camera: moved }),
    onPick:
      isPainting || hasPatches(trace)
        ? (point: CellPoint) => (isPainting ? paintAt : pickAt)(mesh, point)
        : undefined,
    extent,
    onPaint: isPainting ? (point: CellPoint) => paintAt(mesh, point) : undefined,
  };
  return (
    <>
      <ErrorPicture
        {...shared}
        field={fields.find((each) => each.name === name) ?? fields[0]}
        title={title}
        heldPeak={heldPeaks?.[name]}
      />
      <ErrorPicture
        {...shared}
        field={divergences[divergence].field}
        title={divergenceTitles[divergence]}
        heldPeak={heldPeaks?.[divergence]}
      />
    </>
  );
}
