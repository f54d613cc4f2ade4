import { refuse } from '../refusals/errors.ts';
import { registryOf, schemeOf } from './registry.ts';
import type { Scenario } from './schema.ts';

export const DEFAULT_FRACTION = 0.3;

export function checkAdaptive(scenario: Scenario): void {
  const { adapt, method, solver, spectrum } = scenario;
  if (!adapt?.cycles) return;
  if (!schemeOf(scenario).estimates) {
    const { schemes } = registryOf(scenario);
    const able = Object.keys(schemes).filter((id) => schemes[id].estimates);
    refuse(
      'adapt.cycles',
      `"${method.scheme}" does not estimate its error, so it cannot adapt the mesh. Choose one of ${able.join(', ')}, or set the cycles to 0.`,
    );
  }
  if ((method.integrator ?? 'backward-euler') !== 'backward-euler')
    refuse(
      'adapt.cycles',
      'The estimator is for backward Euler. Choose that, or set the cycles to 0.',
    );
  if (scenario.axisymmetric)
    refuse('adapt.cycles', 'The estimator is not for axisymmetric bodies. Set the cycles to 0.');
  if (spectrum) refuse('adapt.cycles', 'A spectrum belongs to one mesh. Set the cycles to 0.');
  if (solver.inner === 'vertex-star' || solver.levels)
    refuse('solver', 'An adapted mesh has no levels for multigrid. Use exact or algebraic blocks.');
}
