// Every type of mesh, and all that the rest of the program needs to know about it.
import { annulus, annulusSides } from '../../mesh/annulus.ts';
import { box, boxSides, halvings } from '../../mesh/box.ts';
import { carve, HOLE } from '../../mesh/carve.ts';
import { crissCross } from '../../mesh/criss-cross.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { estimateTriangles, polygonSides } from '../../mesh/polygon/outline.ts';
import { triangulate } from '../../mesh/polygon/triangulate.ts';
import { CELLS_PER_LAYER, shell, SHELL_SIDES } from '../../mesh/shell.ts';
import { factorial } from '../../mesh/simplex.ts';
import { SPHERE_SIDES, sphereOctant } from '../../mesh/sphere.ts';
import { quadrilaterals, tiledRectangle } from '../../mesh/tiles/rectangle.ts';
import { checkAnnulus, checkPolygon, checkRadii, checkTiles } from './checks.ts';
import { cellsWhere, readIndicator } from './groups.ts';
import type { MeshOfType, MeshSpec } from './schema.ts';

/** What is known of a mesh before it is built. */
export interface MeshSize {
  dimension: number;
  cells: number;
  refinements: number;
  /** It has been adapted, so its cells may all differ. */
  isIrregular?: boolean;
}

/** Makes the coarsest mesh of the hierarchy. */
export interface MeshGenerator {
  dimension: number;
  /** Of the coarsest mesh; for a polygon, an estimate. */
  cells: number;
  /** Its cells are translates of a few, so they share their matrices. */
  isGrid?: boolean;
  /** Its own, without those given by expressions. */
  boundaries: string[];
  /** Refuses what the schema cannot. */
  check?(): void;
  build(): Mesh;
}

export interface MeshPlan {
  /** Absent for a mesh that has to be read. */
  generator?: MeshGenerator;
  /** How often the coarsest mesh is refined to give the one that is solved on. */
  refinements: number;
  /** The field that sets the number of multigrid levels. */
  levelsField: 'cells' | 'refine' | 'tiles' | 'without';
  /** The field to change when the mesh is too fine. */
  sizeField: 'cells' | 'cellSize' | 'refine';
  /** The size of a cell; for a file, as a share of its own cells' size. */
  h: number;
  /** The fields that make h smaller by 2ⁿ, for n ≥ −`refinements`. */
  halved(n: number): Record<string, number | number[]>;
}

const product = (factors: number[]) => factors.reduce((a, b) => a * b);

function grid({ size, cells }: MeshOfType<'interval' | 'rectangle' | 'box'>): MeshPlan {
  const dimension = size.length;
  const refinements = halvings(cells);
  const coarsest = cells.map((count) => count >> refinements);
  return {
    generator: {
      dimension,
      cells: factorial(dimension) * product(coarsest),
      isGrid: true,
      boundaries: boxSides(dimension),
      build: () => box(size, coarsest),
    },
    refinements,
    levelsField: 'cells',
    sizeField: 'cells',
    h: Math.max(...size.map((side, axis) => side / cells[axis])),
    halved: (n) => ({ cells: cells.map((count) => count * 2 ** n) }),
  };
}

const TRIANGLES_PER_TILE = { distorted: 2, voronoi: 4, 'non-convex': 6 };

/** Two or four triangles in each square, less those that `without` names. It refines no coarser mesh. */
function carved(mesh: MeshOfType<'rectangle'>, plan: MeshPlan): MeshPlan {
  const { size, cells, tiles, without } = mesh;
  const isCrossed = tiles === 'criss-cross';
  const removed = () => (without === undefined ? without : readIndicator(without, 'mesh.without'));
  const generator: MeshGenerator = {
    ...plan.generator!,
    cells: (isCrossed ? 4 : 2) * product(cells),
    boundaries: [...boxSides(2), ...(without === undefined ? [] : [HOLE])],
    check: () => void [checkTiles(mesh), removed()],
    build() {
      const [whole, indicator] = [(isCrossed ? crissCross : box)(size, cells), removed()];
      return indicator ? carve(whole, cellsWhere(whole, indicator)) : whole;
    },
  };
  return { ...plan, generator, refinements: 0, levelsField: isCrossed ? 'tiles' : 'without' };
}

