// A deformation factor that suits the whole body can still turn a thin, soft layer inside out.
import type { FieldView, MeshView } from '../../run/events.ts';
import { roundDown } from '../../io/figures/ticks.ts';

/** A cell counts as crushed if less than this share of its measure is left. */
const LEFT = 0.25;
/** Of the body: the cells at a singular corner, which no factor would save, take less than this. */
const TOLERATED = 1e-3;

/** d! times the signed measure of a cell whose vertices are moved by factor · u. */
function signedMeasure(mesh: MeshView, u: Float64Array, factor: number, cell: number): number {
  const { dimension: d, cells, coordinates } = mesh;
  const origin = d * cells[(d + 1) * cell];
  const edge = (corner: number, a: number) => {
    const at = d * cells[(d + 1) * cell + corner] + a;
    return coordinates[at] - coordinates[origin + a] + factor * (u[at] - u[origin + a]);
  };
  const minor = (a: number, b: number) => edge(1, a) * edge(2, b) - edge(1, b) * edge(2, a);
  if (d === 2) return minor(0, 1);
  return edge(3, 0) * minor(1, 2) + edge(3, 1) * minor(2, 0) + edge(3, 2) * minor(0, 1);
}

function crushes(mesh: MeshView, u: Float64Array, factor: number): boolean {
  let [whole, crushed] = [0, 0];
  for (let cell = mesh.cells.length / (mesh.dimension + 1) - 1; cell >= 0; cell--) {
    const before = signedMeasure(mesh, u, 0, cell);
    whole += Math.abs(before);
    if (signedMeasure(mesh, u, factor, cell) / before < LEFT) crushed += Math.abs(before);
  }
  return crushed > TOLERATED * whole;
}

const verdicts = new WeakMap<FieldView, Map<number, boolean>>();

function isSafe(mesh: MeshView, field: FieldView, factor: number): boolean {
  if (field.values.length !== mesh.coordinates.length) return true;
  if (!verdicts.has(field)) verdicts.set(field, new Map());
  const known = verdicts.get(field)!;
  if (!known.has(factor)) known.set(factor, !crushes(mesh, field.values, factor));
  return known.get(factor)!;
}

/** The largest round factor, up to this one, under which none of the displacements crushes a layer. */
export function withoutFolds(mesh: MeshView, displacements: FieldView[], factor: number): number {
  const folds = (by: number) => displacements.some((field) => !isSafe(mesh, field, by));
  for (let tries = 0; tries < 12 && folds(factor); tries++) factor = roundDown(0.9 * factor);
  return factor;
}
