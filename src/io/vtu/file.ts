import { attribute, dataArray, type Encoding, type Values } from './arrays.ts';
import type { Grid } from './grid.ts';

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

export interface NamedArray {
  name: string;
  location: 'vertex' | 'cell';
  components: number;
  values: Values;
}

export interface Annotations {
  /** The array at the points that ParaView and VTK warp by, unless told otherwise. */
  vectors?: string;
  /** Each group's tag and dimension, as meshio keeps Gmsh's names. */
  groups?: [name: string, tag: number, dimension: number][];
}

/** An unstructured grid with its arrays. */
export function* vtuFile<Piece>(
  grid: Grid,
  arrays: NamedArray[],
  encoding: Encoding<Piece>,
  { vectors, groups = [] }: Annotations = {},
): Generator<string | Piece> {
  const shapeOf = (components: number) =>
    components > 1 ? ` NumberOfComponents="${components}"` : '';
  function* arraysAt(where: NamedArray['location']) {
    for (const { name, location, components, values } of arrays) {
      if (location === where) yield* dataArray(encoding, name, values, shapeOf(components));
    }
  }
  yield XML_DECLARATION;
  yield '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" ';
  yield `header_type="UInt32"${encoding.attributes}>\n<UnstructuredGrid>\n`;
  yield `<Piece NumberOfPoints="${grid.points.length / 3}" NumberOfCells="${grid.types.length}">\n`;
  yield '<Points>\n';
  yield* dataArray(encoding, 'Points', grid.points, shapeOf(3));
  yield '</Points>\n<Cells>\n';
  for (const name of ['connectivity', 'offsets', 'types'] as const) {
    yield* dataArray(encoding, name, grid[name]);
  }
  yield `</Cells>\n<PointData${vectors ? ` Vectors=${attribute(vectors)}` : ''}>\n`;
  yield* arraysAt('vertex');
  yield '</PointData>\n<CellData>\n';
  yield* arraysAt('cell');
  yield '</CellData>\n</Piece>\n';
  if (groups.length > 0) {
    yield '<FieldData>\n';
    for (const [name, ...numbers] of groups) {
      yield* dataArray(encoding, name, Int32Array.from(numbers), ' NumberOfTuples="2"');
    }
    yield '</FieldData>\n';
  }
  yield '</UnstructuredGrid>\n';
  yield* encoding.appendix();
  yield '</VTKFile>\n';
}
