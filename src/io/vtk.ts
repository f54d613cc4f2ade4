// VTK's XML formats. Writers yield pieces of text, which suit both a Blob and a file stream.

export interface VtkMesh {
  dimension: number;
  coordinates: Float64Array;
  /** `dimension + 1` vertices per cell, in either orientation. */
  cells: Int32Array;
  /** If the triangles make up polygons, those are written in their place. */
  polygons?: { ofCell: Int32Array; corners: { start: Int32Array; items: Int32Array } };
}

export interface VtkField {
  name: string;
  location: 'vertex' | 'cell';
  components: number;
  values: Float64Array;
}

/** VTK's vertex, line, triangle and tetrahedron. */
const cellTypes = [1, 3, 5, 10];
const POLYGON = 7;
const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

function attribute(text: string): string {
  const legal = text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
  return `"${legal.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
}

function* dataArray(name: string, components: number, values: Float64Array | Int32Array) {
  const type = values instanceof Float64Array ? 'Float64' : 'Int32';
  const shape = components > 1 ? ` NumberOfComponents="${components}"` : '';
  const bytes = new Uint8Array(4 + values.byteLength);
  new DataView(bytes.buffer).setUint32(0, values.byteLength, true);
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), 4);

  yield `<DataArray type="${type}" Name=${attribute(name)}${shape} format="binary">`;
  // A multiple of three, so that only the last piece of base64 is padded.
  const pieceBytes = 3 * 8192;
  for (let at = 0; at < bytes.length; at += pieceBytes) {
    yield btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + pieceBytes)));
  }
  yield '</DataArray>\n';
}

/** ParaView warps and draws arrows only by vectors of three components. */
function vectorArray(name: string, components: number, values: Float64Array) {
  const padded = new Float64Array((3 * values.length) / components);
  for (let k = 0; k < values.length; k++) {
    padded[3 * Math.floor(k / components) + (k % components)] = values[k];
  }
  return dataArray(name, 3, padded);
}

/** VTK integrates with signed volumes, so every cell must be positively oriented. */
function orientedCells({ dimension: d, coordinates, cells }: VtkMesh): Int32Array {
  const oriented = cells.slice();
  const e = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);
  for (let at = 0; at < cells.length; at += d + 1) {
    for (let i = 0; i < d; i++) {
      for (let a = 0; a < d; a++) {
        e[3 * i + a] = coordinates[cells[at + 1 + i] * d + a] - coordinates[cells[at] * d + a];
      }
    }
    const determinant =
      e[0] * (e[4] * e[8] - e[5] * e[7]) -
      e[1] * (e[3] * e[8] - e[5] * e[6]) +
      e[2] * (e[3] * e[7] - e[4] * e[6]);
    if (determinant < 0) [oriented[at], oriented[at + 1]] = [cells[at + 1], cells[at]];
  }
  return oriented;
}

/** A cellwise field as its means over the polygons, which are exact for linear functions. */
function onPolygons({ coordinates: xy, cells, polygons }: VtkMesh, field: VtkField): VtkField {
  if (!polygons || field.location === 'vertex') return field;
  const { components } = field;
  const areas = new Float64Array(polygons.corners.start.length - 1);
  const sums = new Float64Array(areas.length * components);
  polygons.ofCell.forEach((polygon, cell) => {
    const side = (i: number, a: number) =>
      xy[2 * cells[3 * cell + i] + a] - xy[2 * cells[3 * cell] + a];
    const area = Math.abs(side(1, 0) * side(2, 1) - side(1, 1) * side(2, 0));
    areas[polygon] += area;
    for (let c = 0; c < components; c++)
      sums[polygon * components + c] += area * field.values[cell * components + c];
  });
  return { ...field, values: sums.map((sum, at) => sum / areas[Math.floor(at / components)]) };
}

function* fieldArrays(fields: VtkField[], where: VtkField['location']) {
  for (const { name, location, components, values } of fields) {
    if (location !== where) continue;
    yield* (components === 2 ? vectorArray : dataArray)(name, components, values);
  }
}

/** An unstructured grid with its fields, in full double precision. */
export function* writeVtu(mesh: VtkMesh, fields: VtkField[]): Generator<string> {
  const { dimension, coordinates, cells, polygons } = mesh;
  const ends =
    polygons?.corners.start.subarray(1) ??
    new Int32Array(cells.length / (dimension + 1)).map((_, cell) => (cell + 1) * (dimension + 1));
  const cellCount = ends.length;
  yield XML_DECLARATION;
  yield '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" ';
  yield 'header_type="UInt32">\n<UnstructuredGrid>\n';
  yield `<Piece NumberOfPoints="${coordinates.length / dimension}" NumberOfCells="${cellCount}">\n`;
  yield '<Points>\n';
  yield* vectorArray('Points', dimension, coordinates);
  yield '</Points>\n<Cells>\n';
  yield* dataArray('connectivity', 1, polygons?.corners.items ?? orientedCells(mesh));
  yield* dataArray('offsets', 1, ends);
  yield* dataArray(
    'types',
    1,
    new Int32Array(cellCount).fill(polygons ? POLYGON : cellTypes[dimension]),
  );
  yield '</Cells>\n<PointData>\n';
  yield* fieldArrays(fields, 'vertex');
  yield '</PointData>\n<CellData>\n';
  yield* fieldArrays(
    fields.map((field) => onPolygons(mesh, field)),
    'cell',
  );
  yield '</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n';
}

export interface Frame {
  time: number;
  /** Relative to the index. */
  file: string;
}

/** An index grows by putting a `pvdEntry` before this. */
export const PVD_ENDING = '</Collection>\n</VTKFile>\n';

export function pvdEntry({ time, file }: Frame): string {
  return `<DataSet timestep="${time}" part="0" file=${attribute(file)}/>\n`;
}

/** The index of a time series. */
export function* writePvd(frames: Frame[]): Generator<string> {
  yield `${XML_DECLARATION}<VTKFile type="Collection" version="0.1">\n<Collection>\n`;
  for (const frame of frames) yield pvdEntry(frame);
  yield PVD_ENDING;
}