/** Only triangles and plain quadrilaterals refine coarser ones. */
function rectangle(mesh: MeshOfType<'rectangle'>): MeshPlan {
  const { size, cells, tiles = 'triangles' } = mesh;
  const plan = grid(mesh);
  const generator = { ...plan.generator!, check: () => checkTiles(mesh) };
  if (tiles === 'criss-cross' || mesh.without !== undefined) return carved(mesh, plan);
  if (tiles === 'triangles') return { ...plan, generator };
  if (tiles === 'quadrilaterals') {
    const coarsest = cells.map((count) => count >> plan.refinements);
    return { ...plan, generator: { ...generator, build: () => quadrilaterals(size, coarsest) } };
  }
  return {
    ...plan,
    refinements: 0,
    levelsField: 'tiles',
    generator: {
      ...generator,
      cells: TRIANGLES_PER_TILE[tiles] * product(cells),
      isGrid: tiles === 'non-convex',
      build: () => tiledRectangle(size, cells, tiles, mesh),
    },
  };
}

function refined(refine: number, ownField: MeshPlan['sizeField'], coarsestH: number): MeshPlan {
  return {
    refinements: refine,
    levelsField: 'refine',
    sizeField: refine > 0 ? 'refine' : ownField,
    h: coarsestH / 2 ** refine,
    halved: (n) => ({ refine: refine + n }),
  };
}

/** `refine` keeps facets flat, so a curved shape is approached only through more cells. */
function curved(refine: number, h: number, cellsTimes: (factor: number) => number | number[]) {
  const plan = refined(refine, 'cells', h);
  const halved = (n: number) => (n > 0 ? { cells: cellsTimes(2 ** n) } : plan.halved(n));
  return { ...plan, halved };
}

type MeshTypes = {
  [Type in MeshSpec['type']]: { title: string; plan(mesh: MeshOfType<Type>): MeshPlan };
};

export const meshTypes: MeshTypes = {
  interval: { title: 'Interval', plan: grid },
  rectangle: { title: 'Rectangle', plan: rectangle },
  box: { title: 'Box', plan: grid },
  annulus: {
    title: 'Annulus',
    plan(mesh) {
      const { radii, cells, angle, refine } = mesh;
      const h = (radii[1] - radii[0]) / cells[0];
      return {
        ...curved(refine, h, (factor) => cells.map((count) => factor * count)),
        generator: {
          dimension: 2,
          cells: 2 * product(cells),
          boundaries: annulusSides(angle),
          check: () => checkAnnulus(mesh),
          build: () => annulus(radii, cells, angle),
        },
      };
    },
  },
  sphere: {
    title: 'Octant of a sphere',
    plan: ({ radius, cells, refine }) => ({
      ...curved(refine, radius / cells, (factor) => factor * cells),
      generator: {
        dimension: 3,
        cells: 6 * cells ** 3,
        boundaries: SPHERE_SIDES,
        build: () => sphereOctant(radius, cells),
      },
    }),
  },
  shell: {
    title: 'Spherical shell',
    plan: ({ radii, cells, refine }) => ({
      ...curved(refine, (radii[1] - radii[0]) / cells[0], (factor) =>
        cells.map((count) => factor * count),
      ),
      generator: {
        dimension: 3,
        cells: CELLS_PER_LAYER * cells[0] * cells[1] ** 2,
        boundaries: SHELL_SIDES,
        check: () => checkRadii(radii),
        build: () => shell(radii, cells),
      },
    }),
  },
  polygon: {
    title: 'Polygon',
    plan: (mesh) => ({
      ...refined(mesh.refine, 'cellSize', mesh.cellSize),
      generator: {
        dimension: 2,
        cells: estimateTriangles(mesh, mesh.cellSize),
        boundaries: polygonSides(mesh),
        check: () => checkPolygon(mesh),
        build: () => triangulate(mesh, mesh.cellSize),
      },
    }),
  },
  file: { title: 'Mesh file', plan: ({ refine }) => refined(refine, 'refine', 1) },
};

export function planMesh(mesh: MeshSpec): MeshPlan {
  const type: { plan(mesh: MeshSpec): MeshPlan } = meshTypes[mesh.type];
  return type.plan(mesh);
}

export function refinedSize(dimension: number, cells: number, refinements: number): MeshSize {
  return { dimension, cells: cells * 2 ** (dimension * refinements), refinements };
}

/** The names that conditions and materials can use. A file's own are known only once it is read. */
export function groupNames(mesh: MeshSpec): { boundaries: string[]; regions: string[] } {
  const own = planMesh(mesh).generator?.boundaries ?? [];
  return {
    boundaries: [...own, ...Object.keys(mesh.boundaries ?? {})],
    regions: Object.keys(mesh.regions ?? {}),
  };
}
