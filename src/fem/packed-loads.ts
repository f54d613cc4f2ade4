import { withArena } from '../kernels/heap.ts';
import { LANES } from '../linalg/lane-program.ts';
import { CellProgram } from './cell-program.ts';
import { valueIn } from './cell-values.ts';
import type { Operand } from './forms.ts';
import type { Load } from './load.ts';
import { linearMapOf } from './operand-map.ts';
import { hasManyShapes } from './packed-assembly.ts';
import { forEachCellSample } from './point-function.ts';
import type { Rule } from './quadrature.ts';
import type { Space } from './space.ts';
import { supportedCells } from './support.ts';

/** Adds a load over cells by a program, if the mesh needs one and the operand has one. Returns whether it did. */
export function addPackedLoad(
  space: Space,
  load: Load,
  operand: Operand,
  rule: Rule,
  time: number,
  target: Float64Array,
): boolean {
  const { mesh, cellDofs, localSize: width } = space;
  const { field, f, factor, coefficient = 1 } = load;
  const map = !load.weight && hasManyShapes(mesh) && linearMapOf(operand);
  if (!map) return false;
  const { localStart, localSize } = space.range(field);
  const program = new CellProgram(mesh);
  const samples = program.inputs(rule.points.length * operand.size);
  for (const product of program.loadIntegrals(operand, map, rule, samples)) program.emit([product]);

  withArena((arena) => {
    const { spread, place, run } = program.start(arena);
    const out = arena.f64(LANES * localSize);
    const batch = new Int32Array(LANES);
    let [filled, sampled] = [0, 0];
    const flush = () => {
      run(0, program.position, out.byteOffset);
      for (let lane = 0; lane < filled; lane++) {
        const scale = factor * valueIn(coefficient, batch[lane]);
        const first = batch[lane] * width + localStart;
        for (let i = 0; i < localSize; i++)
          target[cellDofs[first + i]] += scale * out[LANES * i + lane];
      }
      filled = 0;
    };
    forEachCellSample(
      mesh,
      supportedCells(mesh, field, load.cells),
      rule.points,
      f,
      time,
      (cell, values) => {
        if (!f.constant || sampled++ < LANES) spread(values, LANES * samples[0].register + filled);
        place(filled, (batch[filled] = cell));
        if (++filled === LANES) flush();
      },
    );
    flush();
  });
  return true;
}
