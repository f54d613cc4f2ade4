// What one network's fluid does on the facets. Each facet has one value, which leaves its first cell.
import { valueIn } from '../../../fem/cell-values.ts';
import { sampleMeans, traceSampler } from '../../../fem/evaluate.ts';
import { value, type Form } from '../../../fem/forms.ts';
import { cellsByLocalFacet, dataDegree } from '../../../fem/functionals.ts';
import { forEachMean } from '../../../fem/point-function.ts';
import { facetRule, type Rule } from '../../../fem/quadrature.ts';
import { sizesOf } from '../../../fem/sizes.ts';
import type { Field, Space } from '../../../fem/space.ts';
import { CellGeometry } from '../../../mesh/geometry.ts';
import { perMesh } from '../../../mesh/per-mesh.ts';
import type { Network, OnFacets } from '../problem.ts';
import { darcyFlux } from '../darcy-flux.ts';
import type { Discretisation } from '../schemes/scheme.ts';

/** The area of each facet, and its normal times that. */
const facetGeometry = perMesh((mesh) => {
  const { dimension: d, facets, facetSides } = mesh;
  const [areas, normals] = [new Float64Array(facets.count), new Float64Array(d * facets.count)];
  const cell = new CellGeometry(mesh);
  for (let facet = 0; facet < facets.count; facet++) {
    const side = facetSides[2 * facet];
    areas[facet] = cell.moveTo(Math.floor(side / (d + 1))).facetArea(side % (d + 1));
    cell
      .outwardNormal(side % (d + 1))
      .forEach((n, a) => (normals[d * facet + a] = n * areas[facet]));
  }
  return { areas, normals };
});

export class FacetFlows {
  private readonly p: Field;
  private readonly w?: Field;

  constructor(
    private readonly space: Space,
    private readonly discretisation: Discretisation,
    private readonly network: Network,
    index: number,
  ) {
    this.p = discretisation.pressures[index];
    this.w = discretisation.fluxes[index];
  }

  /** For each facet, the sum of `read` over those of its sides that have pores. */
  private overSides(
    degree: number,
    sample: (rule: Rule) => Float64Array,
    read: (means: Float64Array, cell: number, facet: number, isFirst: boolean) => number,
  ): Float64Array {
    const { mesh } = this.space;
    const { dimension: d, cellCount, facets, facetSides } = mesh;
    const porous = this.p.support?.(mesh);
    const sums = new Float64Array(facets.count);
    for (let local = 0; local <= d; local++) {
      const means = sample(facetRule(d, local, degree + Number(mesh.axisymmetric)));
      for (let cell = 0, side = local; cell < cellCount; cell++, side += d + 1) {
        if (porous && !porous[cell]) continue;
        const facet = facets.ofCell[side];
        sums[facet] += read(means, cell, facet, facetSides[2 * facet] === side);
      }
    }
    return sums;
  }

  /** ∫ {v}·n, for a vector given by its mean over a rule in each cell. */
  private meanFlow(degree: number, sample: (rule: Rule) => Float64Array): Float64Array {
    const { dimension: d, facetSides } = this.space.mesh;
    const { normals } = facetGeometry(this.space.mesh);
    return this.overSides(degree, sample, (means, cell, facet) => {
      let flow = 0;
      for (let a = 0; a < d; a++) flow += means[d * cell + a] * normals[d * facet + a];
      return facetSides[2 * facet + 1] < 0 ? flow : flow / 2;
    });
  }

  /** The mean of [p], which on the boundary is that of p. */
  private jumps(x: Float64Array): Float64Array {
    return this.overSides(
      this.p.element.degree,
      (rule) => sampleMeans(this.space, value(this.p), x, rule),
      (means, cell, _facet, isFirst) => (isFirst ? means[cell] : -means[cell]),
    );
  }

  /** ∫ σ, where the form has the term −σ [p][q]. This alone is taken from the scheme's equations. */
  private penalties(form: Form): Float64Array {
    const { mesh } = this.space;
    const { facetSides, dimension: d } = mesh;
    const sums = new Float64Array(mesh.facets.count);
    const geometries = [new CellGeometry(mesh), new CellGeometry(mesh)];
    for (const term of form) {
      const { test, trial, coefficient, weight, across = (a, b) => (a + b) / 2 } = term;
      if (![test, trial].every(({ field, sides }) => field === this.p && sides === 'jump'))
        continue;
      for (const facet of term.facets!) {
        const [first, second] = facetSides.subarray(2 * facet, 2 * facet + 2);
        const cells = [first, second < 0 ? first : second].map((side) =>
          Math.floor(side / (d + 1)),
        );
        const [own, other] = cells.map((cell, n) => geometries[n].moveTo(cell));
        const sizes = sizesOf(own, first % (d + 1), other);
        const [a, b] = cells.map((cell) => valueIn(coefficient, cell));
        sums[facet] -=
          (second < 0 ? a : across(a, b)) *
          facetGeometry(mesh).areas[facet] *
          (weight?.(sizes) ?? 1);
      }
    }
    return sums;
  }

  private forEachDatum(data: OnFacets, time: number, visit: (facet: number, mean: number) => void) {
    const { mesh } = this.space;
    const d = mesh.dimension;
    cellsByLocalFacet(mesh, data.facets).forEach((cells, local) =>
      forEachMean(mesh, cells, facetRule(d, local, dataDegree(this.p)), data.f, time, (cell, [f]) =>
        visit(mesh.facets.ofCell[cell * (d + 1) + local], f),
      ),
    );
  }

  /** The volume that a penalty on the jumps of ṗ moves, when the state changes by this much. */
  displaced(change: Float64Array): Float64Array {
    const penalties = this.penalties(this.discretisation.history);
    if (penalties.every((penalty) => penalty === 0)) return penalties;
    return this.jumps(change).map((jump, facet) => penalties[facet] * jump);
  }

  /**
   * The volume that passes in a time `tau`, the step of the discretisation. Without a flux unknown the
   * flux is −{k (∇p − fluidWeight)}·n + σ [p], or what a boundary condition says that it is.
   */
  passed(x: Float64Array, time: number, tau: number): Float64Array {
    const { space, network, p, w, discretisation } = this;
    if (w) {
      const traces = (rule: Rule) => sampleMeans(space, value(w), x, rule, traceSampler);
      return this.meanFlow(w.element.degree, traces).map((flow) => tau * flow);
    }
    const { areas } = facetGeometry(space.mesh);
    const flows = this.meanFlow(dataDegree(p), (rule) =>
      darcyFlux(space, p, network, x, time, rule),
    );
    const jumps = this.jumps(x);
    for (const data of network.pressure)
      this.forEachDatum(data, time, (facet, given) => (jumps[facet] -= given));
    for (const data of network.flux)
      this.forEachDatum(data, time, (facet, given) => (flows[facet] = areas[facet] * given));
    for (const data of network.leakage) {
      const coefficient = data.coefficientAt?.(time) ?? data.coefficient;
      this.forEachDatum(data, time, (facet, outside) => {
        flows[facet] = areas[facet] * coefficient * (jumps[facet] - outside);
      });
    }
    const [all, onChange] = [discretisation.form, discretisation.history].map((form) =>
      this.penalties(form),
    );
    return flows.map((flow, facet) => tau * flow + (all[facet] - onChange[facet]) * jumps[facet]);
  }
}
