// What pictures of triangles and of tetrahedra have in common round the field itself.
import type { ReactNode } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { formatInput } from '../../io/figures/format.ts';
import type { Box } from './camera.ts';
import { useStage } from './paneStore.ts';
import type { MeshPicture } from './picture.ts';
import { ZOOM_STEP, type Pixel } from './useNavigation.ts';
import type { VerticalScale } from './verticalScale.ts';
import { formatTime, useTimeUnit } from '../numbers/timeUnits.ts';

const CAPTION_ROOM = 26;
const BAR = 12;
const SEPARATOR = '  ·  ';

let ruler: CanvasRenderingContext2D | undefined;

/** Of a caption, in pixels, with a little to spare. */
function widthOf(text: string): number {
  if (!ruler) {
    ruler = document.createElement('canvas').getContext('2d')!;
    ruler.font = `12px ${getComputedStyle(document.body).fontFamily}`;
  }
  return ruler.measureText(text).width + 4;
}

/** The boxes of the field and its colour bar, with `room` for axes to the left and below. */
export function layOut(
  { width, height }: { width: number; height: number },
  room: { left: number; bottom: number },
): { plot: Box; bar: Box } {
  const isWide = width >= 460 || width > 1.15 * height;
  const plot = {
    x: room.left,
    y: CAPTION_ROOM,
    width: Math.max(1, width - room.left - (isWide ? 92 : 18)),
    height: Math.max(1, height - CAPTION_ROOM - room.bottom - (isWide ? 0 : 56)),
  };
  const bar = isWide
    ? { ...plot, x: plot.x + plot.width + 14, width: BAR }
    : { ...plot, y: plot.y + plot.height + room.bottom + 6, height: BAR };
  return { plot, bar };
}

export const placeOf = ({ x, y, width, height }: Box) => ({ left: x, top: y, width, height });

/** The corner in which the values are out of the pointer's way. */
export const readoutSide = ([x, y]: Pixel, { width, height }: Box) =>
  x < width / 2 && y < height / 3 ? 'right' : 'left';

interface CaptionProps {
  picture: MeshPicture;
  x: number;
  /** Of the whole figure. */
  width?: number;
  note?: string;
}

/** The caption in one line, or else in two that are divided at the separator nearest its middle. */
function linesOf(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const parts = text.split(SEPARATOR);
  const splits = parts
    .slice(1)
    .map((_, n) => [parts.slice(0, n + 1), parts.slice(n + 1)].map((line) => line.join(SEPARATOR)));
  const longer = (lines: string[]) => Math.max(...lines.map(widthOf));
  return splits.reduce((best, lines) => (longer(lines) < longer(best) ? lines : best), [text]);
}

/** A long caption starts further left and takes two lines, and is squeezed if that is not enough. */
export function Caption({ picture, x, width = Infinity, note }: CaptionProps) {
  const { caption, moment, remark, exaggeration } = picture;
  const { unit } = useTimeUnit(moment?.run);
  const time = moment && `t = ${formatTime(moment.time, unit)}`;
  const deformation = exaggeration && `deformation ×${formatInput(exaggeration)}`;
  const lines = linesOf(
    [caption, time, remark, deformation, note].filter(Boolean).join(SEPARATOR),
    width,
  );
  const left = Math.max(0, Math.min(x, ...lines.map((line) => width - widthOf(line))));
  return (
    <text className="caption" data-testid="caption">
      {lines.map((line, n) => (
        <tspan
          key={n}
          x={left}
          y={lines.length > 1 ? 9 + 12 * n : 16}
          {...(widthOf(line) > width &&
            width > 0 && { textLength: width, lengthAdjust: 'spacingAndGlyphs' })}
        >
          {n < lines.length - 1 ? `${line} ` : line}
        </tspan>
      ))}
    </text>
  );
}

const stageMessages = {
  lost: 'The browser reset its graphics. The picture will be back in a moment.',
  unavailable:
    'Drawing fields needs WebGL 2, which this browser does not provide. Turn on hardware ' +
    'acceleration or try another browser. Solving, curves and errors work without it.',
};

interface FieldLayerProps {
  plot: Box;
  vertical?: VerticalScale;
  isHome: boolean;
  onZoom(factor: number): void;
  onReset(): void;
  children: ReactNode;
}

/** Lies over the field, and is left out of a saved figure. */
export function FieldLayer({ plot, vertical, isHome, onZoom, onReset, children }: FieldLayerProps) {
  const status = useStage((state) => state.status);
  return (
    <div className="field-layer" style={placeOf(plot)}>
      {children}
      <div className="zoom-buttons">
        {vertical && vertical.choices.length > 1 && (
          <select
            aria-label="Vertical exaggeration"
            title="Vertical exaggeration"
            value={vertical.factor}
            onChange={(event) => vertical.choose(Number(event.target.value))}
          >
            {vertical.choices.map((factor) => (
              <option key={factor} value={factor}>
                ↕ ×{factor}
              </option>
            ))}
          </select>
        )}
        <IconButton icon="plus" label="Zoom in" onClick={() => onZoom(ZOOM_STEP)} />
        <IconButton icon="minus" label="Zoom out" onClick={() => onZoom(1 / ZOOM_STEP)} />
        <IconButton icon="fit" label="Reset the view" data-idle={isHome} onClick={onReset} />
      </div>
      {status !== 'ready' && (
        <p className="placeholder cover" role="status">
          {stageMessages[status]}
        </p>
      )}
    </div>
  );
}
