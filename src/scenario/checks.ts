// What the schema cannot say: names in the registry, and lengths that depend on other fields.
import type { Scheme } from '../physics/poroelasticity/schemes/scheme.ts';
import { isTyped } from './typed-scheme.ts';
import { checkConstants } from '../language/options.ts';
import { integratorOf } from '../time/integrators.ts';
import { refuseIfTooLarge, withUsableRemedies } from './advice.ts';
import { refuse } from '../refusals/errors.ts';
import { type MeshSize } from './meshes/types.ts';
import { schemeOf } from './registry.ts';
import type { Scenario } from './schema.ts';
import { checkLevels, checkSolver } from './solver-checks.ts';
import { outlineOf } from './outline.ts';

import { AUTOMATIC_SCHEME } from '../refusals/remedy.ts';
import { lookUp } from '../refusals/suggest.ts';

function checkOptions(method: Scenario['method'], scheme: Scheme): void {
  const taken = ['scheme', 'automatic', ...Object.keys(scheme.options)];
  if (isTyped(scheme)) {
    taken.push('form', 'constants');
    checkConstants(scheme.method, method);
  }
  for (const [key, value] of Object.entries(method)) {
    if (value === undefined || taken.includes(key)) continue;
    const path = `method.${key}`;
    refuse(path, 'This scheme does not take this option.', {
      code: 'unused-option',
      remedy: { title: 'Do without it', changes: { [path]: null } },
    });
  }
}

function refuseViscosity({ material, regions }: Scenario): void {
  const layers = Object.entries(regions).map(
    ([name, layer]) => [`regions.${name}`, layer] as const,
  );
  for (const [path, { networks = [] }] of [['material', material] as const, ...layers]) {
    const i = networks.findIndex(({ viscosity }) => viscosity);
    if (i < 0) continue;
    refuse(
      `${path}.networks.${i}.viscosity`,
      'This scheme has no viscous stress in its fluids. Choose one that has, or set this to 0.',
      {
        code: 'unsupported-feature',
        remedy: {
          title: 'Use the Biot–Brinkman scheme',
          changes: { 'method.scheme': 'biot-brinkman' },
        },
      },
    );
  }
}

/** For its spectrum, a scenario may name one of its scheme's preconditioners whatever its solver. */
function withoutSpectrumKeys(scenario: Scenario): Scenario['solver'] {
  const { preconditioner, ...solver } = scenario.solver;
  const { preconditioners } = schemeOf(scenario);
  if (!scenario.spectrum || !preconditioners || preconditioner === undefined)
    return scenario.solver;
  lookUp(preconditioners, preconditioner, 'preconditioner', 'solver.preconditioner');
  return solver;
}

export function checkChoices(scenario: Scenario): void {
  const { method } = scenario;
  const scheme = schemeOf(scenario);
  checkOptions(method, scheme);
  if (!scheme.viscous) refuseViscosity(scenario);
  const { maxGrowth = Infinity } = integratorOf(method);
  if ((scenario.time.growth ?? 1) > maxGrowth) {
    refuse('time.growth', `This integrator is stable up to a growth of ${maxGrowth}. Lower it.`);
  }
  checkSolver(withoutSpectrumKeys(scenario), outlineOf(scenario));
}

function checkTransfer(transfer: unknown[][] | undefined, n: number, path: string): void {
  if (!transfer) return;
  if (transfer.length !== n || transfer.some((row) => row.length !== n)) {
    refuse(path, `Give ${n} rows of ${n} numbers, one for each pair of networks.`);
  }
  transfer.forEach((row, i) =>
    row.forEach((rate, j) => {
      if (rate === transfer[j][i]) return;
      refuse(
        `${path}.${i}.${j}`,
        `Transfer must be symmetric: make this equal to entry ${j}.${i}.`,
      );
    }),
  );
}

export function checkNetworks({ material, regions }: Scenario): void {
  const n = material.networks.length;
  checkTransfer(material.transfer, n, 'material.transfer');
  for (const [name, region] of Object.entries(regions)) {
    checkTransfer(region.transfer, n, `regions.${name}.transfer`);
    for (const key of ['networks', 'transfer'] as const) {
      if (region.elastic && region[key])
        refuse(`regions.${name}.${key}`, 'An elastic region holds no fluid. Remove this.');
    }
    if ((region.networks?.length ?? 0) > n) {
      refuse(`regions.${name}.networks`, `List at most the material's ${n}, in the same order.`);
    }
  }
}

export function checkGravity({ gravity, material, regions }: Scenario): void {
  const layers = [material, ...Object.values(regions)];
  const hasDensity = layers.some((layer) =>
    [layer, ...(layer.networks ?? [])].some(({ density }) => density !== undefined),
  );
  if (gravity && !hasDensity) {
    refuse(
      'gravity',
      'Nothing has weight. Give material.density (solid and fluid together) and each network its density.',
    );
  }
}

/** The checks that need the mesh's dimension and size, but not the mesh. */
export function checkAgainstSize(scenario: Scenario, size: MeshSize): void {
  const { probes, pointSources = [], cuts = [] } = scenario;
  const { dimension } = size;
  if (!schemeOf(scenario).dimensions.includes(dimension)) {
    refuse('method.scheme', `This scheme does not work in ${dimension}D.`, {
      code: 'unsupported-dimension',
      remedy: AUTOMATIC_SCHEME,
    });
  }
  const points: [string, number[] | undefined][] = [
    ['gravity', scenario.gravity],
    ...probes.map((point, n): [string, number[]] => [`probes.${n}`, point]),
    ...pointSources.map(({ at }, n): [string, number[]] => [`pointSources.${n}.at`, at]),
    ...cuts.flatMap((cut, n) =>
      (['from', 'to'] as const).map((end): [string, number[]] => [`cuts.${n}.${end}`, cut[end]]),
    ),
  ];
  for (const [path, point] of points) {
    if (point && point.length !== dimension) refuse(path, `Give ${dimension} coordinates.`);
  }

  const system = outlineOf(scenario, dimension);
  checkSolver(withoutSpectrumKeys(scenario), system);
  try {
    checkLevels(scenario, system, size);
  } catch (error) {
    throw withUsableRemedies(error, scenario, size);
  }
  refuseIfTooLarge(scenario, size);
}
