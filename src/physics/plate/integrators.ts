// Galerkin methods in time for M u″ + K u = F: Bause, Lymbery and Osthues, Section 3.
import { checkRoom, type Arena } from '../../kernels/heap.ts';
import { analyse, factorise } from '../../linalg/direct/index.ts';
import { forEachEntry, sum } from '../../linalg/sparse-products.ts';
import { multiplySparse, sumEntries, type SparseMatrix } from '../../linalg/sparse.ts';

export const plateIntegrators = {
  'cgp-c1': 'cGP-C¹(3)',
  cgp2: 'cGP(2)',
  cgp1: 'cGP(1), Crank–Nicolson',
};

export interface Motion {
  u: Float64Array;
  v: Float64Array;
}

export interface Oscillator {
  M: SparseMatrix;
  K: SparseMatrix;
  load(time: number): Float64Array;
  /** F′ */
  loadRate(time: number): Float64Array;
}

export interface Integrator {
  unknowns: number;
  /** The motion one step after `time`, and the backward error of its solve. */
  step(from: Motion, time: number): Motion & { residual: number };
  /** u at the share s of a step. */
  between(from: Motion, to: Motion, s: number): Float64Array;
}

/** Σ factorsᵢ vectorsᵢ */
function mix(factors: number[], ...vectors: Float64Array[]): Float64Array {
  const result = new Float64Array(vectors[0].length);
  vectors.forEach((vector, n) => {
    for (let i = 0; i < result.length; i++) result[i] += factors[n] * vector[i];
  });
  return result;
}

export function times(matrix: SparseMatrix, x: Float64Array): Float64Array {
  const y = new Float64Array(matrix.rows);
  multiplySparse(matrix, x, y);
  return y;
}

function solverFor(matrix: SparseMatrix, arena: Arena) {
  const analysis = analyse(matrix);
  checkRoom(analysis.peakBytes);
  const factors = factorise(matrix, arena, analysis);
  return (b: Float64Array) => {
    const x = new Float64Array(b.length);
    return { x, residual: factors.solveRefined(b, x).backwardError };
  };
}

/** (M + τ²K/4) (v₀ + v₁)/2 = M v₀ − τ K u₀/2 + τ (F₀ + F₁)/4 */
function crankNicolson({ M, K, load }: Oscillator, tau: number, arena: Arena): Integrator {
  const solve = solverFor(sum(M, K, tau ** 2 / 4), arena);
  return {
    unknowns: M.rows,
    step({ u, v }, time) {
      const terms = [times(M, v), times(K, u), load(time), load(time + tau)];
      const { x: mean, residual } = solve(mix([1, -tau / 2, tau / 4, tau / 4], ...terms));
      return { u: mix([1, tau], u, mean), v: mix([2, -1], mean, v), residual };
    },
    between: (from, to, s) => mix([1 - s, s], from.u, to.u),
  };
}

/**
 * Without its midpoint values cGP(2), and without its end derivatives cGP-C¹(3), is the symmetric
 *
 *     (τ/2) K u₁ + G v₁ = G v₀ − (τ/2) K u₀ + ∫F
 *     G u₁ − (τ/2) M v₁ = G u₀ + (τ/2) M v₀ + τ² (F₀ − F₁)/12,   G = M − τ²K/12.
 *
 * The first takes ∫F by Simpson's rule and u as a parabola, the second by Hermite's and as a cubic.
 */
function fourthOrder(system: Oscillator, tau: number, isSmooth: boolean, arena: Arena): Integrator {
  const { M, K, load, loadRate } = system;
  const [n, half, twelfth] = [M.rows, tau / 2, tau ** 2 / 12];
  const G = sum(M, K, -twelfth);
  const matrix = sumEntries(2 * n, (visit) => {
    forEachEntry(K, (i, j, entry) => visit(i, j, half * entry));
    forEachEntry(G, (i, j, entry) => visit(i, n + j, entry));
    forEachEntry(G, (i, j, entry) => visit(n + i, j, entry));
    forEachEntry(M, (i, j, entry) => visit(n + i, n + j, -half * entry));
  });
  const solve = solverFor(matrix, arena);
  return {
    unknowns: 2 * n,
    step({ u, v }, time) {
      const ends = [load(time), load(time + tau)];
      const impulse = isSmooth
        ? mix([half, half, twelfth, -twelfth], ...ends, loadRate(time), loadRate(time + tau))
        : mix([tau / 6, tau / 6, (2 * tau) / 3], ...ends, load(time + half));
      const b = new Float64Array(2 * n);
      b.set(mix([1, -half, 1], times(G, v), times(K, u), impulse));
      b.set(mix([1, half, twelfth, -twelfth], times(G, u), times(M, v), ...ends), n);
      const { x, residual } = solve(b);
      return { u: x.subarray(0, n), v: x.subarray(n), residual };
    },
    between(from, to, s) {
      // The cubic is the parabola through its own ends and midpoint, and an odd part.
      const bow = half * s * (1 - s);
      const odd = isSmooth ? s * (1 - s) * (1 - 2 * s) : 0;
      const factors = [1 - s + odd, s - odd, half * odd + bow, half * odd - bow];
      return mix(factors, from.u, to.u, from.v, to.v);
    },
  };
}

/** Factorises the matrix of a step of length τ. */
export function plateIntegrator(
  name: keyof typeof plateIntegrators,
  system: Oscillator,
  tau: number,
  arena: Arena,
): Integrator {
  if (name === 'cgp1') return crankNicolson(system, tau, arena);
  return fourthOrder(system, tau, name === 'cgp-c1', arena);
}
