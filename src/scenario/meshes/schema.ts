import * as z from 'zod';
import { FULL_TURN } from '../../mesh/annulus.ts';
import { count, menu, positive } from '../../solvers/option.ts';

export const MAX_POLYGON_POINTS = 2000;

const list = <Item extends z.ZodType>(item: Item, length: number, message: string) =>
  z.array(item, message).length(length, message);

const side = positive('A side');
const divisions = count('The number of cells', 1, 4096);
const refine = count('The number of refinements', 0, 10).default(0);

const coordinateMessage = 'A coordinate must be a number from −1e50 to 1e50.';
const coordinate = z
  .number(coordinateMessage)
  .min(-1e50, coordinateMessage)
  .max(1e50, coordinateMessage);
const ringMessage = `Give 3 to ${MAX_POLYGON_POINTS} points, such as [[0, 0], [1, 0], [0, 1]].`;
const ring = z
  .array(list(coordinate, 2, 'Give a point as [x, y].'), ringMessage)
  .min(3, ringMessage)
  .max(MAX_POLYGON_POINTS, ringMessage);

export const tiles = menu('Cells', {
  triangles: 'Triangles',
  'criss-cross': 'Criss-cross',
  quadrilaterals: 'Quadrilaterals',
  distorted: 'Distorted quads',
  voronoi: 'Voronoi cells',
  'non-convex': 'Non-convex',
});

const angleMessage = `The angle must be from 0.01 to ${FULL_TURN} degrees.`;
const pathMessage = 'Give the path of a mesh file.';

const namedExpressions = z
  .record(
    z.string(),
    z.string('Give an expression in quotes that is nonzero inside, such as "y < 0.5".'),
    'Give names with an expression each, such as {"lower": "y < 0.5"}.',
  )
  .optional();

const namedPoints = z
  .record(
    z.string(),
    z.array(coordinate, 'Give one coordinate per direction.'),
    'Give names with a point each, such as {"pin": [0, 0]}.',
  )
  .optional();

const meshOf = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.strictObject({
    type: z.literal(type),
    ...shape,
    regions: namedExpressions,
    boundaries: namedExpressions,
    interior: namedExpressions,
    lines: namedExpressions,
    vertices: namedPoints,
  });

export const meshSchema = z.discriminatedUnion(
  'type',
  [
    meshOf('interval', {
      size: list(side, 1, 'Give [length].').default([1]),
      cells: list(divisions, 1, 'Give the number of cells as a list: [32].'),
    }),
    meshOf('rectangle', {
      size: list(side, 2, 'Give [width, height].').default([1, 1]),
      cells: list(divisions, 2, 'Give the cells along x and y: [64, 64].'),
      tiles: tiles.schema.optional(),
      without: z.string('Give an expression that is nonzero in the cells to leave out.').optional(),
      seed: count('The seed', 0, 2 ** 31 - 1).optional(),
      lloyd: count('The number of Lloyd steps', 0, 100).optional(),
    }),
    meshOf('box', {
      size: list(side, 3, 'Give [width, depth, height].').default([1, 1, 1]),
      cells: list(divisions, 3, 'Give the cells along x, y and z: [8, 8, 8].'),
    }),
    meshOf('annulus', {
      radii: list(positive('A radius'), 2, 'Give [inner, outer].'),
      cells: list(divisions, 2, 'Give the cells along the radius and around: [8, 48].'),
      angle: z
        .number(angleMessage)
        .min(0.01, angleMessage)
        .max(FULL_TURN, angleMessage)
        .default(FULL_TURN),
      refine,
    }),
    meshOf('sphere', { radius: positive('The radius').default(1), cells: divisions, refine }),
    meshOf('shell', {
      radii: list(positive('A radius'), 2, 'Give [inner, outer].'),
      cells: list(
        divisions,
        2,
        'Give the cells along the radius and along each of the icosahedron’s edges: [8, 4].',
      ),
      refine,
    }),
    meshOf('polygon', {
      points: ring,
      holes: z.array(ring, 'Give a list of holes, each a list of points.').optional(),
      cellSize: positive('The cell size'),
      refine,
    }),
    meshOf('file', { path: z.string(pathMessage).min(1, pathMessage), refine }),
  ],
  'Give a mesh whose type is "interval", "rectangle", "box", "annulus", "sphere", "shell", "polygon" or "file".',
);

export type MeshSpec = z.output<typeof meshSchema>;
export type MeshOfType<Type extends MeshSpec['type']> = Extract<MeshSpec, { type: Type }>;
