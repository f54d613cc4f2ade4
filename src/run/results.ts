// What a run finds, as plain data.
import type { Remedy } from '../refusals/remedy.ts';
import type { Spectrum } from '../analysis/spectrum/spectrum.ts';
import type { FluidBalance } from '../time/time-stepper.ts';
import type { Solution } from '../fem/solution/index.ts';

export interface MeshView {
  dimension: number;
  /** x is the radius of a body of revolution. */
  axisymmetric?: boolean;
  coordinates: Float64Array;
  /** `dimension + 1` vertices per cell, in either orientation. */
  cells: Int32Array;
  /** Where the scheme works on polygons, the cells are their parts. */
  polygons?: {
    ofCell: Int32Array;
    /** Anticlockwise: those of polygon n are items[start[n] … start[n + 1]). */
    corners: { start: Int32Array; items: Int32Array };
    /** For each corner of each cell, 1 if the side opposite lies inside a polygon. */
    seams: Uint8Array;
  };
  boundaries: string[];
  regions: string[];
  /** In the order of the names: each region's cells, and each boundary's facets by their vertices. */
  members?: { regions: Int32Array[]; boundaries: Int32Array[] };
}

/** One field sampled for drawing: continuous ones at vertices, others at cell centroids. */
export interface FieldView {
  /** `u`, or `p1`, `w1`, `p2`, … by network; otherwise the quantity. */
  name: string;
  quantity:
    | 'displacement'
    | 'pressure'
    | 'totalPressure'
    | 'flux'
    | 'volumetricStrain'
    | 'strain'
    | 'effectiveStress'
    | 'massDefect'
    // Other models name theirs in plain words.
    | (string & {});
  /** From 0; for pressures and fluxes. */
  network?: number;
  location: 'vertex' | 'cell';
  /** Stress and strain have xx, yy, zz, xy, and in 3D also yz, xz. */
  components: number;
  values: Float64Array;
  /** With `output.order` 2 or `curvedFields`, of a field at the vertices: its values at the middles of the edges. */
  midpoints?: Float64Array;
  /** 1 where the field does not exist, as a pressure in an elastic region. Its values are 0 there. */
  absent?: Record<'cell' | 'vertex', Uint8Array>;
  /** On an interval with an exact solution: its values at equal distances from end to end. */
  exact?: Float64Array;
}

export interface ProbeValues {
  /** It lies in cells that are not active in this stage, and reads zeros. */
  absent?: true;
  u: number[];
  /** One pressure per network; zeros in an elastic region. */
  p: number[];
  /** In other models: every field, by its name. `u` and `p` are the fields of those names, or empty. */
  values?: Record<string, number[]>;
}

/** The points of a line cut that lie in the mesh. */
export interface CutValues {
  /** From the cut's start. */
  distances: number[];
  values: ProbeValues[];
  exact?: ProbeValues[];
}

/** H¹ norms are seminorms. All but `displacementL2` and the energy sum over the networks. */
export interface FurtherErrors {
  displacementL2: number;
  /** The same norm of the exact displacement. */
  exactDisplacementL2: number;
  /** The root of ∫ 2μ |ε(e)|² + λ (div e)². */
  displacementEnergy: number;
  networks: { pressureL2: number; pressureH1?: number }[];
  /** Those that need derivatives of the pressure or the strain are for exact solutions given as formulas. */
  pressureH1?: number;
  fluxL2?: number;
  totalPressureL2?: number;
  totalPressureH1?: number;
}

export interface ErrorNorms extends Partial<FurtherErrors> {
  /** H¹ seminorm of the displacement error. */
  displacementH1: number;
  /** L² norm of the pressure error, over all networks. */
  pressureL2: number;
  /** The same norms of the exact solution, for relative errors. */
  exactDisplacementH1: number;
  exactPressureL2: number;
}

/** From the discrete equations, so that they balance. Per unit thickness in a plane. */
export interface Totals {
  /** The outward volume since t = 0, by boundary and network. "*" is the exterior that has no name. */
  flows: Record<string, number[]>;
  /** The force of each boundary's support on the body. */
  reactions: Record<string, number[]>;
  /** The pressure of each well and Windkessel, by boundary and network; null for a network that it is closed to. */
  boundaryPressures?: Record<string, (number | null)[]>;
  /** The gain in volume since t = 0, and the mean of each pressure. "*" is the whole body. */
  regions: Record<string, { volumeChange: number; meanPressure: number[] }>;
}

/** One mesh of an adaptive run. */
export interface Cycle {
  cells: number;
  unknowns: number;
  estimator: number;
  /** With an exact solution, in the norm that the estimator is for. */
  error?: number;
}

