// A line plot as a file, with the axes, ticks and legend of the page's plots.
import {
  AXIS_ROOM,
  fitAxis,
  isPlottable,
  layOutLegend,
  type Axis,
  type AxisOptions,
  type Series,
} from './series.ts';
import { placeSlope, type Slope } from './slopes.ts';
import { titleWithNote } from './ticks.ts';

export interface Figure {
  label: string;
  /** Later ones are drawn on top, and come first in the legend. */
  series: Series[];
  x: AxisOptions;
  y: AxisOptions;
  levels?: { value: number; label: string }[];
  slopes?: Slope[];
}

const AREA = { width: 380, height: 250 };
const MARGIN = 12;
const LEGEND_ROW = 17;
const COLOURS = ['#1263b4', '#c8590a', '#8a45b5', '#1b7f4b'];
/** They tell the curves apart in grey print, and once the colours repeat. */
const DASHES = ['none', '7 3', '2 3', '8 3 2 3', '12 4'];
const [INK, MUTED, GRID] = ['#1b222c', '#566070', '#e0e4e9'];

const escapeXml = (text: string) =>
  text.replace(/\p{Cc}/gu, ' ').replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function tag(name: string, attributes: Record<string, string | number>, content = ''): string {
  const written = Object.entries(attributes).map(
    ([key, value]) =>
      ` ${key}="${typeof value === 'number' ? Number(value.toFixed(1)) : escapeXml(value)}"`,
  );
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

const text = (words: string, x: number, y: number, anchor = 'start', more = {}) =>
  tag('text', { x, y, 'text-anchor': anchor, fill: INK, ...more }, escapeXml(words));

function drawAxes(x: Axis, y: Axis): string[] {
  const { width, height } = AREA;
  const title = (axis: Axis) => titleWithNote(axis.title, axis.ticks);
  return [
    ...x.ticks.ticks.flatMap(({ value, label }) => [
      tag('line', { x1: x.place(value), x2: x.place(value), y2: height + 4, stroke: GRID }),
      text(label, x.place(value), height + 17, 'middle'),
    ]),
    ...y.ticks.ticks.flatMap(({ value, label }) => [
      tag('line', { x1: -4, x2: width, y1: y.place(value), y2: y.place(value), stroke: GRID }),
      text(label, -7, y.place(value) + 4, 'end'),
    ]),
    tag('rect', { width, height, fill: 'none', stroke: MUTED }),
    text(title(x), width / 2, height + 33, 'middle', { 'font-size': 12 }),
    text(title(y), -height / 2, -42, 'middle', { 'font-size': 12, transform: 'rotate(-90)' }),
  ];
}

const strokeOf = ({ colour = 1 }: Series) => ({
  fill: 'none',
  stroke: COLOURS[(colour - 1) % COLOURS.length],
  'stroke-width': 1.8,
  'stroke-dasharray': DASHES[(colour - 1) % DASHES.length],
});

export function toSvg(figure: Figure): string {
  const { series, levels = [], slopes = [] } = figure;
  const { width, height } = AREA;
  const plottable = ({ points }: Series) =>
    points.filter(([a, b]) => isPlottable(a, figure.x) && isPlottable(b, figure.y));
  const all = [...series.flatMap(plottable), ...slopes.flatMap(({ ends }) => ends)];
  const x = fitAxis(
    all.map(([a]) => a),
    figure.x,
    0,
    width,
  );
  const y = fitAxis(
    [...all.map(([, b]) => b), ...levels.map(({ value }) => value)],
    figure.y,
    height,
    0,
  );
  const legend = layOutLegend(series, width);
  const legendAt = (row: number) => height + AXIS_ROOM.bottom + MARGIN + LEGEND_ROW * row;
  const dotted = { fill: 'none', stroke: MUTED, 'stroke-dasharray': '2 3' };
  const parts = [
    ...drawAxes(x, y),
    ...levels.flatMap(({ value, label }) => [
      tag('line', { x2: width, y1: y.place(value), y2: y.place(value), ...dotted }),
      text(label, width - 5, y.place(value) + (y.place(value) < 16 ? 12 : -4), 'end'),
    ]),
    ...slopes.flatMap((slope) => {
      const { corners, label } = placeSlope(slope, x, y);
      return [
        tag('polygon', { points: corners, ...dotted }),
        text(String(slope.order), label.x, label.y),
      ];
    }),
    ...series.flatMap((one) => {
      const pixels = plottable(one).map(([a, b]) => [x.place(a), y.place(b)]);
      const points = pixels
        .flat()
        .map((pixel) => pixel.toFixed(1))
        .join(' ');
      return [
        tag('polyline', { points, ...strokeOf(one) }),
        ...pixels.map(([cx, cy]) => tag('circle', { cx, cy, r: 2.3, fill: strokeOf(one).stroke })),
      ];
    }),
    ...legend.flatMap(({ label, sample, x: left, row }) => [
      tag('line', {
        x1: left,
        x2: left + 18,
        y1: legendAt(row),
        y2: legendAt(row),
        ...strokeOf(sample),
      }),
      text(label, left + 22, legendAt(row) + 4),
    ]),
  ];
  const size = {
    width: AXIS_ROOM.left + width + 2 * MARGIN,
    height: legendAt(legend.at(-1)?.row ?? 0) + 2 * MARGIN,
  };
  const body = [
    tag('title', {}, escapeXml(figure.label)),
    tag('rect', { ...size, fill: 'white' }),
    tag('g', { transform: `translate(${AXIS_ROOM.left} ${MARGIN})` }, `\n${parts.join('\n')}\n`),
  ];
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    ...size,
    viewBox: `0 0 ${size.width} ${size.height}`,
    'font-family': 'Helvetica, Arial, sans-serif',
    'font-size': 11,
  };
  return `${tag('svg', root, `\n${body.join('\n')}\n`)}\n`;
}
