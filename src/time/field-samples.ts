import { sampleCells } from '../fem/evaluate.ts';
import { value } from '../fem/forms.ts';
import type { Field, Space } from '../fem/space.ts';

/** A field's values at the vertices or in the cells, read from its unknowns where those are values. */
export function valuesOf(space: Space, field: Field, x: Float64Array): Float64Array {
  const { start, end } = space.range(field);
  const { dofsPerEntity, degree, virtual } = field.element;
  if (dofsPerEntity[0] > 0 && !field.parts)
    return x.slice(start, start + dofsPerEntity[0] * space.mesh.vertexCount);
  return degree === 0 && !virtual ? x.slice(start, end) : sampleCells(space, value(field), x);
}
