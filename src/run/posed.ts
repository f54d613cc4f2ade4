// A problem as the driver sees it. Poroelasticity and every other model on the core are one of these.
import type { Mesh } from '../mesh/mesh.ts';
import type { Problem } from '../physics/poroelasticity/problem.ts';
import type { Discretisation } from '../physics/poroelasticity/schemes/scheme.ts';
import type { Scenario } from '../scenario/schema.ts';
import type { Workload } from '../solvers/workload.ts';
import type { ExternalSolver } from '../solvers/definition.ts';
import type { StepEquations } from '../time/step-equations.ts';
import type { SolverRequest } from './solving/candidates.ts';
import type { Expression } from '../expressions/algebra.ts';
import type { Field } from '../fem/space.ts';
import type { StageSpec } from '../scenario/stages.ts';
import type { ActiveMeshes } from '../scenario/problem/stage-meshes.ts';

/** The part of a scenario that does not depend on the equations. */
export interface RunSettings extends Pick<
  Scenario,
  'time' | 'solver' | 'probes' | 'cuts' | 'output'
> {
  method: Pick<Scenario['method'], 'integrator'>;
  initial: Pick<Scenario['initial'], 'state'>;
}

/** What the time loop asks of a physics. Each method is given the problem, and keeps nothing. */
export interface Physics<P extends Posed> {
  /** The equations of a step of backward Euler of length τ. */
  discretise(posed: P, tau: number): P['discretisation'];
  /** What the solvers of a step of this length may be, and the meshes that they may use. */
  solving(
    posed: P,
    length: number,
    workload?: Workload,
  ): { request: SolverRequest; levels: Mesh[] };
  /** The problem and the length of step that give the starting state, unless that is given. */
  starting?(posed: P): { posed: P; length: number } | undefined;
  /** Whether rounding in the matrix of this step hides its storage, so that solves need correcting. */
  hidesStorage?(posed: P, equations: P['discretisation'], tau: number): boolean;
  /** Whether the flow of the starting state can be computed from it. */
  knowsStartingFlow(posed: P): boolean;
  /** The fields that adaptive steps are judged by. Default: the balances. */
  watched?(equations: P['discretisation']): Field[];
  /** From the sizes of their changes, the change below which each does not matter. */
  negligible?(posed: P, changes: number[]): number[];
  /** Whether a coefficient of the matrix depends on t. If so, `atTime` is needed. */
  variesInTime?(posed: P): boolean;
  /** The problem with the coefficients of this time: the same object, if it has them already. */
  atTime?(posed: P, time: number): P;
  /** The loads and conditions that depend on t. */
  dataInTime?(posed: P): Expression[];
}

/** A weak form on a mesh, before anything large is allocated. */
export interface Posed {
  physics: Physics<Posed>;
  scenario: RunSettings;
  /** Coarsest first; the problem's mesh is the last. */
  meshes: Mesh[];
  /** Those of a step of the length `firstStep`. */
  discretisation: StepEquations;
  notices: string[];
  /** Every `SolverInput` of the run carries it. */
  external?: ExternalSolver;
}

/** A scenario of poroelasticity, posed. */
export interface Prepared extends Posed {
  physics: Physics<Prepared>;
  scenario: Scenario;
  problem: Problem;
  discretisation: Discretisation;
  /** If the run has stages or inactive cells, or resets its displacement. The rest is then the first stage's. */
  staging?: Staging;
}

export interface PreparedStage extends StageSpec, Pick<ActiveMeshes, 'isActive' | 'part'> {
  prepared: Prepared;
}

/** The whole scenario, on the meshes with all their cells. */
export interface Staging {
  scenario: Scenario;
  meshes: Mesh[];
  stages: PreparedStage[];
}
