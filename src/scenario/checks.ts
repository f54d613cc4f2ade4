// What the schema cannot say: names in the registry, and lengths that depend on other fields.
import { integratorOf } from '../time/integrators.ts';
import { checkKeys, type Offer } from '../solvers/choices.ts';
import { CELLWISE } from '../solvers/multigrid/smoothers.ts';
import { refuseIfTooLarge } from './advice.ts';
import { refuse, rethrowRefusal } from '../refusals/errors.ts';
import { planMesh, type MeshSize } from './meshes/types.ts';
import { registryOf, schemeOf, smoothers, solvers } from './registry.ts';
import type { Scenario } from './schema.ts';
import { unknownName } from '../refusals/suggest.ts';

export function lookUp<T>(table: Record<string, T>, name: string, kind: string, path: string): T {
  if (!Object.hasOwn(table, name)) refuse(path, unknownName(kind, name, Object.keys(table)));
  return table[name];
}

function checkOptions(given: object, taken: string[], section: string, owner: string): void {
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined || taken.includes(key)) continue;
    refuse(`${section}.${key}`, `${owner} does not take this option. Remove it.`);
  }
}

function refuseViscosity({ method, material, regions }: Scenario): void {
  const layers = Object.entries(regions).map(
    ([name, layer]) => [`regions.${name}`, layer] as const,
  );
  for (const [path, { networks = [] }] of [['material', material] as const, ...layers]) {
    const i = networks.findIndex(({ viscosity }) => viscosity);
    if (i < 0) continue;
    refuse(
      `${path}.networks.${i}.viscosity`,
      `"${method.scheme}" has no viscous stress in its fluids. Choose "biot-brinkman", or set this to 0.`,
    );
  }
}

export function checkChoices(scenario: Scenario): void {
  const { method, solver } = scenario;
  const scheme = schemeOf(scenario);
  checkOptions(method, ['scheme', 'automatic', ...scheme.options], 'method', `"${method.scheme}"`);
  if (!scheme.viscous) refuseViscosity(scenario);
  if (scheme.polygons && solver.inner === 'vertex-star')
    refuse(
      'solver.inner',
      'Virtual elements have no geometric multigrid. Choose "amg" or "exact".',
    );
  const { maxGrowth = Infinity } = integratorOf(method);
  if ((scenario.time.growth ?? 1) > maxGrowth) {
    refuse('time.growth', `This integrator is stable up to a growth of ${maxGrowth}. Lower it.`);
  }
  checkSolver(solver, scheme, method.scheme);
}

/** `owner` is the scheme or model that makes the offer. */
export function checkSolver(solver: Scenario['solver'], offer: Offer, owner: string): void {
  const { needs = 'use for this solver' } = lookUp(solvers, solver.type, 'solver', 'solver.type');
  if (!offer.solvers.includes(solver.type)) {
    refuse('solver.type', `"${owner}" has no ${needs}. Choose one of ${offer.solvers.join(', ')}.`);
  }
  if (solver.smoother !== undefined)
    lookUp(smoothers, solver.smoother, 'smoother', 'solver.smoother');
  try {
    checkKeys(solver, offer);
  } catch (error) {
    rethrowRefusal(error);
  }
  if ([solver.sweeps].flat().every((count) => count === 0)) {
    refuse('solver.sweeps', 'Smooth at least once, before or after the coarse correction.');
  }
}

function checkTransfer(transfer: number[][] | undefined, n: number, path: string): void {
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
  const { method, solver, mesh, probes, pointSources = [], cuts = [] } = scenario;
  const { dimension, refinements } = size;
  if (!schemeOf(scenario).dimensions.includes(dimension)) {
    const { schemes } = registryOf(scenario);
    const able = Object.keys(schemes).filter((id) => schemes[id].dimensions.includes(dimension));
    refuse(
      'method.scheme',
      `"${method.scheme}" does not work in ${dimension}D. Choose one of ${able.join(', ')}.`,
    );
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

  const { type, inner, smoother = CELLWISE, interpolation, levels } = solver;
  const isPublished = smoother !== CELLWISE || interpolation !== undefined;
  const needsNested = inner === 'vertex-star' || (isPublished && (type === 'multigrid' || levels));
  const needed = needsNested ? (levels ?? 2) : 1;
  if (refinements + 1 < needed) {
    const { levelsField } = planMesh(mesh);
    const remedy =
      levelsField === 'refine'
        ? `Set mesh.refine to at least ${needed - 1}`
        : levelsField === 'tiles'
          ? 'Use triangles or quadrilaterals'
          : levelsField === 'without'
            ? 'Use the whole rectangle'
            : `Make the numbers of cells multiples of ${2 ** (needed - 1)}`;
    const otherwise = inner
      ? 'set solver.inner to "iterative"'
      : 'remove solver.smoother and solver.interpolation, for a cycle that works on any mesh';
    refuse(
      levels ? 'solver.levels' : `mesh.${levelsField}`,
      `This multigrid needs ${needed} nested levels and the mesh has ${refinements + 1}. ${remedy}, or ${otherwise}.`,
    );
  }
  const most = 1 + Math.floor(Math.log2(size.cells));
  if (levels && levels > most) {
    refuse('solver.levels', `${size.cells} cells give at most ${most} levels. Remove this.`);
  }
  refuseIfTooLarge(scenario, size);
}
