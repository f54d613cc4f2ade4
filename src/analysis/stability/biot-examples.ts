// Examples 3.7 to 3.14 of Hong, Kraus, Lymbery and Philo. The time step is part of κ.
import {
  coupling,
  div,
  dx,
  grad,
  interiorPenalty,
  inverse,
  normalPart,
  size,
  strain,
  sum,
  tangentialPart,
  test,
  times,
} from '../../fem/algebra/index.ts';
import { bdm, raviartThomas } from '../../fem/elements/hdiv.ts';
import { lagrange } from '../../fem/elements/lagrange.ts';
import { p0 } from '../../fem/elements/p0.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import { held } from '../../fem/constraints.ts';
import { noTrace, type Example, type Values } from './example.ts';

const PENALTY = 10;

/** A clamped displacement, and modulus·(ε(u), ε(v)). */
function solid(mesh: Mesh, modulus = 1, elements: Values['elements'] = 'p2') {
  const d = mesh.dimension;
  const element = elements === 'p2' ? lagrange(d, 2, d) : bdm(d, 1);
  const u = { name: 'u', quantity: 'displacement', element };
  const shear = [dx(modulus, strain(u), strain(test(u)))];
  if (elements === 'p2') return { u, shear, clamped: held(u, mesh.exteriorFacets()) };
  const penalty = times(modulus * PENALTY, inverse(size(d === 2 ? 'h' : 'height')));
  const flux = times(modulus, tangentialPart(normalPart(strain(u))));
  const jumps = interiorPenalty(
    { trace: tangentialPart(u), flux, penalty },
    indexRange(mesh.facets.count),
  );
  return { u, shear: [...shear, jumps], clamped: [noTrace(mesh, u, 'normal')] };
}

/** A continuous pressure that is zero on the boundary, and c₀(p, q) + κ(∇p, ∇q). */
function drainedFluid(mesh: Mesh, { c0, kappa }: Values) {
  const p = { name: 'p', quantity: 'pressure', element: lagrange(mesh.dimension, 1) };
  const flow = [dx(c0, p, test(p)), dx(kappa, grad(p), grad(test(p)))];
  return { p, flow, drained: held(p, mesh.exteriorFacets()) };
}

function sealedFluid(mesh: Mesh) {
  const d = mesh.dimension;
  const w = { name: 'w', quantity: 'flux', element: raviartThomas(d, 0) };
  const p = { name: 'p', quantity: 'pressure', element: p0(d), hasZeroMean: true };
  return { w, p, sealed: noTrace(mesh, w, 'normal') };
}

export const twoField: Example = {
  title: 'Biot, two fields',
  uses: ['kappa', 'lambda', 'c0', 'alpha'],
  pose(mesh, values) {
    const { lambda, alpha } = values;
    const [{ u, shear, clamped }, { p, flow, drained }] = [solid(mesh), drainedFluid(mesh, values)];
    return {
      ...{ V: [u], Q: [p], constraints: [...clamped, ...drained] },
      a: [...shear, dx(lambda, div(u), div(test(u)))],
      b: [coupling(-alpha, p, div(u))],
      c: flow,
      d: [dx(alpha ** 2 / (1 + lambda), p, test(p))],
      e: [dx(div(u), div(test(u)))],
    };
  },
};

export const solidPressure: Example = {
  title: 'Biot, solid pressure',
  uses: ['kappa', 'lambda', 'c0'],
  pose(mesh, values) {
    const [{ u, shear, clamped }, { p, flow, drained }] = [solid(mesh), drainedFluid(mesh, values)];
    const pS = { name: 'pS', quantity: 'solid pressure', element: p.element, hasZeroMean: true };
    return {
      ...{ V: [u], Q: [pS, p], constraints: [...clamped, ...drained] },
      a: shear,
      b: [pS, p].map((each) => coupling(-1, each, div(u))),
      c: [dx(1 / values.lambda, pS, test(pS)), ...flow],
      d: dx(sum(pS, p), test(sum(pS, p))),
      dWithoutMeanOf: [pS, p],
    };
  },
};

