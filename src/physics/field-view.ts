import { sampleCells, sampleVertices } from '../fem/evaluate.ts';
import { value } from '../fem/forms.ts';
import type { Field, Space } from '../fem/space.ts';
import type { FieldView } from '../run/events.ts';

export const isContinuous = ({ element }: Field) => element.dofsPerEntity[0] > 0;

/** A field sampled for drawing. A number at the end of its name is that of its network. */
export function fieldView(
  space: Space,
  field: Field,
  quantity: string,
  x: Float64Array,
): FieldView {
  const [number] = /\d+$/.exec(field.name) ?? [];
  const atVertices = isContinuous(field);
  return {
    name: field.name,
    ...(number && { network: Number(number) - 1 }),
    quantity,
    location: atVertices ? 'vertex' : 'cell',
    components: field.element.components,
    values: (atVertices ? sampleVertices : sampleCells)(space, value(field), x),
  };
}
