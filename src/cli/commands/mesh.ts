import type { Command } from 'commander';
import { connectedPieces } from '../../mesh/components.ts';
import { boundingBox, meshMeasure } from '../../mesh/geometry.ts';
import { cellQuality, groupMeasures } from '../../mesh/quality.ts';
import { readInput } from '../files.ts';
import {
  formatJson,
  formatNumber,
  formatTable,
  JSON_OPTION,
  type JsonOption,
  type Terminal,
} from '../terminal.ts';

async function describeMesh(file: string) {
  const { checkMeshSize, readGmsh } = await import('../../io/gmsh.ts');
  const { mesh, notices, format, unnamed } = readGmsh(await readInput(file, checkMeshSize));
  const named = (kind: keyof typeof unnamed) =>
    [...mesh[kind].keys()].filter((key) => !unnamed[kind].includes(key)).sort();
  return {
    format,
    dimension: mesh.dimension,
    vertices: mesh.vertexCount,
    cells: mesh.cellCount,
    measure: meshMeasure(mesh),
    bounds: boundingBox(mesh),
    boundaries: named('boundaries'),
    regions: named('regions'),
    unnamedBoundaries: unnamed.boundaries,
    unnamedRegions: unnamed.regions,
    pieces: connectedPieces(mesh).count,
    quality: cellQuality(mesh),
    measures: groupMeasures(mesh),
    notices,
  };
}

type Description = Awaited<ReturnType<typeof describeMesh>>;

const MEASURES = ['', 'Length', 'Area', 'Volume'];

function formatGroups(names: string[], numbers: string[]): string {
  const groups = names.map((name) => JSON.stringify(name));
  return [...groups, ...numbers.map((number) => `"${number}" (unnamed)`)].join(', ') || 'none';
}

function qualityRows({ dimension, quality: { aspectRatio, angles, edges } }: Description) {
  const rounded = (value: number) => Number(value.toPrecision(3));
  // An angle close to 180° would otherwise read as a flat cell.
  const widest = formatNumber(180 - rounded(180 - angles.max));
  const place = aspectRatio.at.map(formatNumber).join(', ');
  return [
    ['Edges', `${rounded(edges.min)} to ${rounded(edges.max)}`],
    [dimension === 2 ? 'Angles' : 'Dihedral angles', `${rounded(angles.min)}° to ${widest}°`],
    [
      'Aspect ratio',
      `median ${rounded(aspectRatio.median)}, largest ${rounded(aspectRatio.max)} at (${place})`,
    ],
  ];
}

function formatMeasures(heading: string[], measures: Record<string, number>): string[] {
  const rows = Object.entries(measures).map(([name, size]) => [name, formatNumber(size)]);
  return rows.length > 0 ? [formatTable([heading, ...rows])] : [];
}

function formatMesh(mesh: Description): string {
  const { dimension, measures } = mesh;
  const { min, max } = mesh.bounds;
  const ranges = min.map((low, axis) => `[${formatNumber(low)}, ${formatNumber(max[axis])}]`);
  const summary = formatTable([
    ['Format', `Gmsh ${mesh.format}`],
    ['Dimension', `${dimension}`],
    ['Vertices', mesh.vertices.toLocaleString('en')],
    [dimension === 2 ? 'Triangles' : 'Tetrahedra', mesh.cells.toLocaleString('en')],
    ...(mesh.pieces > 1 ? [['Separate bodies', mesh.pieces.toLocaleString('en')]] : []),
    [MEASURES[dimension], formatNumber(mesh.measure)],
    ['Bounds', ranges.join(' × ')],
    ...qualityRows(mesh),
    ['Boundaries', formatGroups(mesh.boundaries, mesh.unnamedBoundaries)],
    ['Regions', formatGroups(mesh.regions, mesh.unnamedRegions)],
  ]);
  return [
    summary,
    ...formatMeasures(['Boundary', MEASURES[dimension - 1]], measures.boundaries),
    ...formatMeasures(['Region', MEASURES[dimension]], measures.regions),
  ].join('\n\n');
}

export function addMesh(program: Command, terminal: Terminal): void {
  program
    .command('mesh')
    .description('check a Gmsh file, and report its cell quality and groups')
    .argument('<file>', 'a mesh in Gmsh format 2.2 or 4.1, or - for standard input')
    .option(...JSON_OPTION)
    .action(async (file: string, { json }: JsonOption) => {
      const mesh = await describeMesh(file);
      for (const notice of mesh.notices) terminal.tell(`note: ${notice}`);
      terminal.print(json ? formatJson(mesh) : formatMesh(mesh));
    });
}
