// What a solver, a preconditioner or a smoother says of itself. Validation, the page's controls, the
// estimate of memory and the automatic choice ask these objects, and compare no names.
import type { Field } from '../fem/space.ts';
import type { DiagonalBlock, NamedSplitting, System } from '../fem/system.ts';
import type { Arena } from '../kernels/heap.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Remedy } from '../refusals/remedy.ts';
import type { Progress, Workload } from './workload.ts';
import type { Option } from './option.ts';
import type { LinearSolver, Preconditioner, Smoother, SolverHints } from './solver.ts';
import type { SystemSize } from './system-size.ts';
import type { Convergence, Goal } from './convergence.ts';
import type { SolverOptions } from './options.ts';
import type { RunCache } from './run-cache.ts';
import type { Interpolation } from '../fem/local-transfer.ts';

/** All that a scenario's `solver` can name. */
export interface SolverRegistry {
  solvers: Record<string, SolverDefinition>;
  smoothers: Record<string, SmootherDefinition>;
  preconditioners: Record<string, PreconditionerDefinition>;
}

/** What is known of a system before it has a mesh. */
export interface SystemOutline {
  fields: readonly Field[];
  /** Titles by the names that its `blocks` takes, if there is a choice. The first is the default. */
  preconditioners?: Record<string, string>;
  /** By the names that its `splitting` takes. The first is the default. */
  splittings?: Record<string, NamedSplitting>;
  /** Default: the built-in one. */
  registry?: SolverRegistry;
}

/** A `solver` as it is written, before its defaults. */
export type WrittenSolver = Partial<Omit<SolverChoice, 'sweeps'>> & { sweeps?: unknown };

/** One matrix of a run, and what is asked of it. */
export interface Task extends Workload {
  outline: SystemOutline;
  size: SystemSize;
  /** How often the coarsest mesh was refined to give the system's own. */
  refinements: number;
  /** λ/μ */
  stiffnessRatio: number;
  /** Absent until the matrix is assembled. */
  input?: SolverInput;
}

/** A task that has no mesh yet, with what its memory depends on. */
export interface Plan extends Task {
  /** How many different cells or patches a level has, at most. */
  kinds: number;
  /** The cell matrices: their bytes, and whether they are packed. */
  matrices: { bytes: number; isPacked: boolean };
  /** The size of the factors, as a share of those on a cube. */
  fill: number;
}

export interface Cost {
  /** In microseconds on one core, modelled from sizes and counts. Only ratios matter. */
  time: number;
  /** What stays in memory if the direct solver starts in its place, and what more if it takes over. */
  bytes?: { matrices: number; own: number };
}

export interface Definition {
  title: string;
  description: string;
  /** Why it cannot work on such a system, as a sentence. Nothing if it can. */
  obstacle?(system: SystemOutline): string | undefined;
}

interface SolverBasis extends Definition {
  /** The keys of `solver` that it takes, beyond `tolerance` and `norm`, in the order of their controls. */
  options: Record<string, Option>;
  /** Why one of its keys would have no effect beside the others. */
  obstacleTo?(
    key: string,
    solver: WrittenSolver,
    system: SystemOutline,
  ): string | false | undefined;
  /** The titles of the values that a key can take, where these differ from the option's own. */
  valuesOf?(
    key: string,
    solver: WrittenSolver,
    system: SystemOutline,
  ): Record<string, string> | undefined;
  /** The values of keys that are not given. */
  defaults?(system: SystemOutline): Partial<SolverChoice>;
  /** How many nested meshes it needs, and a setting that does without them. */
  nesting?(
    solver: SolverChoice,
    system: SystemOutline,
  ): { levels: number; otherwise?: Remedy } | false;
  /** Its bytes, with the cell matrices. Default: those and the vectors of FGMRES. */
  memory?(plan: Plan, solver: SolverChoice): number;
  /** Changes of its settings that are known to help a solve that has failed. */
  remedies?(solver: SolverChoice): Remedy[];
}

