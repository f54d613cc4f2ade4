import type { FieldView, MeshView } from '../../../run/events.ts';
import { locatorOf, positionOf, sampleField } from '../../field/locate.ts';

export interface MeshField {
  mesh: MeshView;
  field: FieldView;
}

interface Sites {
  mesh: MeshView;
  location: FieldView['location'];
}

/** `source` at the vertices or centroids of a mesh; NaN outside the source's mesh. */
function resample(source: MeshField, { mesh, location }: Sites): Float64Array {
  const d = mesh.dimension;
  const { components } = source.field;
  const count = location === 'cell' ? mesh.cells.length / (d + 1) : mesh.coordinates.length / d;
  const locate = locatorOf(source.mesh);
  const weights = new Array<number>(d + 1).fill(1 / (d + 1));
  const values = new Float64Array(count * components).fill(NaN);
  for (let i = 0; i < count; i++) {
    const position =
      location === 'cell'
        ? positionOf(mesh, { cell: i, weights })
        : mesh.coordinates.subarray(d * i, d * (i + 1));
    const point = locate(...position);
    if (point) values.set(sampleField(source.mesh, source.field, point), components * i);
  }
  return values;
}

const areEqual = (a: Float64Array | Int32Array, b: Float64Array | Int32Array) =>
  a.length === b.length && a.every((value, at) => value === b[at]);

const needsNoResampling = (a: MeshField, b: Sites) =>
  a.field.location === b.location &&
  areEqual(a.mesh.cells, b.mesh.cells) &&
  areEqual(a.mesh.coordinates, b.mesh.coordinates);

/**
 * `a − b` on the finer of their meshes, which loses nothing where one refines the other. A cellwise
 * field has no value at a vertex, so a continuous one meets it at the centroids.
 */
export function difference(a: MeshField, b: MeshField): MeshField {
  const finer = b.mesh.cells.length > a.mesh.cells.length ? b : a;
  const location = a.field.location === b.field.location ? a.field.location : 'cell';
  const target: Sites = { mesh: finer.mesh, location };
  const [left, right] = [a, b].map((one) =>
    needsNoResampling(one, target) ? one.field.values : resample(one, target),
  );
  const values = left.map((value, at) => value - right[at]);
  return {
    mesh: target.mesh,
    field: { ...finer.field, location, values, exact: undefined, midpoints: undefined },
  };
}
