// The preconditioners that are compared.
import type { Arena } from '../../kernels/heap.ts';
import { indexRange } from '../../mesh/mesh.ts';
import { aggregationMultigrid } from '../../solvers/amg/hierarchy.ts';
import { inBasis, type Work } from '../../solvers/auxiliary/correction.ts';
import { incompleteLu } from '../../solvers/auxiliary/ilu.ts';
import { ilue } from '../../solvers/auxiliary/ilue.ts';
import { auxiliarySpaceMultigrid } from '../../solvers/auxiliary/multigrid.ts';
import { overlappingPatches } from '../../solvers/auxiliary/patches.ts';
import { standardBasis, twoLevelSplitting } from '../../solvers/auxiliary/splitting.ts';
import type { Preconditioner } from '../../solvers/solver.ts';
import type { Values } from './parameters.ts';
import type { Problem } from './problem.ts';

export interface NamedPreconditioner {
  /** Names its figure when all are compared. */
  id: string;
  title: string;
  build(problem: Problem, arena: Arena): Preconditioner & { work?: Work; entries?: number };
}

export const transferOf = ({ transfer, equation }: Values) =>
  transfer ?? (equation === 'diffusion' ? 'schwarz' : 'ilue');

export function preconditionersOf(values: Values): NamedPreconditioner[] {
  const { method, equation, cycle, sweeps, levels, patch: width, fill, threshold } = values;
  const options = {
    ...{ sweeps, levels, width },
    transfer: transferOf(values),
    visits: cycle === '3V' ? 3 : cycle.endsWith('W') ? 2 : 1,
    linear: cycle.startsWith('linear'),
    symmetric: values.smoother === 'symmetric',
  };
  const ilu = (id: string, level: number): NamedPreconditioner => ({
    id,
    title: `ILU(${level})`,
    build: ({ definite }) => incompleteLu(definite, { level }),
  });
  const all: NamedPreconditioner[] = [
    {
      id: 'asmg',
      title: 'ASMG',
      build: ({ grid }, arena) => auxiliarySpaceMultigrid(grid, options, arena),
    },
    {
      id: 'amg',
      title: 'AMG',
      build({ definite }, arena) {
        const modes = [new Float64Array(definite.rows).fill(1)];
        const nodes = indexRange(definite.rows + 1);
        return aggregationMultigrid(definite, { nodes, modes }, {}, arena);
      },
    },
    {
      id: 'ilue',
      title: 'ILUE',
      build({ grid, definite: { rows } }) {
        const basis =
          values.basis === 'standard' ? standardBasis(rows) : twoLevelSplitting(grid.places).basis;
        const factors = ilue(rows, overlappingPatches(grid, width, basis));
        return { ...factors, ...inBasis(basis, factors) };
      },
    },
    { id: 'ilut', title: 'ILUT', build: ({ definite }) => incompleteLu(definite, { threshold }) },
    ilu('ilu', fill),
    ...(fill > 0 ? [ilu('ilu0', 0)] : []),
  ];
  const chosen = equation === 'darcy' ? 'asmg' : method;
  return all.filter(({ id }) => chosen === 'race' || id === chosen);
}
