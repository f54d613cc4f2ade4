import { BATCH, type PointFunction } from '../../../fem/point-function.ts';
import type { ExactSolution } from '../problem.ts';

export interface Column {
  length: number;
  load: number;
  /** λ + 2μ */
  stiffness: number;
  k: number;
  alpha: number;
  storage: number;
}

/** erf x = 2/√π · e^(−x²) Σ 2ⁿ x²ⁿ⁺¹/(2n + 1)!!, for x ≥ 0. */
function erf(x: number): number {
  if (x > 6) return 1;
  let sum = 0;
  for (let n = 1, term = x; term > 1e-17 * sum; n++) {
    sum += term;
    term *= (2 * x * x) / (2 * n + 1);
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

/** p/p₀ against ξ = x/L at T = ct/L², for a column drained at ξ = 0 and sealed at ξ = 1. */
function profileAt(T: number): (xi: number) => number {
  // Until then the sealed end is unfelt to 1e-18, and the series needs ever more terms.
  if (T < 1 / 160) return (xi) => erf(xi / (2 * Math.sqrt(T)));
  const amplitudes: number[] = [];
  for (let m = 1; m * m * T < 17; m += 2) {
    amplitudes.push((4 / (Math.PI * m)) * Math.exp((-T * (m * Math.PI) ** 2) / 4));
  }
  return (xi) => {
    // sin((m + 2)θ) = 2 cos 2θ sin mθ − sin((m − 2)θ)
    let sine = Math.sin((Math.PI * xi) / 2);
    let previous = -sine;
    const step = 2 - 4 * sine * sine;
    let sum = 0;
    for (const amplitude of amplitudes) {
      sum += amplitude * sine;
      const following = step * sine - previous;
      previous = sine;
      sine = following;
    }
    return sum;
  };
}

/** ∫ p/p₀ from ξ to 1. */
function integralAt(T: number, xi: number): number {
  if (T < 1 / 160) {
    const width = 2 * Math.sqrt(T);
    const primitive = (x: number) =>
      x * erf(x / width) + (width / Math.sqrt(Math.PI)) * Math.exp(-((x / width) ** 2));
    return primitive(1) - primitive(xi);
  }
  let sum = 0;
  for (let m = 1; m * m * T < 17; m += 2) {
    const wave = (m * Math.PI) / 2;
    sum += (2 / wave ** 2) * Math.exp(-T * wave ** 2) * Math.cos(wave * xi);
  }
  return sum;
}

/** Terzaghi's consolidation of a column along x, loaded and drained at x = 0 from t = 0. */
export function terzaghi(column: Column, dimension = 2): ExactSolution {
  const { length, load, stiffness, k, alpha, storage } = column;
  const capacity = storage + alpha ** 2 / stiffness;
  const undrained = (load * alpha) / (stiffness * capacity);
  /** A function whose first component is first(T)(ξ), and whose others are zero. */
  const alongX = (
    components: number,
    first: (T: number) => (xi: number) => number,
  ): PointFunction => {
    const values = Array.from({ length: components }, () => new Float64Array(BATCH));
    return {
      components,
      steady: false,
      evaluate([x], count, time) {
        const f = first((k * time) / (capacity * length ** 2));
        for (let i = 0; i < count; i++) values[0][i] = f(x[i] / length);
        return values;
      },
    };
  };
  const ofPressure = (map: (p: number) => number) => (T: number) => {
    const profile = profileAt(T);
    return (xi: number) => map(undrained * profile(xi));
  };
  return {
    displacement: alongX(
      dimension,
      (T) => (xi) =>
        (length * (load * (1 - xi) - alpha * undrained * integralAt(T, xi))) / stiffness,
    ),
    displacementGradient: alongX(
      dimension ** 2,
      ofPressure((p) => (alpha * p - load) / stiffness),
    ),
    pressures: [
      alongX(
        1,
        ofPressure((p) => p),
      ),
    ],
  };
}
