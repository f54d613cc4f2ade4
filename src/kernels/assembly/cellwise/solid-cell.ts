// A cell's stiffness in closed form: 2μ ε:ε + λ div·div, less the part λ₁ (mean div)² that the total
// pressure takes over. The bubble of unit outward flux opposite corner i is cᵢ gᵢ Πⱼ≠ᵢ λⱼ, where
// gᵢ = ∇λᵢ, and its gradient has the integral gᵢ ⊗ gᵢ/|gᵢ|².
import { scratch } from '../team';
import { Reals } from './arrays';
import { Grid } from './grid';

/**
 * λ₁ is all of λ, unless that is under half the bulk modulus: so it is positive for every ν, and the
 * rest stays definite. With Γ the Gram matrix of the gᵢ, and H = ∫ ∇βᵢ ⊗ ∇βₖ for the bubbles' scalar
 * parts, 2ε:ε is cᵢcₖ (Γᵢₖ tr H + gᵢᵀH gₖ), and div·div is the second term alone.
 */
export function describeCell(
  grid: Grid,
  cell: i32,
  mu: f64,
  lambda: f64,
  isReduced: bool,
  isDiagonal: bool,
  out: Reals,
): f64 {
  const d = grid.dimension;
  const unfolded = max(lambda, lambda / 2 + mu / d);
  const perVolume = 1 / abs(grid.volumes[cell]);
  out[0] = mu;
  out[1] = lambda - unfolded;
  const gram = changetype<Reals>(scratch);
  const scales = gram.from(16);
  let trace = 0.0;
  for (let i = 0; i <= d; i++) {
    for (let k = 0; k <= i; k++)
      gram[4 * k + i] = gram[4 * i + k] = grid
        .gradient(4 * cell + i)
        .dot(grid.gradient(4 * cell + k));
    trace += gram[5 * i];
    scales[i] = 1 / gram[5 * i];
  }
  const moment = (d == 2 ? 3.0 / 4 : 20.0 / 21) * perVolume;
  for (let i = 0; i <= d; i++) {
    for (let k = 0; k <= i; k++) {
      const ik = gram[4 * i + k];
      let spread = trace;
      let along = 0.0;
      for (let l = 0; l <= d; l++) along += gram[4 * i + l] * gram[4 * k + l];
      if (i != k) {
        const both = gram[5 * i] + gram[5 * k];
        spread = trace / 2 - both + ik;
        along = (along + gram[5 * i] * gram[5 * k] + ik * ik) / 2 - both * ik;
      }
      const scale = moment * scales[i] * scales[k];
      const kept = !isDiagonal ? 1.0 : i == k ? <f64>(d + 1) : 0.0;
      const dilation =
        kept * lambda * (isReduced ? perVolume : scale * along) - unfolded * perVolume;
      const entry = kept * mu * scale * (ik * spread + along) + dilation;
      out[2 + 4 * k + i] = out[2 + 4 * i + k] =
        grid.sign(4 * cell + i) * grid.sign(4 * cell + k) * entry;
    }
  }
  return unfolded;
}

export class Coupling {
  /** Adds the entries between the vertex at one side's corner and the bubble of another side. */
  @inline static add(grid: Grid, corner: i32, side: i32, moduli: Reals, out: Reals): void {
    const g = grid.gradient(corner);
    const n = grid.gradient(side);
    const sign = grid.sign(side);
    const shear = (sign * 2 * moduli[0] * g.dot(n)) / n.dot(n);
    const dilation = sign * moduli[1];
    out[0] += shear * n[0] + dilation * g[0];
    out[1] += shear * n[1] + dilation * g[1];
    if (grid.dimension == 3) out[2] += shear * n[2] + dilation * g[2];
  }
}
