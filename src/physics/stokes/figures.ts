import { bdm } from '../../fem/elements/hdiv.ts';
import { sampleCells, squaredError } from '../../fem/evaluate.ts';
import { div, strain, value, type Operand } from '../../fem/forms.ts';
import { interpolateDiscrete } from '../../fem/interpolate-discrete.ts';
import { addLoad } from '../../fem/loads.ts';
import { constantFunction, type PointFunction } from '../../fem/point-function.ts';
import { Space } from '../../fem/space.ts';
import { refuse } from '../../refusals/errors.ts';
import { measureOf, total } from '../../fem/separate-mean.ts';
import { fieldView } from '../field-view.ts';
import type { Flow } from './data.ts';

/** As a share of the rate of strain. Less than this is put down to the quadrature of the data. */
const TOLERATED_DIVERGENCE = 1e-3;

/** The L² distance of an operand of x from f, by default from zero. */
function distance(space: Space, operand: Operand, x: Float64Array, f?: PointFunction): number {
  const from = f ?? constantFunction(new Array<number>(operand.size).fill(0));
  return Math.sqrt(squaredError(space, operand, x, from, 0).error);
}

/** The BDM1 interpolant (64) keeps the flux through each facet, and has a constant divergence in each cell. */
function conservativeVelocity(source: Space, x: Float64Array) {
  const field = { name: 'v', element: bdm(source.mesh.dimension, 1) };
  const space = new Space(source.mesh, [field]);
  const values = new Float64Array(space.size);
  interpolateDiscrete(source, value(source.fields[0]), x, space, field, values);
  return { space, field, values };
}

/** A net inflow shows as the same divergence in every cell; an exact solution must have none at all. */
function requireConstantVolume(space: Space, x: Float64Array, flow: Flow, cellDivergence: number) {
  const [u] = space.fields;
  const measure = measureOf(space.mesh);
  const exact = flow.exact ? squaredError(space, div(u), x, flow.exact.divergence, 0).exact : 0;
  const found = Math.max(Math.sqrt(exact), cellDivergence * Math.sqrt(measure));
  // The speed over the size of the domain stands in for the strain of a rigid motion.
  const size = measure ** (1 / space.mesh.dimension);
  const rate = distance(space, strain(u), x) + distance(space, value(u), x) / size;
  if (!flow.movesBoundary || found <= TOLERATED_DIVERGENCE * rate) return;
  refuse(
    'parameters.velocity',
    'This changes the volume of the fluid. Give a velocity without divergence, and with as much inflow as outflow.',
  );
}

export function assessFlow(space: Space, x: Float64Array, flow: Flow, viscosity: number) {
  const [u, p] = space.fields;
  const v = conservativeVelocity(space, x);
  const divergences = sampleCells(v.space, div(v.field), v.values);
  requireConstantVolume(space, x, flow, Math.abs(total(divergences)) / divergences.length);
  const fields = [fieldView(v.space, v.field, 'conservative velocity', v.values)];
  const figures = {
    divergence: distance(space, div(u), x),
    conservativeDivergence: divergences.reduce((most, each) => Math.max(most, Math.abs(each)), 0),
  };
  const { exact } = flow;
  if (!exact) return { figures, fields };

  const integrals = new Float64Array(space.size);
  addLoad(space, { field: p, f: exact.pressure(0), factor: 1 }, 0, integrals);
  const errors = {
    energyError: Math.sqrt(2 * viscosity) * distance(space, strain(u), x, exact.strain),
    pressureError: distance(
      space,
      value(p),
      x,
      exact.pressure(total(integrals) / measureOf(space.mesh)),
    ),
    conservativeError: distance(v.space, value(v.field), v.values, exact.velocity),
  };
  return { figures: { ...errors, ...figures }, fields };
}
