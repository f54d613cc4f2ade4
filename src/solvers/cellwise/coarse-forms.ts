// The same form on coarser meshes, which keep its materials, supports and conditions apart.
import { valueIn, type CellValues } from '../../fem/cell-values.ts';
import type { Term } from '../../fem/forms.ts';
import { withConstraintAxes } from '../../fem/vertex-conditions.ts';
import { coarsenMesh, locateInCoarse } from '../../mesh/coarsen/index.ts';
import type { Coarsening, Locations } from '../../mesh/coarsen/index.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { cellVolumes } from './cell-measures.ts';
import type { LevelForm } from './form.ts';

/** A coefficient with more distinct values than this varies freely, and marks no material. */
const MOST_MATERIALS = 32;
/** A mesh that keeps more than this share of the cells is not worth a level. */
const STALLED = 0.7;

export interface Labels {
  cellLabels: Int32Array;
  facetLabels: Int32Array;
}

export interface CoarseForm extends Labels {
  form: LevelForm;
  locations: Locations;
  /** The mean of a coefficient over the fine cells in each coarse one. */
  average(values: CellValues): CellValues;
}

const termsOf = ({ stiffness, flows }: LevelForm) => [
  ...stiffness,
  ...flows.flatMap((flow) => flow?.resistance ?? []),
];

/** Gives the listed items new labels, so that they differ from all others and stay apart. */
function splitOff(labels: Int32Array, items: Int32Array, next: { label: number }): void {
  const renamed = new Map<number, number>();
  const firstNew = next.label;
  for (const item of items) {
    if (labels[item] >= firstNew) continue;
    if (!renamed.has(labels[item])) renamed.set(labels[item], next.label++);
    labels[item] = renamed.get(labels[item])!;
  }
}

/** The labels split by value, or undefined if that gives too many. */
function splitByValue(labels: Int32Array, values: Float64Array): Int32Array | undefined {
  const split = new Int32Array(labels.length);
  const known: { label: number; value: number }[] = [];
  for (let cell = 0, n = 0; cell < labels.length; cell++) {
    const [label, value] = [labels[cell], values[cell]];
    if (cell === 0 || known[n].label !== label || known[n].value !== value) {
      n = known.findIndex((each) => each.label === label && each.value === value);
      if (n < 0) n = known.push({ label, value }) - 1;
      if (n === MOST_MATERIALS) return undefined;
    }
    split[cell] = n;
  }
  return split;
}

export function labelsOf(form: LevelForm): Labels {
  const { mesh, porous, constraints, hasBubble } = form;
  let cellLabels: Int32Array = Int32Array.from(porous);
  let varies = false;
  for (const { coefficient } of termsOf(form)) {
    if (typeof coefficient === 'number') continue;
    const split = splitByValue(cellLabels, coefficient);
    if (split) cellLabels = split;
    else varies = true;
  }
  const next = { label: MOST_MATERIALS };
  if (varies) for (const cells of mesh.regions.values()) splitOff(cellLabels, cells, next);

  const facetLabels = new Int32Array(mesh.facets.count);
  for (const { facets } of [...constraints, ...termsOf(form)]) {
    if (facets) splitOff(facetLabels, facets, next);
  }
  for (const { facets } of constraints) {
    const withBubbles = facets.filter((facet) => hasBubble[facet]);
    splitOff(facetLabels, withBubbles, next);
  }
  return { cellLabels, facetLabels };
}

/** Weighted means. Where all fine values are equal, the coarse cell gets exactly that value. */
function averager({ fineCellOf }: Coarsening, ofCell: Int32Array, weights: Float64Array) {
  const totals = new Float64Array(fineCellOf.length);
  for (let cell = 0; cell < ofCell.length; cell++) totals[ofCell[cell]] += weights[cell];
  const heaviest = fineCellOf.slice();
  for (let cell = 0; cell < ofCell.length; cell++) {
    const [parent, rival] = [ofCell[cell], heaviest[ofCell[cell]]];
    if (ofCell[rival] !== parent || weights[cell] > weights[rival]) heaviest[parent] = cell;
  }
  return (values: CellValues): CellValues => {
    if (typeof values === 'number') return values;
    const means = new Float64Array(fineCellOf.length);
    for (let cell = 0; cell < means.length; cell++) means[cell] = values[heaviest[cell]];
    for (let cell = 0; cell < ofCell.length; cell++) {
      const parent = ofCell[cell];
      const difference = values[cell] - values[heaviest[parent]];
      if (difference !== 0) means[parent] += (difference * weights[cell]) / totals[parent];
    }
    return means;
  };
}

