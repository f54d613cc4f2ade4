// The layout that Niu et al. and Rodrigo et al. (2023) share for their iteration counts.
import type { ScenarioInput } from '../../../scenario/schema.ts';
import { grid, iterations, type Recipe, type Row } from '../../../studies/reproduction/table.ts';

const shapes = ['diagonal', 'lower', 'upper'] as const;
const blockSolves = ['exact', 'inexact'] as const;

/** One entry of a table: the parameters that it varies, and the preconditioner. */
export interface Case {
  Shape: (typeof shapes)[number];
  Blocks: (typeof blockSolves)[number];
  '1/h'?: number;
  τ?: number;
  k?: number;
  ν?: number;
}

type Varied = Partial<Record<'1/h' | 'τ' | 'k' | 'ν', number[]>>;
type Entry = Pick<Recipe, 'agreement' | 'cause' | 'quick'> & { scenario: ScenarioInput };

/** Lines run over the shapes and `down`; each has the exact counts `across`, then the inexact. */
export function counts(
  down: Varied,
  across: Varied,
  values: string[],
  entry: (setting: Case) => Entry,
): Row[] {
  return grid({
    down: { Shape: shapes, ...down },
    across: { Blocks: blockSolves, ...across },
    values,
    row: (setting) => ({
      quantity: 'FGMRES iterations',
      read: iterations,
      ...entry(setting as Case),
    }),
  });
}

/** Both papers stop on the raw residual, and solve inexact blocks to 1e-3 by algebraic multigrid. */
export function blockSolver({ Shape, Blocks }: Case, tolerance: number) {
  const inner = Blocks === 'exact' ? 'exact' : 'amg';
  return { type: 'block', shape: Shape, inner, norm: 'euclidean', tolerance } as const;
}
