// The two-grid error propagator on the four harmonics of a low frequency: §4.1 of Adler et al.
import {
  addComplexProduct,
  adjoint,
  complexIdentity,
  product,
  solveComplex,
  sum,
  type ComplexMatrix,
} from '../../linalg/complex.ts';
import { dominantEigenpair, type Eigenpair } from '../../linalg/dominant-eigenpair.ts';
import type { ComplexOperator } from '../../linalg/dominant-eigenpair.ts';
import type { Damping } from '../../solvers/definition.ts';
import type { TwoGridOperators } from './operators.ts';
import type { RelaxationSymbol } from './relaxations.ts';
import { symbolAt, type Frequency } from './stencil.ts';

/** All at one frequency that does not depend on the damping. */
export interface TwoGridSymbol {
  sweeps: TwoGridOperators['sweeps'];
  coarseInverse: ComplexMatrix;
  harmonics: {
    relaxation: RelaxationSymbol;
    /** Pᴴ A */
    restrictedResidual: ComplexMatrix;
    prolongation: ComplexMatrix;
  }[];
}

/** The frequencies that the coarse grid cannot tell from θ. */
export function harmonicsOf([x, y]: Frequency): Frequency[] {
  return [0, 1, 2, 3].map((n) => [x + Math.PI * (n & 1), y + Math.PI * (n >> 1)]);
}

/** θ must not be zero, where rigid motions make the coarse symbol singular. */
export function twoGridSymbol(operators: TwoGridOperators, theta: Frequency): TwoGridSymbol {
  const coarse = symbolAt(operators.coarse, [2 * theta[0], 2 * theta[1]]);
  return {
    sweeps: operators.sweeps,
    coarseInverse: solveComplex(coarse, complexIdentity(coarse.rows)),
    harmonics: harmonicsOf(theta).map((harmonic) => {
      const matrix = symbolAt(operators.fine, harmonic);
      const prolongation = symbolAt(operators.prolongation, harmonic);
      return {
        relaxation: operators.relaxation(harmonic, matrix),
        restrictedResidual: product(adjoint(prolongation), matrix),
        prolongation,
      };
    }),
  };
}

/** S^after (I − P A_c⁻¹ Pᴴ A) S^before with S = I − ω M A, on the harmonics one after another. */
export function errorPropagator(symbol: TwoGridSymbol, damping: Damping): ComplexOperator {
  const { sweeps, coarseInverse, harmonics } = symbol;
  const kinds = coarseInverse.rows;
  const relaxed = harmonics.map(({ relaxation: { base, jacobi } }) =>
    jacobi ? sum(base, damping.omegaJacobi, jacobi) : base,
  );
  const previous = new Float64Array(8 * kinds);
  const [load, correction] = [new Float64Array(2 * kinds), new Float64Array(2 * kinds)];
  const smooth = (x: Float64Array, count: number) => {
    for (let sweep = 0; sweep < count; sweep++) {
      previous.set(x);
      for (let n = 0; n < 4; n++) {
        addComplexProduct(relaxed[n], previous, n * kinds, x, n * kinds, -damping.omega);
      }
    }
  };
  return (x) => {
    smooth(x, sweeps[0]);
    load.fill(0);
    for (let n = 0; n < 4; n++) {
      addComplexProduct(harmonics[n].restrictedResidual, x, n * kinds, load, 0, 1);
    }
    addComplexProduct(coarseInverse, load, 0, correction.fill(0), 0, 1);
    // A coarse wave spreads over four harmonics, each with a quarter of the stencil's symbol.
    for (let n = 0; n < 4; n++) {
      addComplexProduct(harmonics[n].prolongation, correction, 0, x, n * kinds, -1 / 4);
    }
    smooth(x, sweeps[1]);
  };
}

/** The error that a cycle reduces least. Its modulus is the factor ρ(θ). */
export function slowestMode(symbol: TwoGridSymbol, damping: Damping): Eigenpair {
  return dominantEigenpair(4 * symbol.coarseInverse.rows, errorPropagator(symbol, damping));
}

/** ρ(θ), or infinity if the numbers overflow. */
export function factorOf(symbol: TwoGridSymbol, damping: Damping): number {
  const { modulus } = slowestMode(symbol, damping);
  return Number.isNaN(modulus) ? Infinity : modulus;
}
