// −div(2μ ε(u) + λ div u I − Σ αᵢ pᵢ I) = bodyForce
// wᵢ = −kᵢ (∇pᵢ − fluidWeightᵢ)
// ∂ₜ(storageᵢ pᵢ + αᵢ div u) + div wᵢ + Σⱼ transferᵢⱼ (pᵢ − pⱼ) = sourceᵢ
import type { CellValues } from '../../fem/cell-values.ts';
import type { Constraint } from '../../fem/constraint.ts';
import type { PointFunction } from '../../fem/point-function.ts';
import type { Support } from '../../fem/space.ts';
import type { CellPoint } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Expression } from '../../expressions/algebra.ts';
import type { Sites } from '../../mesh/sites.ts';
import type { FreeMotion } from '../../fem/rigid-motions.ts';
import type { Reservoir } from '../../time/step-equations.ts';

export interface OnCells {
  /** All cells if absent. */
  cells?: Int32Array;
  f: PointFunction;
}

export interface OnFacets {
  facets: Int32Array;
  f: PointFunction;
}

/** A given pressure. Its facets may lie inside the mesh. */
export interface Drain extends OnFacets {
  sites?: Sites;
  /** The pressure is f plus this reservoir's, which is unknown. */
  reservoir?: Reservoir;
}

export interface Network {
  /** Permeability over viscosity; of a tensor, the harmonic mean of its principal values. */
  k: CellValues;
  /** k⁻¹ by rows, where k is a tensor. */
  resistivity?: CellValues[];
  /** Brinkman's: Darcy's law becomes k⁻¹w − div(2 viscosity ε(w)) = fluidWeight − ∇p. */
  viscosity?: CellValues;
  alpha: CellValues;
  storage: CellValues;
  /** With each network; zero with itself. */
  transfer: CellValues[];
  source: OnCells[];
  /** f is a volume per time. */
  pointSources: { point: CellPoint[]; f: PointFunction }[];
  fluidWeight: OnCells[];
  /** Exterior facets with no pressure or leakage, and their outward flux: zero where they are sealed. */
  flux: OnFacets[];
  pressure: Drain[];
  /** w·n = coefficient (p − f). If that depends on t, this is its value at some time, and `coefficientAt` refuses a negative one that `isUsed`. */
  leakage: (OnFacets & {
    coefficient: number;
    coefficientAt?(time: number, isUsed?: boolean): number;
  })[];
  initialPressure: PointFunction;
  initialPressureGradient?: PointFunction;
}

export interface ExactSolution {
  displacement: PointFunction;
  /** ∂u_c/∂x_a at c·dimension + a. */
  displacementGradient: PointFunction;
  pressures: PointFunction[];
  /** ∇pᵢ, wᵢ and ∇ div u, where the solution is a formula. */
  slopes?: { pressures: PointFunction[]; fluxes: PointFunction[]; dilation: PointFunction };
}

/** Cells without pores. In them α, storage and transfer are zero, and no fluid has data. */
export interface ElasticPart {
  /** 1 or 0 for each cell. */
  isElastic: Uint8Array;
  /** The other cells: the `support` of every field of the fluid. */
  pores: Support;
  /** The facets between the two kinds. Each network's `flux` seals them. */
  interface: Int32Array;
}

export interface Problem {
  mesh: Mesh;
  elastic?: ElasticPart;
  mu: CellValues;
  lambda: CellValues;
  networks: Network[];
  bodyForce: OnCells[];
  /** One component each. Where two meet, the later holds. */
  displacement: (OnFacets & Pick<Constraint, 'component' | 'sites'>)[];
  /** Total stress times the outward normal. */
  traction: OnFacets[];
  /** A pressure on the surface: the traction is −f n. */
  normalLoad: OnFacets[];
  /** Rigid, flat and frictionless; f is the total force that presses each inwards. */
  plates: OnFacets[];
  pointForces?: { point: CellPoint[]; f: PointFunction }[];
  /** Wells and Windkessels. */
  reservoirs?: Reservoir[];
  /** The motions that `displacement` leaves free, and further conditions that would just stop them. */
  freeBody?: { motions: FreeMotion[]; pins: Problem['displacement'] };
  initialDisplacement: PointFunction;
  /** The effective stress at zero strain, by rows. */
  initialStress: PointFunction;
  initialStressDivergence: PointFunction;
  exact?: ExactSolution;
  /** The expressions of its data that depend on t, whose kinks and jumps adaptive steps land on. */
  dataInTime?: Expression[];
}

export function engineeringConstants(mu: number, lambda: number): { E: number; nu: number } {
  return { E: (mu * (3 * lambda + 2 * mu)) / (lambda + mu), nu: lambda / (2 * (lambda + mu)) };
}

/** The Lamé constants, in plane strain or in 3D. */
export function lame(E: number, nu: number): { mu: number; lambda: number } {
  return { mu: E / (2 + 2 * nu), lambda: (E * nu) / ((1 + nu) * (1 - 2 * nu)) };
}
