// VTK's unstructured grids in XML: one file (.vtu), or a list of files with a piece each (.pvtu).
import { MeshError } from '../../../mesh/mesh.ts';
import { excerpt } from '../../encoding.ts';
import { NumberBudget } from '../arrays.ts';
import type { Companions } from '../companions.ts';
import { checkCount, damaged } from '../limits.ts';
import { PieceJoiner } from '../pieces.ts';
import { RawMesh } from '../raw.ts';
import { childOf, childrenOf, type XmlElement } from '../xml.ts';
import { addVtkCells } from './cells.ts';
import { numberType, VtkXml } from './data-arrays.ts';

const componentsOf = ({ attributes }: XmlElement) => Number(attributes.NumberOfComponents || 1);

function addPiece(raw: RawMesh, joiner: PieceJoiner, file: VtkXml, piece: XmlElement): void {
  const nodeCount = checkCount(Number(piece.attributes.NumberOfPoints), 'nodes');
  const cellCount = checkCount(Number(piece.attributes.NumberOfCells), 'cells');
  if (cellCount === 0) return;
  const points = childOf(childOf(piece, 'Points'), 'DataArray');
  const width = componentsOf(points);
  if (![1, 2, 3].includes(width)) damaged(`A point has ${width} coordinates`);
  const place = joiner.add(file.read(points, width * nodeCount).values, width);

  const arrays = childrenOf(childOf(piece, 'Cells'), 'DataArray');
  const read = (name: string, count: number) => {
    const array = arrays.find(({ attributes }) => attributes.Name === name);
    return file.read(array ?? damaged(`<Cells> has no array "${name}"`), count).values;
  };
  const [ends, types] = [read('offsets', cellCount), read('types', cellCount)];
  const connectivity = read('connectivity', ends[cellCount - 1]);
  const setField = addVtkCells(raw, { types, connectivity, ends }, place);
  for (const array of childrenOf(childrenOf(piece, 'CellData')[0], 'DataArray')) {
    const [{ Name, type }, components] = [array.attributes, componentsOf(array)];
    if (!Name || !numberType(type) || !raw.hasRoomFor(Name, components)) continue;
    setField(Name.normalize(), components, file.read(array, components * cellCount));
  }
}

function piecesOf({ root }: VtkXml): XmlElement[] {
  const { type = '' } = root.attributes;
  if (type === 'UnstructuredGrid') return childrenOf(childOf(root, type), 'Piece');
  throw new MeshError(
    type === 'Collection'
      ? 'This is a list of VTK files (.pvd). Give one of the .vtu files that it names.'
      : `This VTK file holds ${excerpt(type)}, and only unstructured grids are read. Apply the ` +
          'Append Datasets filter in ParaView (vtkAppendFilter), and save the result as .vtu.',
  );
}

/** Poroscope and meshio keep a group's name as an array of its tag and dimension. */
function readLabelNames(raw: RawMesh, file: VtkXml): void {
  const [data] = childrenOf(childOf(file.root, 'UnstructuredGrid'), 'FieldData');
  for (const array of childrenOf(data, 'DataArray')) {
    const { Name, type, NumberOfTuples } = array.attributes;
    if (!Name || !/^U?Int\d+$/.test(type) || Number(NumberOfTuples) * componentsOf(array) !== 2)
      continue;
    const { values } = file.read(array, 2);
    raw.labelNames.set(`${values[1]} ${values[0]}`, Name.normalize());
  }
}

export async function parseVtu(bytes: Uint8Array, companions: Companions): Promise<RawMesh> {
  const [raw, budget] = [new RawMesh('VTU'), new NumberBudget()];
  const joiner = new PieceJoiner(raw);
  const addFile = (file: VtkXml) => {
    for (const piece of piecesOf(file)) {
      addPiece(raw, joiner, file, piece);
      const { format = 'ascii' } = childrenOf(childrenOf(piece, 'Points')[0])[0]?.attributes ?? {};
      raw.variant =
        format === 'ascii' ? format : file.root.attributes.compressor ? 'compressed' : 'binary';
    }
    readLabelNames(raw, file);
  };
  const main = new VtkXml(bytes, budget);
  if (main.root.attributes.type !== 'PUnstructuredGrid') addFile(main);
  else {
    const pieces = childrenOf(childOf(main.root, 'PUnstructuredGrid'), 'Piece');
    const files = new Set<Uint8Array>();
    for (const { attributes } of pieces) files.add(await companions.read(attributes.Source ?? ''));
    for (const file of files) addFile(new VtkXml(file, budget));
  }
  return raw;
}
