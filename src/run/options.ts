import type { ExternalSolver } from '../solvers/definition.ts';
import type { Checkpoint } from './saved-run.ts';
import type { Plugin } from '../scenario/registry.ts';
import type { MeshSources } from '../scenario/meshes/sources.ts';

export interface RunOptions extends MeshSources {
  /** Methods that this run may name, beside the built-in ones. Other runs do not see them. */
  plugins?: Plugin[];
  /** Adds a `solution` to every step and to the result. */
  solution?: boolean;
  /** Aborting makes the run throw the signal's reason at its next iteration. */
  signal?: AbortSignal;
  /** Bytes that the `fields` of all steps may take together. Default 0: no fields. */
  frameBudget?: number;
  /** On meshes of up to 1,024 cells, adds `midpoints` to the `fields` that curve along edges. */
  curvedFields?: boolean;
  /** Adds strain, volumetric strain and effective stress to the `fields`. */
  derivedFields?: boolean;
  /** Adds each cell's mass defect to the `fields`, and the last step's total to the `figures`. */
  massDefect?: boolean;
  /** False leaves out the reactions, flows and regions, which saves a few per cent of a short run. */
  totals?: boolean;
  /** Adds the `FurtherErrors` to the `errors`. */
  allErrors?: boolean;
  /** Adds an `estimate` of the error to the result, at the cost of further runs. */
  estimate?: boolean;
  /** Yields a checkpoint after a step whenever this long has passed, and after the last step. */
  checkpointSeconds?: number;
  /** Goes on from a checkpoint of the same scenario. Its later steps and stages may have changed. */
  resume?: Checkpoint;
  /** Solves every linear system of the run, in place of the scenario's `solver.type`. */
  externalSolver?: ExternalSolver;
}
