import { Option, type Command } from 'commander';
import { UsageError } from '../errors.ts';
import { wholeNumber } from '../options.ts';

export const PETSC_METHODS = {
  mumps: 'MUMPS',
  fieldsplit: 'FGMRES with a field-split preconditioner and hypre',
};

export interface PetscOptions {
  petsc?: keyof typeof PETSC_METHODS;
  ranks?: number;
  launcher?: string;
  python?: string;
  scratch?: string;
}

export function addPetscOptions(command: Command): Command {
  const method = new Option('--petsc <method>', 'hand every solve to PETSc over MPI');
  return command
    .addOption(method.choices(Object.keys(PETSC_METHODS)))
    .option(
      '--ranks <n>',
      'with --petsc; default: as many as the launcher starts',
      wholeNumber(1, 65_536),
    )
    .option('--launcher <command>', 'with --petsc, such as srun; default: mpirun')
    .option('--python <path>', 'with --petsc, a Python that has petsc4py')
    .option('--scratch <folder>', 'with --petsc, a folder that all ranks can see');
}

export function checkPetscOptions(options: PetscOptions): void {
  const given = (['ranks', 'launcher', 'python', 'scratch'] as const).find((key) => key in options);
  if (options.launcher?.trim() === '')
    throw new UsageError('--launcher needs a command, such as srun.');
  if (given && !options.petsc) {
    throw new UsageError(`--${given} is for PETSc. Add --petsc mumps or --petsc fieldsplit.`);
  }
}