/** The damping of a smoother, named as in a scenario's `solver`. */
export interface Weights {
  omega: number;
  omegaJacobi?: number;
}

/** A converged time step. */
export interface StepEvent extends Partial<Totals> {
  type: 'step';
  step: number;
  /** From 0, if the scenario lists stages. */
  stage?: number;
  time: number;
  iterations: number;
  residual: number;
  probes: ProbeValues[];
  /** The exact solution at the probes, where there is one. */
  exactProbes?: ProbeValues[];
  /** Numbers that another model follows in time, by name. Its step 0 is the initial state. */
  readings?: Record<string, number>;
  /** Since t = 0. Only poroelasticity has one. */
  balance?: FluidBalance;
  /** At the last step, and at every step that has `fields`. */
  cuts?: CutValues[];
  /** Present on the steps that fit the frame budget, always including the last. */
  fields?: FieldView[];
  /** With an exact solution: at the last step, and at every step that has `fields`. */
  errors?: ErrorNorms;
  /** If asked for, at the same steps: the share of the step's turnover that the cells' balances lack. */
  massDefect?: number;
  /** If asked for. It is not plain data. */
  solution?: Solution;
}

/** Something that puts a converged answer in doubt. The message says what to do about it. */
export interface Warning {
  code:
    | 'coarse-well'
    | 'flux-locking'
    | 'volumetric-locking'
    | 'weight-locking'
    | 'frozen-steps'
    | 'rounding'
    | 'fluid-unaccounted'
    | 'short-step'
    | 'pressure-oscillation'
    | 'unstable-pair'
    | 'missing-term'
    | 'sign';
  message: string;
  remedy?: Remedy;
}

/** L² norms of the error over those of the solution. Pressures count over all networks. */
export interface RelativeErrors {
  displacement: number;
  pressure: number;
}

/** At the final time, of space and time together. */
export interface ErrorEstimate extends RelativeErrors {
  space: RelativeErrors;
  time: RelativeErrors;
  /** They sum to 1. The solver has a share if its test is looser than the default. */
  shares: { space: number; time: number; solver?: number };
  /** Relative to the probe's reading, or to a tenth of the field if larger; and absolute by component and network. */
  probes: (RelativeErrors & { absolute: ProbeValues })[];
  /** What to refine. */
  advice: string;
  /** The scheme that gave the error in space, and the degree of its displacement. */
  reference: { scheme: string; order: number };
  seconds: number;
}

export interface RunResult extends Partial<Totals> {
  converged: boolean;
  /** Why not, with a remedy. */
  failure?: string;
  /** With a failure: changes that may let the solver converge, each of which is accepted. */
  remedies?: Remedy[];
  scheme: string;
  /** The solver that took the last step. */
  solver: string;
  unknowns: number;
  /** Time of the last converged step. */
  time: number;
  /** The readings at t = 0, where the run reports that state. */
  start?: Pick<StepEvent, 'probes' | 'cuts'>;
  /** With listed times, adaptive steps or stages: the time of each step. */
  times?: number[];
  /** With the same: the probes at each listed time or output, and at the end of each stage. */
  outputs?: Pick<StepEvent, 'step' | 'time' | 'stage' | 'probes'>[];
  /** With adaptive steps: the attempts that were taken back, and how often a step had a new length. */
  timeControl?: { rejected: number; lengths: number };
  /** Per step. */
  iterations: number[];
  /** With inner solvers: their iterations over the whole run, by the fields that they solve for. */
  innerIterations?: Record<string, number>;
  /** The smoother's weights, if Fourier analysis chose any of them. */
  damping?: Weights;
  /** Per step: the true relative residual. */
  residuals: number[];
  seconds: { assemble: number; setup: number; solve: number };
  /** At the final time; empty unless the run converged. */
  probes: ProbeValues[];
  errors?: ErrorNorms;
  /** Further numbers that only this scheme, solver or model has, by name. */
  figures?: Record<string, number>;
  /** Of an adaptive run. All else but the seconds is of its last mesh. */
  cycles?: Cycle[];
  /** If the scenario asks for it: of the system under its block-diagonal preconditioner. */
  spectrum?: Spectrum;
  balance?: FluidBalance;
  cuts?: CutValues[];
  notices: string[];
  /** Empty for a sound run. */
  warnings: Warning[];
  /** If it was asked for. */
  estimate?: ErrorEstimate;
  /** If it was asked for and the run converged: that of the last step. */
  solution?: Solution;
}
