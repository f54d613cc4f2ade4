// VTK's XML formats. Writers yield pieces of text, which suit both a Blob and a file stream.
import { attribute, inline } from './vtu/arrays.ts';
import { vtuFile, XML_DECLARATION } from './vtu/file.ts';
import { gridOf, inSpace, type VtkMesh } from './vtu/grid.ts';

export interface VtkField {
  name: string;
  location: 'vertex' | 'cell';
  components: number;
  values: Float64Array;
}

/** A cellwise field as its means over the polygons, which are exact for linear functions. */
export function onPolygons(
  { coordinates: xy, cells, polygons }: VtkMesh,
  field: VtkField,
): VtkField {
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

/** An unstructured grid with its fields, in full double precision. */
export function writeVtu(mesh: VtkMesh, fields: VtkField[]): Generator<string> {
  const arrays = fields
    .map((field) => onPolygons(mesh, field))
    .map((field) =>
      field.components === 2
        ? { ...field, components: 3, values: inSpace(field.values, 2) }
        : field,
    );
  return vtuFile(gridOf(mesh), arrays, inline);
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
