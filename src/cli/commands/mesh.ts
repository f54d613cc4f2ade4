import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { checkMeshSize } from '../../io/meshes/limits.ts';
import { connectedPieces } from '../../mesh/components.ts';
import { boundingBox, meshMeasure } from '../../mesh/geometry.ts';
import { cellQuality, fieldRanges, groupMeasures } from '../../mesh/quality.ts';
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
  const { readMesh } = await import('../../io/meshes/read.ts');
  const { mesh, notices, family, format, unnamed } = await readMesh(
    await readInput(file, checkMeshSize),
    {
      name: file,
      readCompanion: (path) => readInput(resolve(dirname(file), path), checkMeshSize),
    },
  );
  const named = (kind: keyof typeof unnamed) => {
    const numbers = new Set(unnamed[kind]);
    return [...mesh[kind].keys()].filter((key) => !numbers.has(key)).sort();
  };
  return {
    family,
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
    lines: [...mesh.lines.keys()].sort(),
    points: [...mesh.points.keys()].sort(),
    cellFields: fieldRanges(mesh),
    pieces: connectedPieces(mesh).count,
    quality: cellQuality(mesh),
    measures: groupMeasures(mesh),
    notices,
  };
}

type Description = Awaited<ReturnType<typeof describeMesh>>;

const MEASURES = ['Points', 'Length', 'Area', 'Volume'];

function formatGroups(names: string[], numbers: string[]): string {
  const groups = names.map((name) => JSON.stringify(name));
  return [...groups, ...numbers.map((number) => `"${number}" (unnamed)`)].join(', ') || 'none';
}

function qualityRows({ dimension, quality: { aspectRatio, angles, edges } }: Description) {
  const rounded = (value: number) => Number(value.toPrecision(3));
  // An angle close to 180° would otherwise read as a flat cell.
  const widest = formatNumber(180 - rounded(180 - angles.max));
  const place = aspectRatio.at.map(formatNumber).join(', ');
  const lengths = ['Edges', `${rounded(edges.min)} to ${rounded(edges.max)}`];
  if (dimension === 1) return [lengths];
  return [
    lengths,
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

function formatFields(fields: Description['cellFields']): string[] {
  const rows = Object.entries(fields).map(([name, { min, max, missing }]) => [
    name,
    `${formatNumber(min)} to ${formatNumber(max)}${missing > 0 ? `, none in ${missing} cell(s)` : ''}`,
  ]);
  return rows.length > 0 ? [formatTable([['Cell field', 'Values'], ...rows])] : [];
}

function formatMesh(mesh: Description): string {
  const { dimension, measures } = mesh;
  const { min, max } = mesh.bounds;
  const ranges = min.map((low, axis) => `[${formatNumber(low)}, ${formatNumber(max[axis])}]`);
  const summary = formatTable([
    ['Format', `${mesh.family} ${mesh.format}`],
    ['Dimension', `${dimension}`],
    ['Vertices', mesh.vertices.toLocaleString('en')],
    [['Intervals', 'Triangles', 'Tetrahedra'][dimension - 1], mesh.cells.toLocaleString('en')],
    ...(mesh.pieces > 1 ? [['Separate bodies', mesh.pieces.toLocaleString('en')]] : []),
    [MEASURES[dimension], formatNumber(mesh.measure)],
    ['Bounds', ranges.join(' × ')],
    ...qualityRows(mesh),
    ['Boundaries', formatGroups(mesh.boundaries, mesh.unnamedBoundaries)],
    ['Regions', formatGroups(mesh.regions, mesh.unnamedRegions)],
    ...(mesh.lines.length > 0 ? [['Lines', formatGroups(mesh.lines, [])]] : []),
    ...(mesh.points.length > 0 ? [['Points', formatGroups(mesh.points, [])]] : []),
  ]);
  return [
    summary,
    ...formatMeasures(['Boundary', MEASURES[dimension - 1]], measures.boundaries),
    ...formatMeasures(['Region', MEASURES[dimension]], measures.regions),
    ...formatFields(mesh.cellFields),
  ].join('\n\n');
}

export function addMesh(program: Command, terminal: Terminal): void {
  program
    .command('mesh')
    .description('check a mesh file, and report its cell quality and groups')
    .argument(
      '<file>',
      'a Gmsh, Medit, VTU, VTK, XDMF, Abaqus or Exodus file, or - for standard input',
    )
    .option(...JSON_OPTION)
    .action(async (file: string, { json }: JsonOption) => {
      const mesh = await describeMesh(file);
      for (const notice of mesh.notices) terminal.tell(`note: ${notice}`);
      terminal.print(json ? formatJson(mesh) : formatMesh(mesh));
    });
}
