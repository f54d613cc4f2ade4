// The form in which a paper's numbers are written down, each with the way to recompute it.
import type { RunResult } from '../../run/events.ts';
import type { RunOptions } from '../../run/options.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import type { Agreement, Trend } from './agreement.ts';

export * from './agreement.ts';

export type Label = string | number;
/** Parameters under the names that a reader sees: `{ ν: 0.4, '1/h': 16 }`. */
export type Setting = Record<string, Label>;

/** Does each piece of work once, however many rows and tables ask for it. */
export interface Lab {
  /** Throws unless the run converges, which the row then reports as its difference. */
  solve(scenario: ScenarioInput): Promise<RunResult>;
  /** Shares any other work. The key is plain data that determines the result. */
  once<T>(key: unknown, work: (options: RunOptions) => T | Promise<T>): Promise<T>;
}

export type Read = (result: RunResult) => number | undefined;
export type Compute = (lab: Lab) => Promise<number | undefined>;

/** A value is read off a scenario's run, or computed. In both cases the page opens the scenario. */
type Source =
  { scenario: ScenarioInput; read: Read } | { scenario?: ScenarioInput; compute: Compute };

export type Recipe = Source & {
  /** For example "L² error of p". */
  quantity: string;
  agreement: Agreement;
  /** Why the value is known to differ, as a sentence. Begin with "Cause unknown" if it is. */
  cause?: string;
  /** With a `cause`: the right value, from another source. The cause excuses only that value. */
  instead?: string;
  /** With a `cause`: it also excuses a run that does not converge. */
  mayStall?: boolean;
  /** The page's view in which the scenario opens, if not the one that shows its solution. */
  view?: string;
  /** Part of the subset that runs by default. */
  quick?: boolean;
};

export type Row = Recipe & {
  setting: Setting;
  /** As printed, so that "0.0350" keeps its last digit. */
  published: string;
  /** The parameters of the setting that head the columns when rows are laid out as a grid. */
  across?: string[];
  /** The labels of those parameters in printed order, which empty cells would otherwise hide. */
  axes?: Axes;
};

export interface Table {
  /** The paper's number, such as `4.1`, or a word for a claim in its text, such as `orders`. */
  id: string;
  /** What is tabulated, for which problem and method. */
  caption: string;
  /** What a reader must know to compare: conventions, or why only a trend can agree. */
  note?: string;
  rows: Row[];
  trends?: Trend[];
}

type Axes = Record<string, readonly Label[]>;
type Point<A extends Axes> = { -readonly [Name in keyof A]: A[Name][number] };

function points(axes: Axes): Setting[] {
  return Object.entries(axes).reduce<Setting[]>(
    (heads, [name, labels]) =>
      heads.flatMap((head) => labels.map((label) => ({ ...head, [name]: label }))),
    [{}],
  );
}

/**
 * Rows from a block of printed numbers: one line for each combination of `down` and one column for
 * each of `across`, the last axis running fastest. `-` marks an empty cell; `|` is ignored.
 */
export function grid<const Down extends Axes, const Across extends Axes>(layout: {
  down: Down;
  across: Across;
  values: readonly string[];
  row: (setting: Point<Down> & Point<Across>, published: string) => Recipe;
}): Row[] {
  const [lines, columns] = [points(layout.down), points(layout.across)];
  const cells = layout.values.map((line) => line.split(/[\s|]+/).filter(Boolean));
  if (cells.length !== lines.length || cells.some((line) => line.length !== columns.length)) {
    const shape = `${lines.length} lines of ${columns.length} values`;
    throw new Error(`The grid that begins "${cells[0]?.join(' ')}" must have ${shape}.`);
  }
  const across = Object.keys(layout.across);
  return lines.flatMap((line, i) =>
    columns.flatMap((column, j) => {
      const [setting, published] = [{ ...line, ...column }, cells[i][j]];
      if (published === '-') return [];
      const recipe = layout.row({ ...setting } as Point<Down> & Point<Across>, published);
      // An axis named `quantity` lays out lines or columns, but is no parameter.
      delete setting.quantity;
      return [{ ...recipe, setting, published, across, axes: layout.across }];
    }),
  );
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

export const displacementError: Read = ({ errors }) => errors?.displacementH1;
export const pressureError: Read = ({ errors }) => errors?.pressureL2;
/** The mean over the time steps. */
export const iterations: Read = (result) => mean(result.iterations);
export const figure =
  (name: string): Read =>
  ({ figures }) =>
    figures?.[name];

/** The q in error = C h^q, between two runs whose h differ by `ratio`. */
export const orderBetween =
  (coarse: ScenarioInput, fine: ScenarioInput, read: Read, ratio = 2): Compute =>
  async (lab) => {
    const [large, small] = [read(await lab.solve(coarse)), read(await lab.solve(fine))];
    return large && small && Math.log(large / small) / Math.log(ratio);
  };
