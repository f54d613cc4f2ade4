// A triangle of an axisymmetric mesh: its stiffness and divergence, with the factor 2πr and the hoop
// strain. They are integrated by the system's own rule, since u_r²/r is no polynomial.
import { scratch } from '../team';
import { Reals } from './arrays';
import { Grid } from './grid';

/** The functions of a cell: two for each corner, and then the bubble opposite each corner. */
export const FUNCTIONS = 9;
export const FIRST_BUBBLE = 6;
/** Where ∫ div of each function follows the rows of the stiffness. */
export const OUTFLOWS = FUNCTIONS * FUNCTIONS;

/** Writes ε_rr, ε_zz, ε_θθ and √2 ε_rz of the function φ (x, y), where ∇φ = (dx, dy). */
function strainOf(x: f64, y: f64, overRadius: f64, dx: f64, dy: f64, out: Reals): void {
  out[0] = x * dx;
  out[1] = y * dy;
  out[2] = x * overRadius;
  out[3] = (x * dy + y * dx) * Math.SQRT1_2;
}

/** The strains of all functions at a point, which is given by its barycentric coordinates. */
function strainsAt(grid: Grid, cell: i32, point: Reals, radius: f64, strains: Reals): void {
  for (let i = 0; i < 3; i++) {
    const g = grid.gradient(4 * cell + i);
    strainOf(1, 0, point[i] / radius, g[0], g[1], strains.from(8 * i));
    strainOf(0, 1, point[i] / radius, g[0], g[1], strains.from(8 * i + 4));
    const j = (i + 1) % 3;
    const k = (i + 2) % 3;
    const gj = grid.gradient(4 * cell + j);
    const gk = grid.gradient(4 * cell + k);
    const scale = (-3 * grid.sign(4 * cell + i)) / (abs(grid.volumes[cell]) * g.dot(g));
    const dx = point[j] * gk[0] + point[k] * gj[0];
    const dy = point[j] * gk[1] + point[k] * gj[1];
    const out = strains.from(4 * (FIRST_BUBBLE + i));
    strainOf(scale * g[0], scale * g[1], (point[j] * point[k]) / radius, dx, dy, out);
  }
}

/**
 * As `describeCell`, for all the cell's functions. The rule is its number of points, and for each
 * point three barycentric coordinates and a weight.
 */
export function describeRing(
  grid: Grid,
  cell: i32,
  mu: f64,
  lambda: f64,
  isReduced: bool,
  isDiagonal: bool,
  rule: Reals,
  out: Reals,
): f64 {
  const strains = changetype<Reals>(scratch);
  const outflows = out.from(OUTFLOWS);
  for (let k = 0; k < OUTFLOWS + FUNCTIONS; k++) out[k] = 0;
  for (let q = 0, point = rule.from(1); q < i32(rule[0]); q++, point = point.from(4)) {
    let radius = 0.0;
    for (let i = 0; i < 3; i++) radius += point[i] * grid.point(4 * cell + i)[0];
    const weight = 2 * Math.PI * radius * abs(grid.volumes[cell]) * point[3];
    strainsAt(grid, cell, point, radius, strains);
    for (let i = 0; i < FUNCTIONS; i++) {
      const a = strains.from(4 * i);
      const dilation = weight * (a[0] + a[1] + a[2]);
      outflows[i] += dilation;
      for (let k = 0; k <= i; k++) {
        const b = strains.from(4 * k);
        const exact = isReduced ? 0 : lambda * dilation * (b[0] + b[1] + b[2]);
        out[FUNCTIONS * i + k] += 2 * mu * weight * (a.dot(b) + a[3] * b[3]) + exact;
      }
    }
  }
  const unfolded = max(lambda, lambda / 2 + mu / 3);
  const perVolume = 1 / grid.volume(cell);
  for (let i = 0; i < FUNCTIONS; i++) {
    for (let k = 0; k <= i; k++) {
      const means = outflows[i] * outflows[k] * perVolume;
      const kept = !isDiagonal || k < FIRST_BUBBLE ? 1.0 : i == k ? 3.0 : 0.0;
      const modulus = (isReduced ? kept * lambda : 0) - unfolded;
      out[FUNCTIONS * k + i] = out[FUNCTIONS * i + k] =
        kept * out[FUNCTIONS * i + k] + modulus * means;
    }
  }
  return unfolded;
}
