// Symmetric block Gauss–Seidel: each of the scheme's blocks corrects the residual that the others
// have left, from the first block to the last and back.
import { clear, combine, copyFields, invertBlock, refuse } from 'poroscope/solvers';

/** @type {import('poroscope/solvers').PreconditionerDefinition} */
export const thereAndBack = {
  title: 'symmetric block Gauss–Seidel',
  description: 'Solves the blocks in turn, forwards and then backwards.',
  create(input, arena) {
    const { space, matrix, blocks } = input.system;
    if (!blocks) return refuse('solver.preconditioner', 'This system has no blocks.');
    // Vectors come from the run's arena, which frees them when the run ends.
    const [rest, correction] = [arena.f64(space.size), arena.f64(space.size)];
    const stages = blocks().map((block) => {
      const inverse = invertBlock(input, block, { inner: 'exact' }, arena);
      const { size } = inverse.space;
      return { inverse, load: arena.f64(size), solution: arena.f64(size) };
    });
    const sweep = [...stages, ...stages.toReversed().slice(1)];
    return {
      apply(r, z) {
        clear(z);
        for (const { inverse, load, solution } of sweep) {
          matrix.residual(r, z, rest);
          copyFields(space, rest, inverse.space, load);
          inverse.apply(load, solution);
          clear(correction);
          copyFields(inverse.space, solution, space, correction);
          combine([1], [correction], 1, z);
        }
      },
    };
  },
};
