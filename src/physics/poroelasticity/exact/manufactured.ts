import { VARIABLES, type Algebra, type Expression } from '../../../expressions/algebra.ts';
import { derivative } from '../../../expressions/derivative.ts';

type Coefficient = number | Expression;

/** Its values may vary smoothly in space. */
export interface SmoothMaterial {
  axisymmetric?: boolean;
  mu: Coefficient;
  lambda: Coefficient;
  networks: {
    /** One entry, or a tensor by rows. */
    k: Expression[];
    alpha: Coefficient;
    storage: Coefficient;
    viscosity?: Coefficient;
    transfer: Coefficient[];
    fluidWeight: Expression[];
  }[];
}

/** The loads under which the given displacement and pressures solve the equations. */
export function manufacture(
  algebra: Algebra,
  { mu, lambda, networks, axisymmetric }: SmoothMaterial,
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

  /** div(2c ε(v)) = c (Δv + ∇ div v) + 2 ε(v) ∇c */
  const shearForce = (c: Coefficient, v: Expression[]) => {
    const [slopes, gradient] = [grad(sum(c)), v.map(grad)];
    return grad(div(v)).map((slope, a) =>
      sum(
        times(c, sum(slope, laplacian(v, a))),
        ...slopes.map((own, b) => times(own, sum(gradient[a][b], gradient[b][a]))),
      ),
    );
  };

  // ∇(Σ αᵢ pᵢ − λ div u) − div(2μ ε(u))
  const potential = sum(
    times(-1, lambda, div(u)),
    ...networks.map(({ alpha }, i) => times(alpha, pressures[i])),
  );
  const shear = shearForce(mu, u);
  const bodyForce = grad(potential).map((slope, c) => minus(slope, shear[c]));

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
  // fluidWeight − div(2 viscosity ε(w)), so that a viscous fluid has the same flux.
  const fluidForces = networks.map(({ viscosity, fluidWeight }, i) =>
    viscosity
      ? shearForce(viscosity, fluxes[i]).map((force, a) => minus(fluidWeight[a], force))
      : fluidWeight,
  );
  const slopes = { pressures: pressures.map(grad), fluxes, dilation: grad(div(u)) };
  return { bodyForce, sources, fluidForces, displacementGradient: u.flatMap(grad), slopes };
}
