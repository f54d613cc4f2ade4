// The entries of the menus for one boundary, and the keys of a condition that each of them sets.
import type { Scenario } from '../../../../scenario/schema.ts';
import { isFlowGiven, type Condition, type Flow } from '../../../meshes/conditions.ts';
import { roundDown } from '../../../../io/figures/ticks.ts';
import type { MeshPreview } from '../../../../worker/previewMeshJob.ts';
import { downwards, sizeOf, zeros } from '../editor.ts';
import { typicalModulus } from '../../../../scenario/values/typical.ts';

export interface Kind<Part> {
  title: string;
  /** Shown once it is chosen. */
  meaning?: string;
  sets: Part;
}

export type Kinds<Part> = Record<string, Kind<Part>>;

/** A first value that strains the body by about 0.1 %. */
const typicalLoad = (scenario: Scenario) => roundDown(typicalModulus(scenario) / 1000);

/** What the totals of a mesh that is no whole body are per. */
export const perThickness = ({ axisymmetric }: Scenario, { dimension }: MeshPreview) =>
  [' per unit area', ' per unit thickness', ''][dimension - 1 + Number(axisymmetric ?? false)];

/** A first rate that draws the pressure down by about that load. */
export function typicalRate(scenario: Scenario, mesh: MeshPreview): number {
  const [k] = [scenario.material.networks[0].k].flat(2);
  const reach = sizeOf(mesh) ** (mesh.dimension + Number(scenario.axisymmetric ?? false) - 2);
  return roundDown((typeof k === 'number' ? k : 1) * typicalLoad(scenario) * reach);
}

export function supportKinds(scenario: Scenario, mesh: MeshPreview): Kinds<Condition> {
  const { dimension } = mesh;
  const force = roundDown(typicalLoad(scenario) * sizeOf(mesh) ** (dimension - 1));
  return {
    none: { title: 'None', sets: {} },
    clamped: { title: 'Clamped', sets: { displacement: zeros(dimension) } },
    components: {
      title: 'Displacement by component',
      meaning: 'An empty component is free.',
      sets: { displacement: zeros(dimension).map((_, a) => (a === 0 ? 0 : null)) },
    },
    normal: {
      title: 'Roller, or normal displacement',
      meaning: 'It slides along the boundary, and moves outwards by this much: 0 for a roller.',
      sets: { normalDisplacement: 0 },
    },
    tangential: {
      title: 'No sliding',
      meaning: 'It can move only along its normal.',
      sets: { tangentialDisplacement: 0 },
    },
    plate: {
      title: 'Rigid plate',
      meaning: `It stays flat under this total inward force${perThickness(scenario, mesh)}, which may vary with t.`,
      sets: { plate: { force } },
    },
    ...(scenario.exact && { exact: { title: 'Exact solution', sets: { displacement: 'exact' } } }),
  };
}

export function supportKindOf(condition: Condition): string {
  const { displacement } = condition;
  if (displacement === 'exact') return 'exact';
  if (displacement) return displacement.every((value) => value === 0) ? 'clamped' : 'components';
  if (condition.plate) return 'plate';
  if (condition.normalDisplacement !== undefined) return 'normal';
  return condition.tangentialDisplacement === undefined ? 'none' : 'tangential';
}

export function loadKinds(scenario: Scenario, { dimension }: MeshPreview): Kinds<Condition> {
  const load = typicalLoad(scenario);
  return {
    none: { title: 'None', sets: {} },
    normal: {
      title: 'Normal load',
      meaning: 'Force per area. A positive load presses inwards.',
      sets: { normalLoad: load },
    },
    traction: {
      title: 'Traction',
      meaning: 'Force per area, on solid and fluid together.',
      sets: { traction: downwards(dimension, load) },
    },
  };
}

export function loadKindOf({ traction, normalLoad }: Condition): string {
  return traction ? 'traction' : normalLoad === undefined ? 'none' : 'normal';
}

export function flowKinds(scenario: Scenario, mesh: MeshPreview, network: number): Kinds<Flow> {
  const [k] = [scenario.material.networks[network].k].flat(2);
  const coefficient = roundDown((typeof k === 'number' ? k : 1) / sizeOf(mesh));
  return {
    sealed: { title: 'Sealed', sets: {} },
    pressure: { title: 'Drained, or given pressure', sets: { pressure: 0 } },
    flux: {
      title: 'Given flux',
      meaning: 'Volume per area and time. A negative flux injects.',
      sets: { flux: -roundDown(coefficient * typicalLoad(scenario)) },
    },
    leakage: {
      title: 'Leakage',
      meaning: 'Outward flux = coefficient × (p − outside pressure). Both may vary with t.',
      sets: { coefficient, outside: 0 },
    },
    ...(scenario.exact && { exact: { title: 'Exact solution', sets: { pressure: 'exact' } } }),
  };
}

export function flowKindOf(flow: Flow): string {
  if (!isFlowGiven(flow) || flow.flux === 0) return 'sealed';
  if (flow.pressure !== undefined) return flow.pressure === 'exact' ? 'exact' : 'pressure';
  return flow.flux === undefined ? 'leakage' : 'flux';
}
