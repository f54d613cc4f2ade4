import { VARIABLES, type Algebra, type Expression } from '../../../expressions/algebra.ts';
import { derivative } from '../../../expressions/derivative.ts';

export interface UniformMaterial {
  axisymmetric?: boolean;
  mu: number;
  lambda: number;
  networks: {
    /** One entry, or a tensor by rows. */
    k: Expression[];
    alpha: number;
    storage: number;
    viscosity?: number;
    transfer: number[];
    fluidWeight: Expression[];
  }[];
}

/** The loads under which the given displacement and pressures solve the equations. */
export function manufacture(
  algebra: Algebra,
  { mu, lambda, networks, axisymmetric }: UniformMaterial,
  u: Expression[],
  pressures: Expression[],
) {
  const sum = algebra.sum.bind(algebra);
  const times = algebra.product.bind(algebra);
  const minus = (a: Expression, b: Expression) => algebra.apply('-', a, b);
  const grad = (f: Expression) => u.map((_, a) => derivative(algebra, f, VARIABLES[a]));
  const overRadius = (f: Expression) =>
    axisymmetric ? algebra.apply('/', f, algebra.variable('x')) : algebra.number(0);
  const div = (v: Expression[]) =>
    sum(...v.map((f, a) => derivative(algebra, f, VARIABLES[a])), overRadius(v[0]));
  const laplacian = (v: Expression[], c: number) =>
    c === 0 ? minus(div(grad(v[0])), overRadius(overRadius(v[0]))) : div(grad(v[c]));

  // −μ Δu + ∇(Σ αᵢ pᵢ − (λ + μ) div u)
  const potential = sum(
    times(-(lambda + mu), div(u)),
    ...networks.map(({ alpha }, i) => times(alpha, pressures[i])),
  );
  const bodyForce = grad(potential).map((slope, c) => sum(slope, times(-mu, laplacian(u, c))));

  const fluxes = networks.map(({ k, fluidWeight }, i) => {
    const drive = grad(pressures[i]).map((slope, a) => minus(fluidWeight[a], slope));
    return drive.map((own, a) =>
      k.length === 1
        ? times(k[0], own)
        : sum(...drive.map((f, b) => times(k[a * u.length + b], f))),
    );
  });
  const sources = networks.map(({ alpha, storage, transfer }, i) => {
    const p = pressures[i];
    const content = sum(times(storage, p), times(alpha, div(u)));
    const exchange = transfer.map((rate, j) => times(rate, minus(p, pressures[j])));
    return sum(derivative(algebra, content, 't'), div(fluxes[i]), ...exchange);
  });
  // fluidWeight − viscosity (Δw + ∇ div w), so that a viscous fluid has the same flux.
  const fluidForces = networks.map(({ viscosity, fluidWeight }, i) =>
    viscosity
      ? grad(div(fluxes[i])).map((slope, a) =>
          minus(fluidWeight[a], times(viscosity, sum(slope, laplacian(fluxes[i], a)))),
        )
      : fluidWeight,
  );
  const slopes = { pressures: pressures.map(grad), fluxes, dilation: grad(div(u)) };
  return { bodyForce, sources, fluidForces, displacementGradient: u.flatMap(grad), slopes };
}
