import type { FieldView, MeshView } from '../../run/events.ts';
import type { Range } from '../../io/figures/ticks.ts';
import { colourScaleFor } from './colourMaps.ts';
import { exaggerationFor, type Picture } from './picture.ts';
import { rangeOf, titleOf } from './values.ts';

/** The picture of a field of a model other than poroelasticity. */
export function modelPicture(
  mesh: MeshView,
  field: FieldView,
  range: Range = rangeOf(field),
): Picture {
  const deforms = field.quantity === 'displacement' && field.components === mesh.dimension;
  return {
    mesh,
    field,
    scale: colourScaleFor(range),
    title: titleOf(field, 1),
    exaggeration: deforms ? exaggerationFor(mesh, range.max) : undefined,
  };
}
