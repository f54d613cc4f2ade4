import { isZero } from '../../fem/point-function.ts';
import { manufacture } from '../poroelasticity/exact/manufactured.ts';
import { refuse } from '../../refusals/errors.ts';
import { Reader, toFunction } from '../../expressions/reader.ts';

type Value = number | string;

interface Given {
  viscosity: number;
  velocity?: Value[];
  pressure?: Value;
  force?: Value[];
}

/** Section 6.2 of Rodrigo et al. (2018), by dimension. */
const VORTICES: Record<number, string[]> = {
  2: ['sin(pi*x)*cos(pi*y)', '-cos(pi*x)*sin(pi*y)'],
  3: ['-sin(pi*x)*sin(pi*(y-z))', 'sin(pi*y)*sin(pi*(x-z))', '-sin(pi*z)*sin(pi*(x-y))'],
};

/** Given a force, the velocity is that of the boundary. Otherwise it is an exact solution, and the force follows. */
export function readFlow(given: Given, d: number) {
  const { viscosity, force } = given;
  const reader = new Reader(d, { viscosity });
  const velocity = reader.vector(
    given.velocity ?? (force ? undefined : VORTICES[d]),
    'parameters.velocity',
  );
  const along = (components: typeof velocity.components) => toFunction({ ...velocity, components });
  const boundary = velocity.components.map((component) => along([component]));
  const movesBoundary = !boundary.every(isZero);
  if (force) {
    if (given.pressure !== undefined) {
      refuse('parameters.pressure', 'An exact pressure sets the force. Give only one of the two.');
    }
    return { boundary, movesBoundary, force: toFunction(reader.vector(force, 'parameters.force')) };
  }

  const { algebra } = reader;
  const pressure = reader.scalar(given.pressure ?? '0.5 - x', 'parameters.pressure');
  const zero = algebra.number(0);
  const fluidWeight = velocity.components.map(() => zero);
  const networks = [{ k: [zero], alpha: 1, storage: 0, transfer: [], fluidWeight }];
  const material = { mu: viscosity, lambda: 0, networks };
  const made = manufacture(algebra, material, velocity.components, pressure.components);
  const slopes = made.displacementGradient;
  const transposed = (k: number) => slopes[(k % d) * d + Math.floor(k / d)];
  return {
    boundary,
    movesBoundary,
    force: along(made.bodyForce),
    exact: {
      velocity: toFunction(velocity),
      strain: along(
        slopes.map((slope, k) => algebra.product(0.5, algebra.sum(slope, transposed(k)))),
      ),
      divergence: along([algebra.sum(...slopes.filter((_, k) => k % (d + 1) === 0))]),
      /** Less a constant. */
      pressure: (shift: number) =>
        toFunction({ ...pressure, components: [algebra.sum(pressure.components[0], -shift)] }),
    },
  };
}

export type Flow = ReturnType<typeof readFlow>;
