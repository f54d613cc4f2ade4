// Regions without pores: where they lie, and what they take away from the fluid's data and outputs.
import { constantFunction, isZero } from '../../fem/point-function.ts';
import { supportOn } from '../../fem/support.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import type {
  Drain,
  ElasticPart,
  Network,
  OnFacets,
} from '../../physics/poroelasticity/problem.ts';
import { refuse } from '../../refusals/errors.ts';
import type { FieldView } from '../../run/events.ts';
import { cellsAtVertices, entitiesAt } from '../../mesh/sites.ts';
import type { Drains } from './reservoirs.ts';

/** Undefined if there are no elastic cells. */
export function elasticPart(mesh: Mesh, cells: Int32Array): ElasticPart | undefined {
  if (cells.length === 0) return undefined;
  if (cells.length === mesh.cellCount) {
    refuse('regions', 'Every cell is elastic, so there is no fluid. Leave some region porous.');
  }
  const isElastic = new Uint8Array(mesh.cellCount);
  for (const cell of cells) isElastic[cell] = 1;
  const { facetSides, facets, dimension } = mesh;
  const kindAt = (at: number) => isElastic[Math.floor(facetSides[at] / (dimension + 1))];
  const porous = indexRange(mesh.cellCount).filter((cell) => !isElastic[cell]);
  return {
    isElastic,
    pores: supportOn(mesh, porous),
    interface: indexRange(facets.count).filter(
      (facet) => facetSides[2 * facet + 1] >= 0 && kindAt(2 * facet) !== kindAt(2 * facet + 1),
    ),
  };
}

type Flow = Pick<Network, 'flux' | 'leakage'> & { pressure: Drains };

const isWet = ({ facetSides, dimension }: Mesh, facet: number, elastic?: ElasticPart) =>
  facetSides
    .subarray(2 * facet, 2 * facet + 2)
    .some((side) => side >= 0 && !elastic?.isElastic[Math.floor(side / (dimension + 1))]);

const hasWetSite = (mesh: Mesh, { sites }: Drain, elastic?: ElasticPart) =>
  cellsAtVertices(mesh, entitiesAt(mesh, sites, 0))
    .flat()
    .some(({ cell }) => !elastic?.isElastic[cell]);

/** Keeps the conditions that touch a porous cell, and seals the interface where it has no drain. */
export function confineFlow(mesh: Mesh, flow: Flow, elastic?: ElasticPart): Flow {
  if (!elastic) return flow;
  const wet = <Condition extends OnFacets>(conditions: Condition[]) =>
    conditions
      .map((condition) => ({
        ...condition,
        facets: condition.facets.filter((facet) => isWet(mesh, facet, elastic)),
      }))
      .filter((condition) => condition.facets.length > 0 || hasWetSite(mesh, condition, elastic));
  const drained = new Set(flow.pressure.flatMap(({ facets }) => [...facets]));
  const isDrained = elastic.interface.some((facet) => drained.has(facet));
  const sealed = isDrained
    ? elastic.interface.filter((facet) => !drained.has(facet))
    : elastic.interface;
  return {
    pressure: wet(flow.pressure),
    flux: [{ facets: sealed, f: constantFunction([0]) }, ...wet(flow.flux)],
    leakage: wet(flow.leakage),
  };
}

/** A notice for each kind of condition that some entry gives where there is no fluid at all. */
export function dryConditions(mesh: Mesh, flows: Flow[], elastic?: ElasticPart): string[] {
  const isDry = (given: Drain, kind: keyof Flow) =>
    !(kind === 'flux' && isZero(given.f)) &&
    !given.facets.some((facet) => isWet(mesh, facet, elastic)) &&
    !hasWetSite(mesh, given, elastic);
  const dry = flows
    .flatMap(({ pressure }) => pressure)
    .find((given) => given.data && isDry(given, 'pressure'));
  if (dry) refuse(dry.data!.path, 'This touches elastic cells only. Put it where there is fluid.');
  return (['pressure', 'flux', 'leakage'] as const)
    .filter((kind) => flows.some((flow) => flow[kind].some((given) => isDry(given, kind))))
    .map(
      (kind) => `A ${kind} is given on a boundary of elastic cells only, where it has no effect.`,
    );
}

/** Marks the fluid's fields as absent from the elastic cells, and makes them zero there. */
export function maskFluid(views: FieldView[], mesh: Mesh, elastic?: ElasticPart): void {
  if (!elastic) return;
  const vertex = new Uint8Array(mesh.vertexCount).fill(1);
  mesh.cells.forEach((corner, at) => {
    if (!elastic.isElastic[Math.floor(at / (mesh.dimension + 1))]) vertex[corner] = 0;
  });
  const absent = { cell: elastic.isElastic.slice(), vertex };
  const isFluid = ({ network, name }: FieldView) => network !== undefined || name === 'massDefect';
  for (const view of views.filter(isFluid)) {
    const { values, components, location } = view;
    absent[location].forEach((isAbsent, n) => {
      if (isAbsent) values.fill(0, n * components, (n + 1) * components);
    });
    view.absent = absent;
  }
}
