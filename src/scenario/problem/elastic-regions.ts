// Regions without pores: where they lie, and what they take away from the fluid's data and outputs.
import { constantFunction, isZero } from '../../fem/point-function.ts';
import { supportOn } from '../../fem/support.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import type { ElasticPart, Network, OnFacets } from '../../physics/poroelasticity/problem.ts';
import { refuse } from '../../refusals/errors.ts';
import type { FieldView } from '../../run/events.ts';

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

type Flow = Pick<Network, 'pressure' | 'flux' | 'leakage'>;

const isWet = ({ facetSides, dimension }: Mesh, exteriorFacet: number, elastic?: ElasticPart) =>
  !elastic?.isElastic[Math.floor(facetSides[2 * exteriorFacet] / (dimension + 1))];

/** Keeps the conditions on the porous cells' boundary, and seals the interface. */
export function confineFlow(mesh: Mesh, flow: Flow, elastic?: ElasticPart): Flow {
  if (!elastic) return flow;
  const wet = <Condition extends OnFacets>(conditions: Condition[]) =>
    conditions
      .map((condition) => ({
        ...condition,
        facets: condition.facets.filter((facet) => isWet(mesh, facet, elastic)),
      }))
      .filter(({ facets }) => facets.length > 0);
  return {
    pressure: wet(flow.pressure),
    flux: [{ facets: elastic.interface, f: constantFunction([0]) }, ...wet(flow.flux)],
    leakage: wet(flow.leakage),
  };
}

/** A notice for each kind of condition that some entry gives where there is no fluid at all. */
export function dryConditions(mesh: Mesh, flows: Flow[], elastic?: ElasticPart): string[] {
  const isDry = ({ facets, f }: OnFacets, kind: keyof Flow) =>
    !(kind === 'flux' && isZero(f)) && !facets.some((facet) => isWet(mesh, facet, elastic));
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
