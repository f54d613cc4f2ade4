import type * as z from 'zod';
import type { Arena } from '../kernels/heap.ts';
import type { Option } from '../solvers/option.ts';
import type { FieldView, RunEvent } from '../run/events.ts';
import type { MeshSpec } from '../scenario/meshes/schema.ts';
import type { Scenario, ScenarioInput } from '../scenario/schema.ts';
import type { StepForms, WeakForm } from '../fem/algebra/index.ts';
import type { Space } from '../fem/space.ts';
import type { DiagonalBlock } from '../fem/system.ts';
import type { Method } from '../language/method.ts';
import type { Vocabulary } from '../language/vocabulary.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { StepEquations } from '../time/step-equations.ts';
import type { MeshSources } from '../scenario/meshes/sources.ts';

/** A key of a scenario's `parameters`. */
export interface Parameter<Schema extends z.ZodType = z.ZodType> extends Option<Schema> {
  /** Absent if the parameter may be left out. */
  default?: z.output<Schema>;
  /** Ascending. With these it gets a slider, and can be an axis of a map. */
  stops?: number[];
  /** Typed as a list or an expression. This shows in the empty field. */
  example?: string;
  /** Where this is false it has no control, and any value but its default is refused. */
  applies?(values: Record<string, unknown>): boolean;
  /** It chooses the problem, so the page returns the other parameters to their defaults. */
  resets?: boolean;
  /** It tunes the solver, so the page folds it away with the solver's options. */
  tunes?: boolean;
}

export type Parameters = Record<string, Parameter>;

export type ValuesOf<Table extends Parameters> = {
  [Key in keyof Table]:
    z.output<Table[Key]['schema']> | (Table[Key] extends { default: unknown } ? never : undefined);
};

/** A complete, checked scenario with a `model` key. */
export interface ModelScenario<Table extends Parameters = Parameters> {
  version: number;
  model: string;
  parameters: ValuesOf<Table>;
  /** Absent for a model that makes its own grid. */
  mesh?: MeshSpec;
  solver: Scenario['solver'];
  spectrum?: boolean;
  output?: Scenario['output'];
  /** Of a posed model. */
  probes?: Scenario['probes'];
  cuts?: Scenario['cuts'];
  /** Of a transient one. */
  time?: Scenario['time'];
  method?: Pick<Scenario['method'], 'integrator' | 'form' | 'constants'>;
}

/** Equations on one mesh. They are transient if they hold a time derivative. */
export interface ModelProblem
  extends
    Pick<StepEquations, 'fields' | 'constraints' | 'eliminated' | 'mean'>,
    Partial<Pick<StepEquations, 'balances' | 'initial' | 'hints'>> {
  /** What each of the `fields` is, in the words of a colour bar. */
  quantities: string[];
  /** A weak form that is zero for all test functions, or the forms of a step of length τ. */
  equations: WeakForm | ((tau: number) => StepForms);
  /** Of the block preconditioner. */
  blocks?(tau: number): DiagonalBlock[];
  /** The figures of a solution, and fields derived from it. */
  assess?(
    space: Space,
    x: Float64Array,
    time: number,
  ): { figures?: Record<string, number>; fields?: FieldView[] };
}

/** Equations other than poroelasticity. Validation, `list`, `schema` and the controls derive from it. */
interface ModelDescription<Table extends Parameters = Parameters> {
  parameters: Table;
  /** Values in place of the defaults, chosen by the parameters as written, which are unchecked. */
  preset?(given: Record<string, unknown>): Partial<ValuesOf<Table>> | undefined;
  /** Its default mesh. Without one it takes no `mesh`, and a parameter sizes its grid. */
  mesh?: ScenarioInput['mesh'];
  /** The values of `solver.type` that it takes, the default first. Without any it takes only the tolerance. */
  solvers?: string[];
  /** It takes `spectrum`. The page maps the condition number over these parameters at first. */
  spectrum?: { across: string; up: string };
  /** Titles of its `figures`. */
  figures: Record<string, string>;
  /** Refuses what the parameters' schemas cannot. */
  check?(scenario: ModelScenario<Table>): void;
}

/** It poses its equations on the core, and the one driver gives it steps, probes, cuts and outputs. */
export interface PosedModel<Table extends Parameters = Parameters> extends ModelDescription<Table> {
  mesh: NonNullable<ScenarioInput['mesh']>;
  solvers: string[];
  /** Default 2. */
  leastDimension?: number;
  /** Its default steps. Without them it is steady. */
  time?: ScenarioInput['time'];
  pose(mesh: Mesh, parameters: ValuesOf<Table>): ModelProblem;
  /** With this it takes a `method.form`. */
  language?: ModelLanguage<Table>;
}

export interface ModelLanguage<Table extends Parameters = Parameters> {
  vocabulary: Vocabulary;
  /** The model's own method, to start from. */
  textFor(parameters: ValuesOf<Table>): string;
  /** `constants` replace the values in the text. */
  pose(
    mesh: Mesh,
    parameters: ValuesOf<Table>,
    method: Method,
    constants?: Record<string, number>,
  ): ModelProblem;
}

/** It stands apart from the core, for it has cells, a time loop or a purpose that the driver lacks. */
export interface StandaloneModel<
  Table extends Parameters = Parameters,
> extends ModelDescription<Table> {
  /** Yields `start` first and `done` last. Everything large is allocated in `arena`. */
  run(
    scenario: ModelScenario<Table>,
    options: MeshSources & { frameBudget?: number; signal?: AbortSignal },
    arena: Arena,
  ): AsyncIterable<RunEvent> | Iterable<RunEvent>;
}

export type Model<Table extends Parameters = Parameters> =
  PosedModel<Table> | StandaloneModel<Table>;
