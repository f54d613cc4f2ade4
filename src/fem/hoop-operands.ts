// Tensors of the plane together with the hoop strain of an axisymmetric mesh.
import type { Mesh } from '../mesh/mesh.ts';
import { elementSize } from './element.ts';
import { gradient, hoop, type Operand } from './forms.ts';
import type { Field } from './space.ts';

/** ∇u by rows, followed on an axisymmetric mesh by the hoop strain. */
export function wholeGradient(field: Field, { axisymmetric }: Mesh): Operand {
  const plane = gradient(field);
  if (!axisymmetric) return plane;
  const { size } = plane;
  const { components } = field.element;
  return {
    ...plane,
    size: size + 1,
    apply({ values, gradients }, out, { inverseRadius }) {
      for (let i = 0, at = 0; at < out.length; i++) {
        for (let k = 0; k < size; k++) out[at++] = gradients[i * size + k];
        out[at++] = inverseRadius * values[i * components];
      }
    },
  };
}

/** A tensor with the hoop strain added to its first entry. A stress that is contracted with it has σθθ = σrr. */
export function withHoop(operand: Operand): Operand {
  const around = hoop(operand.field);
  const strains = new Float64Array(elementSize(operand.field.element));
  return {
    ...operand,
    apply(basis, out, place) {
      operand.apply(basis, out, place);
      around.apply(basis, strains, place);
      for (let i = 0; i < strains.length; i++) out[i * operand.size] += strains[i];
    },
  };
}
