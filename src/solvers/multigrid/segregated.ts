// The segregated smoother, an inexact Uzawa step: one sweep over the vertex patches of the solid, then one
// over those of the flow. The flow's patches gain what the whole solid yields, as a mass matrix. A patch
// of all fields sees only its own displacements yield, and overshoots where the pressure is continuous.
import { assembleBlock, type DiagonalBlock, type System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { clear } from '../../linalg/vectors.ts';
import { blockSweep } from '../blocks/sweep.ts';
import { withRole } from '../roles.ts';
import type { Smoother } from '../solver.ts';
import { damped } from '../vanka/additive.ts';
import { multiplicativeVanka } from '../vanka/multiplicative.ts';

function relaxation(system: System, block: DiagonalBlock, omega: number, arena: Arena) {
  const own = assembleBlock(system, block, arena);
  const patches = multiplicativeVanka(own, omega, false, arena);
  return {
    space: own.space,
    apply(r: Float64Array, z: Float64Array) {
      clear(z);
      patches.smooth(r, z, 1);
    },
  };
}

/** ω damps the flow's sweep. */
export function segregatedSmoother(system: System, omega: number, arena: Arena): Smoother {
  const solid = withRole(system.fields, 'displacement', 'facetDisplacement');
  const flow = system.fields.filter((field) => !solid.includes(field));
  const relaxations = [
    relaxation(system, { fields: solid, own: true, form: [] }, 1, arena),
    relaxation(system, { fields: flow, own: true, form: system.solidYield!() }, omega, arena),
  ];
  return damped(system, blockSweep(system, relaxations, arena), 1, arena);
}