export interface Solver extends SolverBasis {
  create: SolverConstructor;
  /** Its name at the start of a sentence. Default: the title. */
  subject?: string;
  /** It factorises the whole system, so that no other solver succeeds where it fails. */
  isExact?: boolean;
  /** It assembles the system's forms anew, so that nothing may be eliminated first. */
  rediscretises?: boolean;
  /** It can reduce the residual of one field and leave that of another. */
  isBlockwise?: boolean;
  /** With these settings it sweeps over a splitting, without a Krylov method. */
  isStationary?(solver: SolverChoice): boolean;
  /** The automatic choice weighs the direct solver against the first other that gives a cost. The rest stand by. */
  cost?(task: Task, solver: SolverChoice): Cost | undefined;
  /** Its settings when it is chosen automatically. Default: those that are given. */
  automatic?(solver: SolverChoice, task: Task): SolverChoice;
  /** Why it is not expected to converge for these parameters, as a sentence. */
  hindrance?(system: SystemOutline, hints: SolverInput['hints']): string | undefined;
  /** Whether factorising now beats its iterations over the remaining steps. */
  factorisingPays?(task: Required<Task>, solver: SolverChoice, progress: Progress): boolean;
  /**
   * Its iterations for eight digits, if some pressures do not act on the solid. `hold` is the stiffness
   * that storage and flow give them on a mesh, against the solid's.
   */
  iterationsWithSpuriousPressures?(
    hold: (mesh: Mesh) => number,
    solver: SolverChoice,
    input: Pick<SolverInput, 'meshes' | 'hints'>,
  ): number;
}

/** It solves nothing itself, but names the solvers to try, in order. */
export interface SolverSelection extends SolverBasis {
  candidates(task: Task, solver: SolverChoice): string[];
}

export type SolverDefinition = Solver | SolverSelection;

/** A value of `solver.preconditioner` for the block solver, beside the scheme's own. */
export type PreconditionerDefinition = Definition &
  (
    | {
        /** Diagonal blocks, which then take every shape and inner solver. */
        blocks(system: System): DiagonalBlock[];
      }
    | {
        /** Any operator on the whole system. It must leave the fixed unknowns zero. */
        create(input: SolverInput, arena: Arena): Preconditioner;
        /** It is linear, symmetric and positive definite, as MINRES needs. */
        isDefinite?: boolean;
      }
  );

/** A scenario's `solver`. */
export type SolverChoice = { type: string } & Goal & SolverOptions;

/** The same, with its limit and the scheme's default names filled in. */
export type SolverSettings = SolverChoice & { maxIterations: number };

export interface SolverInput {
  system: System;
  /** Successive refinements, ending in the system's own mesh. */
  meshes: readonly Mesh[];
  hints: SolverHints;
  /** Default: the built-in one. */
  registry?: SolverRegistry;
  /** Absent for a system that is solved on its own. */
  cache?: RunCache;
  /** How many loads the matrix is expected to meet. Default: 1. */
  solves?: number;
  /** Takes the place of the solver that the settings name. */
  external?: ExternalSolver;
}

export type SolverConstructor = (
  input: SolverInput,
  settings: SolverSettings,
  convergence: Convergence,
  arena: Arena,
) => LinearSolver;

/** A solver that the host of a run supplies, as the command line does with PETSc. */
export interface ExternalSolver {
  /** Names it in events and results. */
  id: string;
  /** Its name in a message, and what to do if it does not converge. */
  title?: string;
  advice?: string;
  create: SolverConstructor;
}

export interface Damping {
  omega: number;
  /** The weight of the Jacobi sweep in inexact Braess–Sarazin. */
  omegaJacobi: number;
}

export interface SmootherDefinition extends Definition {
  /** The keys of `solver` that it takes, beyond those of multigrid. */
  options: string[];
  defaults: {
    omega: number;
    sweeps: number | [number, number];
    sweeps3D?: [number, number];
    interpolation: Interpolation;
  };
  /** A sweep adds ω M (b − A x), where M reaches no further than a vertex patch. Fourier analysis needs that. */
  isAdditive?: boolean;
  /** On the system's own unknowns and nested meshes. Absent if it has levels of its own. */
  create?(
    system: System,
    hints: SolverHints,
    settings: Damping & { singlePrecision?: boolean },
    arena: Arena,
  ): Smoother;
}
