// A factorisation cannot tell a singular matrix from one whose small terms rounding has erased.
// The data can: a problem that gets this far has passed the checks for a unique solution.
import { contrastOf, largest, smallest } from '../../fem/cell-values.ts';
import { CellGeometry } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Network, Problem } from '../../physics/poroelasticity/problem.ts';
import { refuse } from '../../refusals/errors.ts';

/** Terms that differ by less than this keep several digits in any sum that a mesh makes of them. */
const HARMLESS_SPREAD = 1e9;

/** A scheme with fluxes as unknowns forms no such sums, and bears this spread in permeability. */
const MIXED_SPREAD = 1e24;

const WITH_FLUXES = { title: 'Use BDM1 fluxes', changes: { 'method.scheme': 'bubble-bdm1-p0' } };

/** The largest ratio of two facets of a cell. Its square spreads the terms of a cell's stiffness. */
function stretch(mesh: Mesh): number {
  const cell = new CellGeometry(mesh);
  let most = 1;
  for (let n = 0; n < mesh.cellCount; n++) {
    cell.moveTo(n);
    const sizes = Array.from({ length: mesh.dimension + 1 }, (_, f) => cell.facetMeasure(f));
    most = Math.max(most, contrastOf(sizes));
  }
  return most;
}

function mobilityContrast({ k, resistivity }: Network, dimension: number): number {
  return contrastOf(resistivity?.filter((_, n) => n % (dimension + 1) === 0) ?? [k]);
}

const roughly = (value: number) => value.toExponential(0).replace('+', '');

function refuseRounding({ mesh, mu, lambda, networks }: Problem): void {
  const flow = Math.max(...networks.map((network) => mobilityContrast(network, mesh.dimension)));
  const solid = Math.max(largest(mu), largest(lambda)) / smallest(mu);
  const aspect = stretch(mesh);
  if (Math.max(flow, solid) * aspect ** 2 < HARMLESS_SPREAD) return;
  const cells = aspect > 30 ? `, on cells stretched by ${roughly(aspect)}` : '';
  const cause = (what: string, contrast: number) =>
    `${what} by a factor of ${roughly(contrast)}${cells}. Rounding then erases the smaller terms of this scheme's equations.`;
  const fluxesHelp = flow > solid && flow * aspect ** 2 < MIXED_SPREAD;
  refuse(
    flow > solid ? 'method.scheme' : 'material',
    flow > solid
      ? `${cause('The permeability varies', flow)} ${fluxesHelp ? 'Use a scheme with fluxes, which keeps them apart, or reduce' : 'Reduce'} the contrast.`
      : `${cause('The elastic moduli differ', solid)} Reduce the contrast${cells && ' or the stretch'}: a part that is a million times stiffer than the rest already moves rigidly.`,
    { code: 'rounding', remedy: fluxesHelp ? WITH_FLUXES : undefined },
  );
}

/** Explains why the direct solver found no solution. */
export function refuseSingular(problem?: Problem): never {
  if (problem) refuseRounding(problem);
  refuse(
    'boundary',
    'The discrete system is singular. Hold the body in every direction, and give each network ' +
      'a storage above 0 or a pressure on some boundary.',
    { code: 'singular' },
  );
}