/** Remark 3.9: b sees only the sum of the pressures, and this seminorm sees each. */
export const separatePressures: Example = {
  ...solidPressure,
  title: 'Counterexample',
  pose(mesh, values) {
    const forms = solidPressure.pose(mesh, values);
    return { ...forms, d: forms.Q.map((each) => dx(each, test(each))), dWithoutMeanOf: undefined };
  },
};

export const totalPressure: Example = {
  title: 'Biot, total pressure',
  uses: ['kappa', 'lambda', 'c0', 'alpha', 'blocks'],
  pose(mesh, values) {
    const { lambda, alpha, kappa, blocks } = values;
    const [{ u, shear, clamped }, { p, flow, drained }] = [solid(mesh), drainedFluid(mesh, values)];
    const pT = { name: 'pT', quantity: 'total pressure', element: p.element };
    const parts = [pT, times(-alpha, p)];
    // Remark 3.12, which holds for c₀ = α²/λ.
    const diagonal = [
      ...parts.map((part) => dx(1 / lambda, part, test(part))),
      dx(kappa, grad(p), grad(test(p))),
    ];
    return {
      ...{ V: [u], Q: [pT, p], constraints: [...clamped, ...drained] },
      a: shear,
      b: [coupling(-1, pT, div(u))],
      c: [dx(1 / lambda, sum(...parts), test(sum(...parts))), ...flow],
      d: [dx(pT, test(pT))],
      dWithoutMeanOf: [pT],
      simplerC: blocks === 'simplified' ? diagonal : undefined,
    };
  },
};

export const fourField: Example = {
  title: 'Biot, four fields',
  uses: ['kappa', 'lambda', 'c0', 'alpha', 'mu', 'elements', 'blocks'],
  pose(mesh, { kappa, lambda, c0, alpha, mu, elements, blocks }) {
    const [{ u, shear, clamped }, { w, p, sealed }] = [
      solid(mesh, 2 * mu, elements),
      sealedFluid(mesh),
    ];
    const pT = { ...p, name: 'pT', quantity: 'total pressure' };
    // The fitted weight of div w is (Q̄⁻¹)₂₂. The paper simplifies it to 1/κ.
    const storage = blocks === 'simplified' ? 0 : c0 + alpha ** 2 / (lambda + 2 * mu);
    return {
      ...{ V: [u, w], Q: [pT, p], constraints: [...clamped, sealed] },
      a: [...shear, dx(1 / kappa, w, test(w))],
      b: [coupling(1, pT, div(u)), coupling(-1, p, div(w))],
      c: [
        dx(1 / lambda, sum(pT, times(alpha, p)), test(sum(pT, times(alpha, p)))),
        dx(c0, p, test(p)),
      ],
      d: [dx(1 / (2 * mu), pT, test(pT)), dx(kappa, p, test(p))],
      e: [dx(1 / (kappa + storage), div(w), div(test(w)))],
    };
  },
};

/** In the scaled parameters of (3.28): κ is R_p, λ is λ_μ and c₀ is α_p. */
export const threeField: Example = {
  title: 'Biot, three fields',
  uses: ['kappa', 'lambda', 'c0', 'elements'],
  pose(mesh, { kappa, lambda, c0, elements }) {
    const [{ u, shear, clamped }, { w, p, sealed }] = [solid(mesh, 1, elements), sealedFluid(mesh)];
    const weight = kappa + 1 / (1 + lambda);
    return {
      ...{ V: [u, w], Q: [p], constraints: [...clamped, sealed] },
      a: [...shear, dx(lambda, div(u), div(test(u))), dx(1 / kappa, w, test(w))],
      b: [u, w].map((each) => coupling(-1, p, div(each))),
      c: [dx(c0, p, test(p))],
      d: [dx(weight, p, test(p))],
      e: [dx(1 / (weight + c0), div(w), div(test(w)))],
    };
  },
};
