// Here u = −α∇Ψ/(λ + 2μ) with −ΔΨ = p, and both p and Ψ are integrals of the rectangle's heat kernel
// G(σ): with V(σ) the volume injected in the last σ/c of time, SΨ = ∫ G V dσ and Sp = ∫ G V′ dσ.
// The double sine series converges slowly, since p ~ log r at the source. So, as in Ewald's
// summation, it serves only for σ > σ₀, and Gaussians around the source and its images for σ < σ₀.
import { simplexRule } from '../../../fem/quadrature.ts';
import { solutionOf, uniaxial, type Medium } from './closed-form.ts';
import { gradedTable } from './graded-table.ts';
import type { ExactSolution } from '../problem.ts';
import { sineSeries } from './sine-series.ts';

/** Both parts are cut off where they have fallen by e to this power. */
const DECAY = 20;
/** The source itself is given the values at this share of the shorter side from it. */
const NEAREST = 1e-12;

export interface PulsingSource {
  at: readonly number[];
  /** The rate is sin(frequency · t). */
  frequency: number;
}

/** The source and its nearest mirror images, as x, y and sign. */
function imagesOf(at: readonly number[], size: readonly number[]): number[][] {
  const [xs, ys] = size.map((side, a) => [at[a], -at[a], 2 * side - at[a]]);
  return xs.flatMap((x, i) => ys.map((y, j) => [x, y, i > 0 === j > 0 ? 1 : -1]));
}

/**
 * Barry and Mercer's rectangle with a pulsing point source. Its sides are drained, and free to move
 * along their normals only.
 */
export function barryMercer(
  medium: Medium,
  size: readonly number[],
  { at, frequency: omega }: PulsingSource,
): ExactSolution {
  const { stiffness, capacity, diffusivity: c } = uniaxial(medium);
  const reach = Math.min(...size);
  const split = reach ** 2 / (4 * DECAY);
  const images = imagesOf(at, size);
  const toDisplacement = -medium.alpha / stiffness;
  const { points, weights } = simplexRule(1, 15);

  return solutionOf(2, (time) => {
    const oldest = c * time;
    const volume = (sigma: number) => {
      const age = Math.min(time, sigma / c);
      return (2 * Math.sin(omega * (time - age / 2)) * Math.sin((omega * age) / 2)) / omega;
    };

    /** Of the part σ < σ₀ at a distance r: p, Ψ′/r and Ψ″ − Ψ′/r. */
    const gaussians = (r: number) => {
      const sums = [0, 0, 0];
      for (let from = r ** 2 / (8 * DECAY), to; from < split; from = to) {
        const isInjecting = from < oldest;
        to = Math.min(2 * from, split, ...(isInjecting ? [oldest, from + (2 * c) / omega] : []));
        for (const [n, point] of points.entries()) {
          const sigma = from + point[1] * (to - from);
          const exponent = r ** 2 / (4 * sigma);
          const kernel = (weights[n] * (to - from) * Math.exp(-exponent)) / (4 * Math.PI * sigma);
          const spread = (kernel * volume(sigma)) / sigma;
          if (isInjecting) sums[0] += (kernel * Math.sin(omega * (time - sigma / c))) / c;
          sums[1] -= spread / 2;
          sums[2] += spread * exponent;
        }
      }
      return sums.map((sum) => sum / capacity);
    };
    // The table spans twice the reach, so that only its end at the source is used.
    const near = gradedTable((share) => gaussians(2 * reach * share), 0);
    const forEachImage = (
      point: Float64Array,
      add: (values: Float64Array, sign: number, dx: number, dy: number, r: number) => void,
    ) => {
      for (const image of images) {
        const dx = point[0] - image[0];
        const dy = point[1] - image[1];
        const r = Math.max(Math.sqrt(dx * dx + dy * dy), NEAREST * reach);
        if (r < reach) add(near(r / (2 * reach)), image[2], dx, dy, r);
      }
    };

    const earlier = Math.max(0, time - split / c);
    /** ∫ e^(−cΛs) sin ω(t − s) ds from 0 to t, at t = `earlier`. */
    const response = (eigenvalue: number) => {
      const [rate, phase] = [c * eigenvalue, omega * earlier];
      const lag = Math.expm1(-rate * earlier) + 2 * Math.sin(phase / 2) ** 2;
      return (rate * Math.sin(phase) + omega * lag) / (rate ** 2 + omega ** 2);
    };
    const far = (amplitude: (eigenvalue: number) => number) =>
      sineSeries(size, DECAY / split, (a, b) => {
        const eigenvalue = a * a + b * b;
        const source = (4 * Math.sin(a * at[0]) * Math.sin(b * at[1])) / (size[0] * size[1]);
        return (source * Math.exp(-eigenvalue * split) * amplitude(eigenvalue)) / capacity;
      });
    const pressure = far(response);
    const potential = far((eigenvalue) => (volume(split) + response(eigenvalue)) / eigenvalue);

    return {
      displacement(point, out) {
        potential.moveTo(point);
        out[0] = potential.derivative(1, 0);
        out[1] = potential.derivative(0, 1);
        forEachImage(point, (values, sign, dx, dy) => {
          out[0] += sign * values[1] * dx;
          out[1] += sign * values[1] * dy;
        });
        for (let a = 0; a < 2; a++) out[a] *= toDisplacement;
      },
      gradient(point, out) {
        potential.moveTo(point);
        out[0] = potential.derivative(2, 0);
        out[1] = potential.derivative(1, 1);
        out[3] = potential.derivative(0, 2);
        forEachImage(point, (values, sign, dx, dy, r) => {
          const excess = values[2] / (r * r);
          out[0] += sign * (values[1] + excess * dx * dx);
          out[1] += sign * excess * dx * dy;
          out[3] += sign * (values[1] + excess * dy * dy);
        });
        out[2] = out[1];
        for (let n = 0; n < 4; n++) out[n] *= toDisplacement;
      },
      pressure(point, out) {
        pressure.moveTo(point);
        out[0] = pressure.derivative(0, 0);
        forEachImage(point, (values, sign) => (out[0] += sign * values[0]));
      },
    };
  });
}
