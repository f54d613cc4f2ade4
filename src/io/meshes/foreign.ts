// Formats that are not read: what they are, and how to convert them.
/* eslint-disable no-control-regex -- binary files are known by their first bytes */
import { MeshError } from '../../mesh/mesh.ts';
import { excerpt } from '../encoding.ts';

const FORMATS_READ = 'Gmsh, Medit, VTU, VTK, XDMF, Abaqus and Exodus';

const BY_MESHIO = 'Convert it with "meshio convert FILE mesh.vtu".';
const BY_GMSH = 'Convert it with "gmsh FILE -save -format msh41 -o mesh.msh".';
const fill = (surface: string) =>
  `To fill it with cells, write 'Merge "${surface}"; Surface Loop(1) = Surface{:}; Volume(1) = {1};' ` +
  'in fill.geo, and run "gmsh -3 fill.geo -o mesh.msh".';
const GEOMETRY = 'Mesh it first, with "gmsh -2 FILE -o mesh.msh" or "gmsh -3 FILE -o mesh.msh".';

/** By the start of the file or, where that says nothing, by the end of its name. */
const FOREIGN: [start: RegExp | undefined, ending: string, what: string, remedy: string][] = [
  [
    /^\s*\(\d+[ (]/,
    '',
    'an ANSYS Fluent mesh, which meshio also writes for the ending .msh',
    'Ask meshio for Gmsh\'s format: "meshio convert SOURCE mesh.msh --output-format gmsh22".',
  ],
  [/^(PK\x03|\x1f\x8b|BZh|\xfd7zXZ|7z\xbc)/, '', 'compressed', 'Unpack it first.'],
  [/^\s*\{/, '', 'JSON', 'If it is a scenario, give the mesh file that it names.'],
  [
    /^version https:\/\/git-lfs/,
    '',
    'a pointer of Git LFS',
    'Fetch the file itself with "git lfs pull".',
  ],
  [/<dolfin\b/, '', 'a DOLFIN XML mesh', BY_MESHIO],
  [/^\s*solid\b/, 'stl', 'an STL surface', fill('FILE')],
  [
    /^(ply|OFF)\s/,
    'ply off obj',
    'a PLY, OFF or OBJ surface',
    `Convert it with "meshio convert FILE surface.stl". ${fill('surface.stl')}`,
  ],
  [
    /^\s*(ISO-10303|DBRep_Draw|CASCADE Topology)/,
    'step stp iges igs brep',
    'a CAD geometry',
    GEOMETRY,
  ],
  [/^\s*(\/\/|\/\*|Point\b|SetFactory|lc\b)/, 'geo', 'a geometry (.geo)', GEOMETRY],
  [/^\s*-1\s+(2411|151|164|2420)\b/, 'unv', 'an I-deas universal file', BY_GMSH],
  [/^(BEGIN BULK|GRID\*?[ ,])/m, 'bdf nas fem', 'a Nastran file', BY_MESHIO],
  [/^NDIME\s*=/m, 'su2', 'an SU2 mesh', BY_MESHIO],
  [/^\s*mesh3d\b/m, 'vol', 'a Netgen mesh', BY_MESHIO],
  [/^\s*(TITLE|VARIABLES)\s*=/i, 'tec', 'a Tecplot file', BY_MESHIO],
  [/^MFEM /, '', 'an MFEM mesh', `Export it as one of ${FORMATS_READ}.`],
  [undefined, 'node ele', 'a TetGen mesh', BY_MESHIO],
  [undefined, 'f3grid', 'a FLAC3D grid', BY_MESHIO],
  [undefined, 'avs', 'an AVS-UCD mesh', BY_MESHIO],
  [undefined, 'mdpa', 'a Kratos mesh', BY_MESHIO],
  [undefined, 'ugrid', 'a UGRID mesh', BY_MESHIO],
];

/** `head` is the start of the file, a character for each byte. */
export function describeForeign(head: string, name = ''): string | undefined {
  const ending = /\.(\w+)$/.exec(name.toLowerCase())?.[1] ?? '?';
  const found =
    FOREIGN.find(([start]) => start?.test(head)) ??
    FOREIGN.find(([, endings]) => endings.split(' ').includes(ending));
  return found && `It is ${found[2]}. ${found[3]}`;
}

export function refuseForeign(head: string, name?: string): never {
  if (head.trim() === '') throw new MeshError('The mesh file is empty. Export it again.');
  throw new MeshError(
    `This is not a mesh in a format that is read. ${
      describeForeign(head, name) ??
      `It starts with ${excerpt(head.trim().split(/\s/)[0])}. The formats are ${FORMATS_READ}. ` +
        'If it is a mesh, try "meshio convert FILE mesh.vtu".'
    }`,
  );
}

/** An HDF5 or NetCDF file that is not Exodus, by the names at its top. */
export function refuseContainer(names: Set<string>): never {
  const [, what, remedy] = [
    ['ENS_MAA', 'a MED mesh from Salome', BY_MESHIO],
    ['tstt', 'a MOAB mesh', BY_MESHIO],
    ['Base', 'a CGNS mesh', BY_MESHIO],
    ['CGNSLibraryVersion', 'a CGNS mesh', BY_MESHIO],
  ].find(([name]) => names.has(name)) ?? [
    '',
    'HDF5 or NetCDF data, but no Exodus mesh',
    'If it belongs to an .xdmf file, open that, with this one beside it.',
  ];
  throw new MeshError(`This is not a mesh in a format that is read. It is ${what}. ${remedy}`);
}
