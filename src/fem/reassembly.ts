import type { Arena } from '../kernels/heap.ts';
import type { BlockMatrix } from '../linalg/block-matrix.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { assemble } from './assemble.ts';
import { isSameIn } from './cell-values.ts';
import type { Form } from './forms.ts';
import { addLoad } from './loads.ts';
import type { Load } from './load.ts';
import { Segments } from './packed-assembly.ts';
import { Space } from './space.ts';
import { numberUnknowns, systemOf, type System, type WeakOperator } from './system.ts';

/** The entries that are not zero of a steady load with a factor of 1. */
interface UnitLoad {
  load: Load;
  firstDof: number;
  dofs: Int32Array;
  values: Float64Array;
}

/** Whether two loads differ by no more than their factors and the objects that name their field. */
function isMultiple(a: Load, b: Load): boolean {
  const keys = Object.keys({ ...a, ...b }) as (keyof Load)[];
  const others = keys.filter((key) => !['field', 'factor', 'coefficient'].includes(key));
  return (
    others.every((key) => a[key] === b[key]) && isSameIn(a.coefficient ?? 1, b.coefficient ?? 1)
  );
}

/**
 * Assembles one discretisation for one length of step after another. It keeps the numbering, the
 * fixed unknowns, and all loads and packed entries that stay the same. Each matrix replaces the one
 * before it in its role, which must not be used any more.
 */
export class Reassembly {
  private numbering?: { space: Space; fixed: Int32Array };
  private dofs?: Int32Array;
  private readonly segments = new Map<string, Segments>();
  private loads: UnitLoad[] = [];
  private earlierLoads: UnitLoad[] = [];

  constructor(private readonly arena: Arena) {}

  system(mesh: Mesh, operator: WeakOperator, arena: Arena): System {
    const { space: first, fixed } = (this.numbering ??= numberUnknowns(mesh, operator));
    const space = new Space(first.mesh, operator.fields, first.cellDofs);
    [this.earlierLoads, this.loads] = [this.loads, []];
    return systemOf(operator, space, this.matrix('system', space, operator.form, arena, fixed));
  }

  matrix(
    role: string,
    space: Space,
    form: Form,
    arena: Arena,
    fixed: Int32Array = new Int32Array(0),
  ): BlockMatrix {
    if (!this.segments.has(role)) this.segments.set(role, new Segments(this.arena));
    const dofs = () => (this.dofs ??= this.arena.copyOfI32(space.cellDofs));
    return assemble(space, form, fixed, arena, { segments: this.segments.get(role)!, dofs });
  }

  addSteadyLoad(space: Space, load: Load, target: Float64Array): void {
    const firstDof = space.range(load.field).start;
    const unit =
      this.earlierLoads.find((each) => each.firstDof === firstDof && isMultiple(each.load, load)) ??
      unitLoad(space, load);
    this.loads.push(unit);
    const { dofs, values } = unit;
    for (let k = 0; k < dofs.length; k++) target[dofs[k]] += load.factor * values[k];
  }
}

function unitLoad(space: Space, load: Load): UnitLoad {
  const { start, end } = space.range(load.field);
  const all = new Float64Array(end);
  addLoad(space, { ...load, factor: 1 }, 0, all);
  let count = 0;
  for (let i = start; i < end; i++) if (all[i] !== 0) count++;
  const [dofs, values] = [new Int32Array(count), new Float64Array(count)];
  for (let i = start, k = 0; i < end; i++) {
    if (all[i] === 0) continue;
    dofs[k] = i;
    values[k++] = all[i];
  }
  return { load, firstDof: start, dofs, values };
}
