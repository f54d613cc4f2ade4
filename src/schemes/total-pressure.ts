// Lee, Piersanti, Mardal and Rognes, SIAM J. Sci. Comput. 41 (2019), (3.5). The total pressure
// ξ = Σ αᵢ pᵢ − λ div u, their −p₀, is an unknown of its own, so that only 1/λ enters the system.
import { addCells, mapCells, smallest } from '../fem/cell-values.ts';
import { lagrange } from '../fem/elements/lagrange.ts';
import { inner, value, type Form } from '../fem/forms.ts';
import type { Field } from '../fem/space.ts';
import { supportOn } from '../fem/support.ts';
import type { DiagonalBlock } from '../fem/system.ts';
import type { Problem } from '../models/poroelasticity.ts';
import { Unsupported } from '../fem/unsupported.ts';
import type { MethodOptions } from './options.ts';
import { fluidData, storageAndTransfer } from './parts/fluid.ts';
import { compose, hintsFor, inPores, perNetwork, times } from './parts/part.ts';
import { primalDarcy } from './parts/primal-darcy.ts';
import { solidConditions, solidLoads } from './parts/solid.ts';
import { totalPressureSolid } from './parts/total-pressure.ts';
import type { Discretisation, Scheme } from './scheme.ts';
import { solidZones } from './solid-zones.ts';

function fields(d: number, networks: number, { order = 2 }: MethodOptions): Field[] {
  const pressure = { element: lagrange(d, Math.max(1, order - 1)), multiplier: true };
  return [
    { name: 'u', element: lagrange(d, order, d) },
    { name: 'ξ', ...pressure },
    ...perNetwork('p', networks, pressure),
  ];
}

function discretise(problem: Problem, tau: number, options: MethodOptions): Discretisation {
  if (options.order === 1)
    throw new Unsupported('method.order', 'Give 2 for P2–P1, 3 for P3–P2, or 4 for P4–P3.');
  const { mesh, mu, networks } = problem;
  const [u, whole, ...pressures] = fields(mesh.dimension, networks.length, options);
  const p = inPores(problem, pressures);
  // ξ jumps where the solid does, so it is continuous only within each zone.
  const xi = solidZones(problem)?.map((cells) => ({
    ...whole,
    support: supportOn(mesh, cells),
  })) ?? [whole];
  const { lambda, ...solid } = totalPressureSolid(problem, u, xi, p);

  const own = (fields: Field[], form: Form = []): DiagonalBlock => ({ fields, own: true, form });
  // By the inf-sup condition, the Schur complement of the solid acts on ξ as a mass matrix.
  const compliance = mapCells(addCells(times(2, mu), lambda.rest), (modulus) => -1 / modulus);
  const solidSchur = xi.map((piece) => inner(compliance, value(piece)));
  const [flow, mechanics] = [own(p), own([u, ...xi])];
  const isWhole = smallest(lambda.rest) === 0;

  return {
    ...compose(
      solid,
      storageAndTransfer(problem, tau, p),
      primalDarcy(problem, tau, p),
      solidLoads(problem, u),
      solidConditions(problem, u),
      fluidData(problem, tau, p),
    ),
    fields: [u, ...xi, ...p],
    displacement: u,
    pressures: p,
    fluxes: [],
    derived: xi,
    totalPressure: isWhole ? xi : undefined,
    blocks: (name) =>
      name === 'separate'
        ? [own([u]), own(xi, solidSchur), flow]
        : [own([u]), own([...xi, ...p], solidSchur)],
    splitting: (name) => ({
      blocks: name === 'mechanics-first' ? [mechanics, flow] : [flow, mechanics],
    }),
    hints: { ...hintsFor(problem, []), stiffnessRatio: 1 },
  };
}

export const totalPressure: Scheme = {
  title: 'Total pressure',
  family: 'Total pressure',
  description:
    'Taylor–Hood elements for the displacement and the total pressure, and a continuous pressure ' +
    'for each network. It does not lock, for any ν and any storage.',
  options: ['order', 'integrator'],
  variants: [{ order: 3 }],
  dimensions: [2, 3],
  elasticRegions: true,
  solvers: ['auto', 'direct', 'block', 'split'],
  preconditioners: { joint: 'All pressures in one block', separate: 'Total pressure apart' },
  splittings: {
    'flow-first': { title: 'Flow, then mechanics', options: [] },
    'mechanics-first': { title: 'Mechanics, then flow', options: [] },
  },
  order: 2,
  fields,
  discretise,
};
