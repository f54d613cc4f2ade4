import type * as z from 'zod';
import type { Arena } from '../kernels/heap.ts';
import type { Option } from '../solvers/option.ts';
import type { RunEvent, RunOptions } from '../run/events.ts';
import type { MeshSpec } from '../scenario/meshes/schema.ts';
import type { Scenario, ScenarioInput } from '../scenario/schema.ts';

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
}

/** Equations other than poroelasticity. Validation, `list`, `schema` and the controls derive from it. */
export interface Model<Table extends Parameters = Parameters> {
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
  /** Yields `start` first and `done` last. Everything large is allocated in `arena`. */
  run(
    scenario: ModelScenario<Table>,
    options: RunOptions,
    arena: Arena,
  ): AsyncIterable<RunEvent> | Iterable<RunEvent>;
}
