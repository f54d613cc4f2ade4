// A scenario's system as solvers judge it before there is a mesh.
import type { Scheme } from '../physics/poroelasticity/schemes/scheme.ts';
import type { SystemOutline } from '../solvers/definition.ts';
import { planMesh } from './meshes/types.ts';
import { registryOf, schemeOf } from './registry.ts';
import type { Scenario } from './schema.ts';

/** With the scheme's default options and one network, on triangles if it takes them. */
export function usualOutline(scheme: Scheme, registry?: SystemOutline['registry']): SystemOutline {
  const { dimensions, preconditioners, splittings } = scheme;
  const fields = scheme.fields(dimensions.includes(2) ? 2 : dimensions[0], 1, {});
  return { fields, preconditioners, splittings, registry };
}

/** The dimension of a mesh from a file is unknown until it is read, and counts as the usual one. */
export function outlineOf(
  scenario: Scenario,
  dimension = planMesh(scenario.mesh).generator?.dimension,
): SystemOutline {
  const scheme = schemeOf(scenario);
  const { dimensions, preconditioners, splittings } = scheme;
  const d = [dimension, 2].find((each) => dimensions.includes(each!)) ?? dimensions[0];
  const fields = scheme.fields(d, scenario.material.networks.length, scenario.method);
  return { fields, preconditioners, splittings, registry: registryOf(scenario) };
}
