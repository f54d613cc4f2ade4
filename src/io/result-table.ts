// Headers and rows are separate, so that a run can stream its tables.

export interface PointValues {
  absent?: boolean;
  u: number[];
  p: number[];
  values?: Record<string, number[]>;
}

/** What the tables take from a time step. */
export interface TabledStep {
  step: number;
  time: number;
  probes: PointValues[];
  exactProbes?: PointValues[];
  balance?: { injected: number; stored: number; drained: number };
  flows?: Record<string, number[]>;
  reactions?: Record<string, number[]>;
  boundaryPressures?: Record<string, (number | null)[]>;
  regions?: Record<string, { volumeChange: number; meanPressure: number[] }>;
  cuts?: { distances: number[]; values: PointValues[]; exact?: PointValues[] }[];
}

/** What they take from the scenario. */
export interface TableLayout {
  probes: number[][];
  cuts?: { from: number[]; to: number[] }[];
  material?: { networks: { name?: string }[] };
  /** In place of a material: the fields of another model. */
  probed?: { name: string; components: number }[];
}

export interface ResultTable {
  /** A step tells whether there is an exact solution, which gets columns of its own. */
  header(layout: TableLayout, dimension: number, sample?: TabledStep): string;
  rows(layout: TableLayout, step: TabledStep): string;
}
