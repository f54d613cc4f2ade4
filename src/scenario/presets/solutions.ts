// The presets' exact solutions for a scenario's parameters; nothing where they do not hold.
import {
  barryMercer,
  type PulsingSource,
} from '../../physics/poroelasticity/exact/barry-mercer.ts';
import { uniaxial, type Medium } from '../../physics/poroelasticity/exact/closed-form.ts';
import { cryer } from '../../physics/poroelasticity/exact/cryer.ts';
import { mandel } from '../../physics/poroelasticity/exact/mandel.ts';
import { lame } from '../../physics/poroelasticity/problem.ts';
import { terzaghi } from '../../physics/poroelasticity/exact/terzaghi.ts';
import { twoLayer } from '../../physics/poroelasticity/exact/two-layer.ts';
import type { Scenario } from '../schema.ts';
import { endTime } from '../../time/time-steps.ts';

/** Beyond these, the cost of Barry and Mercer's solution would exceed that of the run. */
const MOST_RADIANS = 2000;
const LONGEST_ASPECT = 100;

const isNumber = (value: unknown) => typeof value === 'number';

/** The material, under a region's changes, if it is uniform and has one plain network that can hold fluid. */
function mediumOf({ material }: Scenario, region: Scenario['regions'][string] = {}) {
  const [changes] = region.networks ?? [];
  if (material.networks.length > 1 || changes?.source || changes?.fluidWeight) return undefined;
  const [network] = material.networks;
  const { k = network.k, alpha = network.alpha, storage = network.storage } = changes ?? {};
  const { E = material.E, nu = material.nu } = region;
  if (!isNumber(E) || !isNumber(nu) || !isNumber(k) || !isNumber(alpha) || !isNumber(storage))
    return undefined;
  if (alpha === 0 && storage === 0) return undefined;
  return { ...lame(E, nu), k, alpha, storage } satisfies Medium;
}

export function onRectangle<T>(solve: (medium: Medium, size: number[], scenario: Scenario) => T) {
  return (scenario: Scenario) => {
    const { mesh } = scenario;
    const medium = mediumOf(scenario);
    return medium && mesh.type === 'rectangle' ? solve(medium, mesh.size, scenario) : undefined;
  };
}

export function terzaghiSolution(scenario: Scenario) {
  const { mesh } = scenario;
  const medium = mediumOf(scenario);
  if (!medium || (mesh.type !== 'interval' && mesh.type !== 'rectangle')) return undefined;
  const column = { ...medium, ...uniaxial(medium), length: mesh.size[0], load: 1 };
  return terzaghi(column, mesh.size.length);
}

export const mandelSolution = onRectangle((medium, [width]) => mandel(medium, width, 1));

export const barryMercerSolution = (source: PulsingSource) =>
  onRectangle((medium, size, { time }) => {
    const [shorter, longer] = [Math.min(...size), Math.max(...size)];
    const memory = Math.min(endTime({ time }), shorter ** 2 / uniaxial(medium).diffusivity);
    const isAffordable =
      source.frequency * memory <= MOST_RADIANS && longer <= LONGEST_ASPECT * shorter;
    return isAffordable ? barryMercer(medium, size, source) : undefined;
  });

export function cryerSolution(scenario: Scenario) {
  const { mesh } = scenario;
  const medium = mediumOf(scenario);
  return medium && mesh.type === 'sphere' ? cryer(medium, mesh.radius, 1) : undefined;
}

/** The region `lower` lies below `level`, and must end on a line of the grid. */
export const twoLayerSolution = (level: number) => (scenario: Scenario) => {
  const { mesh, regions } = scenario;
  const [lower, upper] = [mediumOf(scenario, regions.lower), mediumOf(scenario)];
  if (!lower || !upper || mesh.type !== 'rectangle') return undefined;
  const height = mesh.size[1];
  const rows = (mesh.cells[1] * level) / height;
  if (height <= level || Math.abs(rows - Math.round(rows)) > 1e-9) return undefined;
  return twoLayer({ ...lower, thickness: level }, { ...upper, thickness: height - level }, 1);
};
