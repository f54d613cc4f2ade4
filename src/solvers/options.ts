import { innerOptions, preconditionerOptions, splittingOptions } from './blocks/options.ts';
import { krylov, maxIterations, startOptions } from './common-options.ts';
import { smoothingOptions } from './multigrid/options.ts';
import type { OptionValues } from './option.ts';

export { norms } from './common-options.ts';

/** Every key that a built-in solver takes. They give the type and the JSON Schema of `solver`. */
export const solverOptions = {
  ...preconditionerOptions,
  ...splittingOptions,
  ...smoothingOptions,
  krylov,
  ...innerOptions,
  ...startOptions,
  maxIterations,
};

export interface SolverOptions extends OptionValues<typeof solverOptions> {
  /** Stop early when the iteration is too slow, because another solver stands by. */
  giveUpAfter?: number;
}
