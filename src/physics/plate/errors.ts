import { simplexRule } from '../../fem/quadrature.ts';

/** In a step, the squared error is close to a polynomial of this degree, and is interpolated so. */
const DEGREE = 10;
const SAMPLES_PER_STEP = 100;

const nodes = Array.from(
  { length: DEGREE + 1 },
  (_, k) => (1 - Math.cos((Math.PI * k) / DEGREE)) / 2,
);

const interpolated = (values: number[], s: number) =>
  nodes.reduce(
    (sum, node, k) =>
      sum +
      nodes.reduce(
        (l, other) => (other === node ? l : (l * (s - other)) / (node - other)),
        values[k],
      ),
    0,
  );

/** Three norms in time of the L² error in space. */
export class SpaceTimeErrors {
  private atNodes = 0;
  private anywhere = 0;
  private integral = 0;

  /** `squaredError` takes a share of the step. */
  addStep(tau: number, squaredError: (s: number) => number): void {
    const values = nodes.map(squaredError);
    this.atNodes = Math.max(this.atNodes, values[0], values[DEGREE]);
    for (let n = 0; n <= SAMPLES_PER_STEP; n++) {
      this.anywhere = Math.max(this.anywhere, interpolated(values, n / SAMPLES_PER_STEP));
    }
    const { points, weights } = simplexRule(1, DEGREE);
    points.forEach(([s], q) => (this.integral += tau * weights[q] * interpolated(values, s)));
  }

  figures() {
    const [nodalError, largestError, spaceTimeError] = [
      this.atNodes,
      this.anywhere,
      this.integral,
    ].map(Math.sqrt);
    return { nodalError, largestError, spaceTimeError };
  }
}
