// Changes that give a scenario a multigrid cycle to analyse or to watch.
import { withoutFaults } from '../solvers/choices.ts';
import { setPath } from '../scenario/edit.ts';
import { usualOutline } from '../scenario/outline.ts';
import { schemes } from '../scenario/registry.ts';
import type { Scenario, ScenarioInput } from '../scenario/schema.ts';

const CENTRAL_SCHEME = 'bubble-rt0-p0';

export interface Remedy {
  /** What to do, as an imperative without a full stop. */
  remedy: string;
  remove(input: ScenarioInput): ScenarioInput;
}

export function clampedSquare({ material: { nu } }: Scenario): Remedy {
  return {
    remedy: 'Use a clamped square with the same ν',
    remove: ({ method, solver }) => ({
      preset: 'curl',
      mesh: { cells: [32, 32] },
      material: { nu: typeof nu === 'number' ? nu : 0.3 },
      ...(method && { method }),
      solver: { ...solver, levels: undefined },
    }),
  };
}

/** The default scheme, without the viscosity and the adaptivity that only other schemes have. */
export function defaultScheme({ material, regions, adapt }: Scenario): Remedy {
  const scheme = schemes[CENTRAL_SCHEME];
  const layers = Object.entries(regions).map(
    ([name, layer]) => [`regions.${name}`, layer] as const,
  );
  const viscosities = [['material', material] as const, ...layers].flatMap(([path, { networks }]) =>
    (networks ?? []).flatMap(({ viscosity }, i) =>
      viscosity ? `${path}.networks.${i}.viscosity` : [],
    ),
  );
  const cycles = adapt?.cycles && !scheme.estimates ? ['adapt.cycles'] : [];
  const lost = [viscosities.length > 0 && 'viscosity', cycles.length > 0 && 'adaptivity'].filter(
    Boolean,
  );
  return {
    remedy: `Use the default scheme${lost.length > 0 ? `, without ${lost.join(' or ')}` : ''}`,
    remove: (input) => ({
      ...[...viscosities, ...cycles].reduce((so, path) => setPath(so, path, 0), input),
      method: { scheme: CENTRAL_SCHEME },
      solver: withoutFaults(input.solver ?? {}, usualOutline(scheme)),
    }),
  };
}
