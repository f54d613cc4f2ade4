// The symbol of M A, for each smoother of the form x ← x + ω M (b − A x).
import type { System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { complexIdentity, product, solveComplex, sum } from '../../linalg/complex.ts';
import type { ComplexMatrix } from '../../linalg/complex.ts';
import { multiplySparse } from '../../linalg/sparse.ts';
import { multiplyEntries } from '../../linalg/vectors.ts';
import { braessSarazinParts, type BraessSarazinParts } from '../../solvers/braess-sarazin.ts';
import type { SolverHints } from '../../solvers/solver.ts';
import type { SmootherDefinition } from '../../solvers/definition.ts';
import { readStencil, symbolAt, type Frequency, type Side } from './stencil.ts';

/** M A = base + ω_J·jacobi */
export interface RelaxationSymbol {
  base: ComplexMatrix;
  jacobi?: ComplexMatrix;
}

/** Takes the symbol of A at the same frequency. */
export type Relaxation = (theta: Frequency, matrix: ComplexMatrix) => RelaxationSymbol;

interface Sample {
  system: System;
  hints: SolverHints;
  arena: Arena;
  /** The scaling of inverses, and that of matrices. */
  up: Side;
  down: Side;
}

/** One undamped sweep from zero applies M. */
function additive(
  { create }: SmootherDefinition,
  { system, hints, arena, up }: Sample,
): Relaxation {
  const smoother = create!(system, hints, { omega: 1, omegaJacobi: 1 }, arena);
  const stencil = readStencil((b, x) => smoother.smooth(b, x, 1), up, up);
  return (theta, matrix) => ({ base: product(symbolAt(stencil, theta), matrix) });
}

/** M A = F⁻¹A + (I − F⁻¹A)(−S)⁻¹ A (I − F⁻¹A), split into these two terms. */
function braessSarazinTerms(parts: BraessSarazinParts, { up }: Sample) {
  const primalInverse = readStencil(parts.primalInverse.apply, up, up);
  return (theta: Frequency, matrix: ComplexMatrix, schurInverse: ComplexMatrix) => {
    const base = product(symbolAt(primalInverse, theta), matrix);
    const rest = sum(complexIdentity(matrix.rows), -1, base);
    return { base, jacobi: product(rest, product(product(schurInverse, matrix), rest)) };
  };
}

function inexactBraessSarazin(sample: Sample): Relaxation {
  const { system, arena, up } = sample;
  const parts = braessSarazinParts(system, arena);
  const terms = braessSarazinTerms(parts, sample);
  const weights = parts.inverseSchurDiagonal();
  const jacobi = readStencil((x, y) => multiplyEntries(weights, x, y), up, up);
  return (theta, matrix) => terms(theta, matrix, symbolAt(jacobi, theta));
}

/** The Schur complement's inverse has no finite stencil, so its symbol is inverted instead. */
function exactBraessSarazin(sample: Sample): Relaxation {
  const { system, arena, up, down } = sample;
  const parts = braessSarazinParts(system, arena);
  const terms = braessSarazinTerms(parts, sample);
  const { matrix: complement, free } = parts.schur();
  const image = new Float64Array(free.length);
  const applySchur = (x: Float64Array, y: Float64Array) => {
    const pressures = Float64Array.from(free, (dof) => x[dof]);
    multiplySparse(complement, pressures, image);
    free.forEach((dof, rank) => (y[dof] = image[rank]));
  };
  const schur = readStencil(applySchur, down, down);
  const keepPressures = (x: Float64Array, y: Float64Array) =>
    free.forEach((dof) => (y[dof] = x[dof]));
  const unscaled = { ...up, factors: up.factors.map(() => 1) };
  const pressures = symbolAt(readStencil(keepPressures, unscaled, unscaled), [0, 0]);
  const others = sum(complexIdentity(schur.kinds), -1, pressures);
  return (theta, matrix) => {
    const inverse = solveComplex(sum(symbolAt(schur, theta), 1, others), pressures);
    const { base, jacobi } = terms(theta, matrix, inverse);
    return { base: sum(base, 1, jacobi) };
  };
}

/** Those that one stencil does not describe. */
const COMPOSITE: Record<string, (sample: Sample) => Relaxation> = {
  'bsr-exact': exactBraessSarazin,
  'bsr-inexact': inexactBraessSarazin,
};

/** Undefined for a smoother that has no symbol. */
export const relaxationOf = (name: string, smoother: SmootherDefinition) =>
  smoother.isAdditive ? (sample: Sample) => additive(smoother, sample) : COMPOSITE[name];
