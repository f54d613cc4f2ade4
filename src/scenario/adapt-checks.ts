import { refuse } from '../refusals/errors.ts';
import { solversIn } from '../solvers/registry.ts';
import { outlineOf } from './outline.ts';
import { registryOf, schemeOf } from './registry.ts';
import type { Scenario } from './schema.ts';

export const DEFAULT_FRACTION = 0.3;

export function checkAdaptive(scenario: Scenario): void {
  const { adapt, method, solver, spectrum } = scenario;
  if (!adapt?.cycles) return;
  if (!schemeOf(scenario).estimates) {
    const { schemes } = registryOf(scenario);
    const able = Object.values(schemes).flatMap(({ estimates, title }) =>
      estimates ? `“${title}”` : [],
    );
    refuse(
      'adapt.cycles',
      `This scheme does not estimate its error, so it cannot adapt the mesh. These do: ${able.join(', ')}.`,
      { code: 'no-estimator', remedy: { title: 'Do not adapt', changes: { 'adapt.cycles': 0 } } },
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
  const system = outlineOf(scenario);
  if (solver.levels || solversIn(system)[solver.type].nesting?.(solver, system)) {
    refuse(
      'solver',
      'An adapted mesh has no levels for multigrid. Use exact or algebraic blocks.',
      {
        code: 'unnested-mesh',
        remedy: { title: 'Use the automatic solver', changes: { solver: { type: 'auto' } } },
      },
    );
  }
}
