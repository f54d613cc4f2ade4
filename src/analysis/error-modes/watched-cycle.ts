// A multigrid cycle with what it takes to read and measure the vectors of each of its levels.
import type { Space } from '../../fem/space.ts';
import type { Hierarchy, CycleLevel } from '../../solvers/multigrid/cycle.ts';
import type { Preconditioner } from '../../solvers/solver.ts';

/** The roots of energies, so that they can be compared between fields and between levels. */
export interface PartNorms {
  displacement: number;
  pressure: number;
  flux: number;
}

export interface WatchedLevel {
  /** The scheme's fields on this level's mesh. */
  space: Space;
  /** Of the level's own vectors. */
  size: number;
  /** Solves the level's system exactly. */
  inverse(): Preconditioner;
  normsOf(vector: Float64Array): PartNorms;
  /** The unknowns of `space` that a vector stands for. */
  unknownsOf(vector: Float64Array): Float64Array;
  /** By cell, where the cycle has it as an unknown. */
  totalPressureOf?(vector: Float64Array): Float64Array;
}

export interface WatchedCycle {
  hierarchy: Hierarchy<CycleLevel>;
  /** Finest first, with the coarsest. */
  levels: WatchedLevel[];
  /** Fills a vector of the finest level from the unknowns of its space. */
  setUnknowns(unknowns: Float64Array, vector: Float64Array): void;
  /** Noise in every unknown, with the same norm in each part, whatever the units. */
  setNoise(seed: number, vector: Float64Array): void;
  /** Zeroes the entries that are no unknowns. */
  clearFixed(vector: Float64Array): void;
}
