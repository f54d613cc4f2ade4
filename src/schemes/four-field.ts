// Boon, Kuchta, Mardal and Ruiz-Baier, SIAM J. Sci. Comput. 43 (2021), (1.4), for any number of
// networks. With both the flux and the total pressure ξ = Σ αᵢ pᵢ − λ div u (their −p_T) as
// unknowns, only 1/λ enters the system. Mass balances in every cell where ξ is cellwise constant.
import { smallest } from '../fem/cell-values.ts';
import { lagrange } from '../fem/elements/lagrange.ts';
import { p0 } from '../fem/elements/p0.ts';
import type { Field } from '../fem/space.ts';
import type { Problem } from '../models/poroelasticity.ts';
import { fourFieldBlocks, fourFieldPreconditioners } from './four-field-blocks.ts';
import { mixedPairs } from './mixed-pairs.ts';
import type { MethodOptions } from './options.ts';
import { fluidData, storageAndTransfer } from './parts/fluid.ts';
import { mixedDarcy } from './parts/mixed-darcy.ts';
import { compose, hintsFor, perNetwork } from './parts/part.ts';
import { restingPressure } from './parts/resting-state.ts';
import { solidConditions, solidLoads } from './parts/solid.ts';
import { totalPressureSolid } from './parts/total-pressure.ts';
import type { Discretisation, Scheme } from './scheme.ts';

function fields(d: number, networks: number, { fluxElement = 'rt0' }: MethodOptions): Field[] {
  const { flux, pressure } = mixedPairs[fluxElement](d);
  // P2–P0 is stable only on triangles, and of first order only.
  const total = d === 2 && pressure.degree === 0 ? p0(d) : lagrange(d, 1);
  return [
    { name: 'u', element: lagrange(d, 2, d) },
    ...perNetwork('w', networks, { element: flux }),
    { name: 'totalPressure', element: total, multiplier: true },
    ...perNetwork('p', networks, { element: pressure, multiplier: true }),
  ];
}

function discretise(problem: Problem, tau: number, options: MethodOptions): Discretisation {
  const n = problem.networks.length;
  const unknowns = fields(problem.mesh.dimension, n, options);
  const [u, w, xi, p] = [
    unknowns[0],
    unknowns.slice(1, n + 1),
    unknowns[n + 1],
    unknowns.slice(n + 2),
  ];
  const { lambda, ...solid } = totalPressureSolid(problem, u, xi, p);
  const parts = compose(
    solid,
    solidLoads(problem, u),
    xi.element.degree === 0 ? restingPressure(problem, u) : {},
    solidConditions(problem, u),
    mixedDarcy(problem, tau, w, p),
    storageAndTransfer(problem, tau, p),
    fluidData(problem, tau, p),
  );
  const divided = { ...problem, lambda: lambda.inPressure };
  return {
    ...parts,
    fields: unknowns,
    displacement: u,
    fluxes: w,
    pressures: p,
    derived: [xi],
    totalPressure: smallest(lambda.rest) === 0 ? xi : undefined,
    blocks: (name) =>
      fourFieldBlocks(divided, tau, { u, w, totalPressure: xi, p }, parts.form, name),
    hints: { ...hintsFor(problem, []), stiffnessRatio: 1 },
  };
}

export const fourField: Scheme = {
  title: 'Four fields, with total pressure',
  family: 'Total pressure',
  description:
    'Quadratic displacement, total pressure, and a flux and a discontinuous pressure for each ' +
    'network. It does not lock, and in 2D with constant pressures it conserves mass in every cell.',
  options: ['integrator', 'fluxElement'],
  variants: [{ fluxElement: 'bdm1' }, { fluxElement: 'rt1' }],
  weaknesses: ({ fluxElement = 'rt0' }, problem) => [
    ...(fluxElement === 'rt0' ? (['stretch'] as const) : []),
    ...(fluxElement === 'rt1' ? [] : (['weight'] as const)),
    ...(problem?.mesh.dimension !== 2 ? (['rest'] as const) : []),
  ],
  dimensions: [2, 3],
  solvers: ['auto', 'direct', 'block'],
  preconditioners: fourFieldPreconditioners,
  order: 1,
  fields,
  discretise,
};
