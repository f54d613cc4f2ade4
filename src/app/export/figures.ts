import { redrawers } from '../field/paneStore.ts';
import { download } from './download.ts';
import { isOutdated, nameFor, OUTDATED } from './outdated.ts';

const PADDING = 12;
const PNG_DENSITY = 2;
const STAMP = { font: 'bold 26px sans-serif', colour: '#d9480f' };
const PAINT_PROPERTIES = [
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'stroke-linecap',
  'stroke-linejoin',
  'opacity',
];
const TEXT_PROPERTIES = ['font-family', 'font-size', 'font-weight', 'white-space'];

const paperColour = () => getComputedStyle(document.body).backgroundColor;

/** A copy that looks the same without the page's style sheet. */
function standalone(svg: SVGSVGElement): SVGSVGElement {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll('*');
  svg.querySelectorAll('*').forEach((element, at) => {
    const style = getComputedStyle(element);
    const properties = [
      ...PAINT_PROPERTIES,
      ...(element.hasAttribute('fill') ? [] : ['fill']),
      ...(element.tagName === 'text' ? TEXT_PROPERTIES : []),
    ];
    for (const name of properties) copies[at].setAttribute(name, style.getPropertyValue(name));
    copies[at].removeAttribute('class');
  });
  return copy;
}

const serialise = (svg: SVGSVGElement) => new XMLSerializer().serializeToString(svg);

export function saveSvg(name: string, svg: SVGSVGElement): void {
  const copy = standalone(svg);
  const paper = document.createElementNS(svg.namespaceURI, 'rect');
  paper.setAttribute('width', '100%');
  paper.setAttribute('height', '100%');
  paper.setAttribute('fill', paperColour());
  copy.prepend(paper);
  copy.setAttribute('viewBox', `0 0 ${svg.clientWidth} ${svg.clientHeight}`);
  if (isOutdated(svg)) {
    const stamp = copy.appendChild(document.createElementNS(svg.namespaceURI, 'text'));
    stamp.textContent = OUTDATED;
    const style = `font: ${STAMP.font}; fill: ${STAMP.colour}; text-anchor: middle`;
    Object.entries({ x: '50%', y: '45%', style }).forEach((entry) => stamp.setAttribute(...entry));
  }
  download(nameFor(name, svg), new Blob([serialise(copy)], { type: 'image/svg+xml' }));
}

async function toImage(layer: Element): Promise<CanvasImageSource> {
  if (layer instanceof HTMLCanvasElement) {
    redrawers.get(layer)?.(PNG_DENSITY);
    return layer;
  }
  const image = new Image();
  const source = serialise(standalone(layer as SVGSVGElement));
  image.src = `data:image/svg+xml,${encodeURIComponent(source)}`;
  await image.decode();
  return image;
}

/** Saves the canvases and SVGs of every `[data-figure]` in `container`, arranged as on screen. */
export async function savePng(name: string, container: HTMLElement): Promise<void> {
  const frame = container.getBoundingClientRect();
  const layers = [...container.querySelectorAll('[data-figure] > :is(canvas, svg)')];
  const boxes = layers.map((layer) => layer.getBoundingClientRect());
  const images = await Promise.all(layers.map(toImage));
  const canvas = new OffscreenCanvas(
    PNG_DENSITY * (frame.width + 2 * PADDING),
    PNG_DENSITY * (frame.height + 2 * PADDING),
  );
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The browser cannot make an image this large.');
  context.fillStyle = paperColour();
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(PNG_DENSITY, PNG_DENSITY);
  context.translate(PADDING - frame.x, PADDING - frame.y);
  boxes.forEach(({ x, y, width, height }, at) =>
    context.drawImage(images[at], x, y, width, height),
  );
  if (isOutdated(container)) {
    Object.assign(context, { font: STAMP.font, fillStyle: STAMP.colour, textAlign: 'center' });
    context.fillText(OUTDATED, frame.x + frame.width / 2, frame.y + 0.45 * frame.height);
  }
  download(nameFor(name, container), await canvas.convertToBlob());
}
