import { MeshError } from '../../mesh/mesh.ts';
import type { Extent } from './numbering.ts';

export const SAVE_CELLS_ADVICE =
  'Gmsh saves only what lies in physical groups: add a Physical Surface (2D) or Physical Volume ' +
  '(3D) for the domain, and mesh with "gmsh -2" or "gmsh -3".';

export function checkPlanar({ min, size }: Extent): void {
  const tolerance = 1e-8 * Math.max(...size);
  if (size[2] <= tolerance + 1e-14 * Math.abs(min[2])) return;
  const flatAxis = size.findIndex((width) => width <= tolerance);
  throw new MeshError(
    flatAxis >= 0
      ? `The mesh lies in a plane of constant ${'xy'[flatAxis]}, but a 2D mesh needs constant z. ` +
          'Rotate it into the x–y plane.'
      : 'The mesh is a surface that does not lie in a plane of constant z, and has no ' +
          `tetrahedra. ${SAVE_CELLS_ADVICE}`,
  );
}
