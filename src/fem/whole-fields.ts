// Fields on a part of a mesh, numbered as on the whole mesh, so that they can pass to another part.
import type { Mesh } from '../mesh/mesh.ts';
import type { MeshPart } from '../mesh/part.ts';
import { Space, type Field } from './space.ts';

/** By name. Vectors are along the coordinate axes, and NaN stands where the part had no unknown. */
export type WholeFields = Record<string, Float64Array>;

/** Turns the vectors at nodes that have axes of their own to the coordinate axes, or back. */
function turn(space: Space, field: Field, x: Float64Array, toOwnAxes: boolean): void {
  const { components: d, nodes } = field.element;
  if (d === 1 || !nodes) return;
  for (const [key, axes] of space.mesh.vertexAxes) {
    const dimension = Math.floor(key / 2 ** 32);
    nodes[dimension]?.forEach((_, node) => {
      const first = space.firstDof(field, dimension, key % 2 ** 32) + node * d;
      const vector = x.slice(first, first + d);
      const entry = (a: number, b: number) => axes[toOwnAxes ? a * d + b : b * d + a];
      for (let a = 0; a < d; a++)
        x[first + a] = vector.reduce((sum, each, b) => sum + entry(a, b) * each, 0);
    });
  }
}

/** For each unknown of the field in the part, its number on the whole mesh; −1 outside its support. */
function numbersOnWhole(whole: Mesh, { cells }: MeshPart, space: Space, field: Field) {
  const { cellDofs, size } = new Space(whole, [{ ...field, cuts: undefined }]);
  const { start, end, localStart, localSize } = space.range(field);
  const inside = field.support?.(space.mesh);
  const numbers = new Int32Array(end - start).fill(-1);
  cells.forEach((origin, cell) => {
    if (inside?.[cell] === 0) return;
    for (let i = 0, at = cell * space.localSize + localStart; i < localSize; i++)
      numbers[space.cellDofs[at + i] - start] = cellDofs[origin * localSize + i];
  });
  return { numbers, start, size };
}

/** A space on a part of a mesh. */
export interface PartSpace {
  whole: Mesh;
  part: MeshPart;
  space: Space;
}

export function toWhole(from: PartSpace, fields: readonly Field[], x: Float64Array): WholeFields {
  const { whole, part, space } = from;
  const turned = x.slice();
  return Object.fromEntries(
    fields.map((field) => {
      turn(space, field, turned, false);
      const { numbers, start, size } = numbersOnWhole(whole, part, space, field);
      const values = new Float64Array(size).fill(NaN);
      numbers.forEach((number, k) => number >= 0 && (values[number] = turned[start + k]));
      return [field.name, values];
    }),
  );
}

/** Sets the unknowns of x that the fields have values for. */
export function fromWhole(to: PartSpace, given: WholeFields, x: Float64Array): void {
  const { whole, part, space } = to;
  for (const field of space.fields.filter(({ name }) => Object.hasOwn(given, name))) {
    const values = given[field.name];
    const { numbers, start } = numbersOnWhole(whole, part, space, field);
    turn(space, field, x, false);
    numbers.forEach((number, k) => {
      if (number >= 0 && !Number.isNaN(values[number])) x[start + k] = values[number];
    });
    turn(space, field, x, true);
  }
}
