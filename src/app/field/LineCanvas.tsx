import { useState, type PointerEvent } from 'react';
import { AXIS_ROOM, type Axis, type Series } from '../../io/figures/series.ts';
import { LinePlot } from '../plot/LinePlot.tsx';
import type { FieldCanvasProps } from './canvasProps.ts';
import { Caption } from './FieldFrame.tsx';
import { isCurved } from './curved.ts';
import { extentOf, locatorOf, positionOf, sampleField } from './locate.ts';
import type { Picture } from './picture.ts';
import { Readout } from './Readout.tsx';
import { abscissaOf } from './AxisLine.tsx';
import './line-canvas.css';

const PARTS_OF_CURVE = 8;

/** From left to right. A cellwise field is drawn as steps. */
function profileOf(picture: Picture): Series['points'] {
  const { mesh, field } = picture;
  const { cells, coordinates } = mesh;
  const byPlace = (a: number[], b: number[]) => a[0] - b[0];
  if (isCurved(picture)) {
    const length = (cells.length / 2) * (PARTS_OF_CURVE + 1);
    return Array.from({ length }, (_, k): [number, number] => {
      const share = (k % (PARTS_OF_CURVE + 1)) / PARTS_OF_CURVE;
      const point = { cell: Math.floor(k / (PARTS_OF_CURVE + 1)), weights: [1 - share, share] };
      return [positionOf(mesh, point)[0], sampleField(mesh, field, point)[0]];
    }).sort(byPlace);
  }
  if (field.location === 'vertex') {
    return Array.from(field.values, (v, n): [number, number] => [coordinates[n], v]).sort(byPlace);
  }
  return Array.from(field.values, (value, cell) => {
    const ends = [coordinates[cells[2 * cell]], coordinates[cells[2 * cell + 1]]];
    return [Math.min(...ends), Math.max(...ends), value];
  })
    .sort(byPlace)
    .flatMap(([from, to, value]): Series['points'] => [
      [from, value],
      [to, value],
    ]);
}

/** A field on an interval as a curve, beside the exact one, with the values under the pointer. */
export default function LineCanvas({ picture, readout = [picture.field] }: FieldCanvasProps) {
  const { mesh, field, scale, title } = picture;
  const [pointed, setPointed] = useState<number>();
  const { min, max } = extentOf(mesh);
  const at = (share: number) => min[0] + share * (max[0] - min[0]);
  const exact = Array.from(field.exact ?? [], (value, k): [number, number] => [
    at(k / (field.exact!.length - 1)),
    value,
  ]);
  const series: Series[] = [
    ...(field.exact ? [{ name: 'Exact', points: exact, colour: 2, dashed: true }] : []),
    { name: 'Computed', points: profileOf(picture), colour: 1 },
  ];
  const point = pointed === undefined ? undefined : locatorOf(mesh)(at(pointed));

  function follow({ clientX, currentTarget }: PointerEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    setPointed((clientX - left) / width);
  }
  const overlay = ({ place }: Axis, { height }: { height: number }) => (
    <>
      {point && (
        <line
          className="level-line"
          x1={place(at(pointed!))}
          x2={place(at(pointed!))}
          y2={height}
        />
      )}
      <rect
        x={place(at(0))}
        width={place(at(1)) - place(at(0))}
        height={height}
        fill="transparent"
        onPointerMove={follow}
        onPointerDown={follow}
        onPointerLeave={({ pointerType }) => pointerType !== 'touch' && setPointed(undefined)}
      />
    </>
  );
  return (
    <div className="line-canvas" data-figure>
      <svg aria-hidden>
        <Caption picture={picture} x={AXIS_ROOM.left} />
      </svg>
      <LinePlot
        label={`${title} along the interval`}
        series={series}
        x={{ title: abscissaOf(mesh.axisymmetric) }}
        y={{ title, include: [scale.min, scale.max] }}
        overlay={overlay}
      />
      {point && (
        <Readout
          mesh={mesh}
          point={point}
          fields={readout}
          side={pointed! < 0.5 ? 'right' : 'left'}
        />
      )}
    </div>
  );
}
