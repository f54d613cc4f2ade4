// The files that Poroscope writes, known by name and by how they begin. This needs no list in the
// folder, so it also serves after a crash, and for the folders of earlier releases.
import { closeSync, lstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';

const HEAD_BYTES = 2048;
const XML = '<?xml version="1.0" encoding="UTF-8"?>\n';
const VTU =
  `${XML}<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" ` +
  'header_type="UInt32">\n<UnstructuredGrid>\n<Piece NumberOfPoints="';
const COMPRESSED = ' compressor="vtkZLibDataCompressor"';
const PVD = `${XML}<VTKFile type="Collection" version="0.1">\n<Collection>\n`;

/** An interrupted release 0.1 could leave a file empty, or cut anywhere. */
const opensWith = (start: string) => (head: string) =>
  head.startsWith(start) || start.startsWith(head);

const isVtu = (head: string) => opensWith(VTU)(head.replace(COMPRESSED, ''));

/** In the order of removal: whatever vouches for other files goes before them. */
export type FileKinds = [name: RegExp, isOwn: (head: string, folder: string) => boolean][];

export const CHECKPOINT_HEAD = 'Poroscope checkpoint\n';

export const RUN_FILES: FileKinds = [
  [/^checkpoint\.bin$/, (head) => head.startsWith(CHECKPOINT_HEAD)],
  [
    /^result\.json$/,
    (head) => head === '' || /^\{\n.*^ {2}"converged": .*^ {2}"(scheme|unknowns)": /ms.test(head),
  ],
  [/^(solution|cycles)\.pvd$/, opensWith(PVD)],
  [/^probes\.csv$/, opensWith('step,time,probe,x,')],
  [/^cuts\.csv$/, opensWith('step,time,cut,distance,x,')],
  [/^balance\.csv$/, opensWith('step,time,injected,stored,drained')],
  [/^flows\.csv$/, opensWith('step,time,boundary,')],
  [/^reactions\.csv$/, opensWith('step,time,boundary,fx')],
  [/^boundary-pressures\.csv$/, opensWith('step,time,boundary,')],
  [/^regions\.csv$/, opensWith('step,time,region,volume_change,')],
  [/^cycles\.csv$/, opensWith('cycle,cells,unknowns,estimator,error\n')],
  [
    /^readings\.csv$/,
    (head, folder) =>
      opensWith('time,')(head) &&
      /^ {2}"model": /m.test(headOf(join(folder, 'resolved-scenario.json')) ?? ''),
  ],
  [/^(cycle-\d{2,}-)?step-\d{4,}\.vtu$/, isVtu],
  [/^(start|estimate|boundaries)\.vtu$/, isVtu],
  [/^resolved-scenario\.json$/, opensWith('{\n  "version": 1,\n')],
];

export const EXPORT_FILES: FileKinds = [
  [/^(operators|numbering)\.json$/, (head) => head.startsWith('{\n  "writer": "Poroscope",\n')],
  [/^fields\.json$/, (head) => /^\[\n( {2}\{"name":"[^"]+","indices":\[\d|\]\n$)/.test(head)],
  [
    /^(coordinates|mass-\d+|block-\d+-\d+|prolongation-\d+)\.mtx$/,
    (head) => /^%%MatrixMarket .*\n% Poroscope: /.test(head),
  ],
  [/^rhs\.mtx$/, opensWith('%%MatrixMarket matrix array real general\n')],
  [/^matrix\.mtx$/, opensWith('%%MatrixMarket matrix coordinate real general\n')],
];

/** Undefined for anything but a plain file. */
export function headOf(path: string): string | undefined {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
  const [file, head] = [openSync(path, 'r'), Buffer.alloc(HEAD_BYTES)];
  try {
    return head.toString('utf8', 0, readSync(file, head));
  } finally {
    closeSync(file);
  }
}

export function isOwnFile(folder: string, name: string, kinds: FileKinds): boolean {
  const isOwn = kinds.find(([pattern]) => pattern.test(name))?.[1];
  const head = isOwn && headOf(join(folder, name));
  return head !== undefined && isOwn!(head, folder);
}
