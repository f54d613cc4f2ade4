// The stability of [A Bᵀ; B −C] in fitted norms: Hong, Kraus, Lymbery and Philo, Section 2.
import { cholesky, divided, whitened } from '../../linalg/cholesky.ts';
import { eigenvaluesOf } from '../../linalg/symmetric-eigenvalues.ts';
import { gram, plus, submatrix, transposed, type Dense } from '../../linalg/dense-products.ts';
import { spanningRows } from '../../linalg/dense.ts';

/** A and C are positive semidefinite. */
export interface SaddlePoint {
  A: Dense;
  B: Dense;
  C: Dense;
}

/** The Cholesky factors of the two norms' matrices. */
export interface Norms {
  V: Dense;
  Q: Dense;
}

export interface FittedNorms extends Norms {
  /** β of (2.33). Infinite if the seminorm vanishes. */
  infSup: number;
}

/** Below this, β² is rounding. */
const NO_INF_SUP = 1e-11;

/** The largest β with S ≥ β² D, from the least eigenvalue β²/(1 + β²) of S against S + D. */
function smallInfSup(S: Dense, D: Dense): number {
  if (D.every((row, i) => row[i] === 0)) return Infinity;
  const both = plus(S, D);
  // Only the common kernel is left out: a q that b misses and the seminorm sees makes β zero.
  const rows = spanningRows(both);
  const [least] = eigenvaluesOf(whitened(submatrix(S, rows), cholesky(submatrix(both, rows))));
  return least < NO_INF_SUP ? 0 : Math.sqrt(least / Math.max(0, 1 - least));
}

/** Q̄ = D + C and V̄ = A + Bᵀ Q̄⁻¹ B, (2.29)–(2.31), for the seminorm D on Q. */
export function fittedNorms({ A, B, C }: SaddlePoint, D: Dense): FittedNorms {
  const Q = cholesky(plus(D, C));
  const V = cholesky(plus(A, gram(divided(transposed(B), Q))));
  return { V, Q, infSup: smallInfSup(gram(divided(B, V)), D) };
}

/** Remark 2.14: V̄ = E + A and Q̄ = C + B V̄⁻¹ Bᵀ, for the seminorm E on V. */
export function mirroredNorms({ A, B, C }: SaddlePoint, E: Dense): FittedNorms {
  const { V, Q, infSup } = fittedNorms({ A: C, B: transposed(B), C: A }, E);
  return { V: Q, Q: V, infSup };
}

/** The lower bound on the Babuška constant that the proof of Theorem 2.15 gives, (2.46)–(2.48). */
export function guarantee(infSup: number): number {
  const delta = Math.max(1 / 4 + infSup ** -2, 3 / 4);
  return 1 / (4 * Math.sqrt(2 * (delta ** 2 + Math.max(1, infSup ** -2))));
}

/**
 * The system in bases that are orthonormal in the norms. The least and largest magnitudes of its
 * eigenvalues are the Babuška constant (2.16) and the continuity constant (2.15).
 */
export function inNorms({ A, B, C }: SaddlePoint, { V, Q }: Norms): Dense {
  const [a, b, c] = [whitened(A, V), whitened(B, Q, V), whitened(C, Q)];
  return [
    ...transposed(b).map((row, i) => Float64Array.of(...a[i], ...row)),
    ...b.map((row, i) => Float64Array.of(...row, ...c[i].map((entry) => -entry))),
  ];
}