/** Volume times mobility. A resistance averaged so has the mean mobility, and never overshoots. */
export function conductances(volumes: Float64Array, resistance: Term[]): Float64Array {
  const diagonal = resistance.filter(({ facets, mirrored }) => !facets && !mirrored);
  const sums = new Float64Array(volumes.length);
  for (const { coefficient } of diagonal) {
    for (let cell = 0; cell < sums.length; cell++) sums[cell] += valueIn(coefficient, cell);
  }
  for (let cell = 0; cell < sums.length; cell++) sums[cell] = volumes[cell] / (sums[cell] || 1);
  return sums;
}

function coarsenUnlessStalled(mesh: Mesh, labels: Labels): Coarsening | undefined {
  const coarsening = coarsenMesh(mesh, labels);
  return coarsening.mesh.cellCount <= STALLED * mesh.cellCount ? coarsening : undefined;
}

/** Undefined if the mesh resists. With `mayBlur`, materials are mixed before it comes to that. */
export function coarseForm(
  fine: LevelForm,
  labels: Labels,
  mayBlur: boolean,
): CoarseForm | undefined {
  const { facetLabels: fineLabels } = labels;
  let { cellLabels } = labels;
  let coarsening = coarsenUnlessStalled(fine.mesh, { cellLabels, facetLabels: fineLabels });
  if (!coarsening && mayBlur) {
    cellLabels = Int32Array.from(fine.porous);
    coarsening = coarsenUnlessStalled(fine.mesh, { cellLabels, facetLabels: fineLabels });
  }
  if (!coarsening) return undefined;
  const { mesh, facetLabels, fineCellOf } = coarsening;
  const locations = locateInCoarse(fine.mesh, cellLabels, coarsening);

  const labelled: number[] = [];
  facetLabels.forEach((label, facet) => label !== 0 && labelled.push(facet));
  const coarseFacets = (facets: Int32Array) => {
    const wanted = new Set(facets.map((facet) => fineLabels[facet]));
    return Int32Array.from(labelled.filter((facet) => wanted.has(facetLabels[facet])));
  };
  const volumes = cellVolumes(fine.mesh);
  const average = averager(coarsening, locations.ofCell, volumes);
  const coarseTerms = (terms: Term[], mean: typeof average) =>
    terms.map((term) => ({
      ...term,
      coefficient: mean(term.coefficient),
      facets: term.facets && coarseFacets(term.facets),
    }));

  const constraints = fine.constraints.map((each) => ({
    ...each,
    facets: coarseFacets(each.facets),
  }));
  const hasBubble = new Uint8Array(facetLabels.length);
  hasBubble.fill(fine.displacement.element.dofsPerEntity[mesh.dimension - 1]);
  for (const { facets } of fine.constraints) {
    for (const facet of coarseFacets(facets.filter((each) => !fine.hasBubble[each])))
      hasBubble[facet] = 0;
  }
  const porous = new Uint8Array(mesh.cellCount);
  for (let cell = 0; cell < porous.length; cell++) porous[cell] = fine.porous[fineCellOf[cell]];
  const form: LevelForm = {
    mesh: withConstraintAxes(mesh, constraints),
    displacement: fine.displacement,
    stiffness: coarseTerms(fine.stiffness, average),
    constraints,
    hasBubble,
    porous,
    flows: fine.flows.map((flow) => {
      if (!flow) return undefined;
      const mean = averager(coarsening, locations.ofCell, conductances(volumes, flow.resistance));
      return { flux: flow.flux, resistance: coarseTerms(flow.resistance, mean) };
    }),
  };
  return { form, locations, average, cellLabels: coarsening.cellLabels, facetLabels };
}
