// Reads the coefficients of a three-field system from its weak form:
//
//   | A     0    −Bᵀα |   u: linear, perhaps with a bubble on each facet
//   | 0    τM    −τDᵀ |   w: RT0, or BDM1 under the vertex rule, for each network
//   | −αB  −τD   −C   |   p: constant in each cell, for each network
import { addCells, mapCells, type CellValues } from '../../fem/cell-values.ts';
import type { Constraint } from '../../fem/constraint.ts';
import type { Term } from '../../fem/forms.ts';
import { linearMapOf } from '../../fem/operand-map.ts';
import type { Field } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { interiorFacets } from '../../mesh/interior-facets.ts';

export interface Flow {
  /** k⁻¹: one coefficient, or d × d by rows. */
  resistivity: CellValues[];
  leakage: { facets: Int32Array; resistance: number }[];
  /** The facets where the flux is given. */
  sealed: Int32Array[];
  /** The interior facets where the pressure is given, and the flux is cut. */
  drains: Int32Array;
}

/** What does not depend on the length of the step, on one mesh. */
export interface LevelForm {
  mesh: Mesh;
  twiceMu: CellValues;
  lambda: CellValues;
  /** The λ term takes the cell mean of div u. */
  isReduced: boolean;
  /** None, coupled in full, or with d + 1 times the diagonal of their block. */
  bubbles: 'none' | 'full' | 'diagonal';
  /** On the displacement, and the facets where they fix the bubble. */
  constraints: readonly Constraint[];
  heldBubbles: Int32Array;
  /** 1 in the cells that have pressures. */
  porous: Uint8Array;
  /** RT0, whose fluxes are eliminated cell by cell, rather than BDM1. */
  isHybrid: boolean;
  flows: Flow[];
}

export interface StepForm {
  tau: number;
  alphas: CellValues[];
  /** C per volume, by rows: storage, and transfer over the step. */
  storage: CellValues[];
}

export function fieldsOf({ fields: [u, ...others] }: System) {
  const pressures = others.filter(({ multiplier }) => multiplier);
  return { u, pressures, fluxes: others.filter(({ multiplier }) => !multiplier) };
}

function termsBetween({ form }: System, a: Field, b: Field): Term[] {
  return form.filter(
    ({ test, trial }) =>
      (test.field === a && trial.field === b) || (test.field === b && trial.field === a),
  );
}

function sumOf(terms: Term[], factor = 1): CellValues {
  const [first = 0, ...rest] = terms.map(({ coefficient }) => coefficient);
  const sum = rest.reduce(addCells, first);
  return factor === 1 ? sum : mapCells(sum, (value) => factor * value);
}

function stepLength(system: System): number {
  const { fluxes, pressures } = fieldsOf(system);
  return -sumOf(termsBetween(system, fluxes[0], pressures[0]));
}

export function stepForm(system: System): StepForm {
  const { u, pressures } = fieldsOf(system);
  return {
    tau: stepLength(system),
    alphas: pressures.map((p) => sumOf(termsBetween(system, p, u), -1)),
    storage: pressures.flatMap((p) => pressures.map((o) => sumOf(termsBetween(system, p, o), -1))),
  };
}

/** The facets at the edge of a flux's support, inside the mesh, that are not sealed. */
function openBorders(mesh: Mesh, { support }: Field, sealed: Int32Array[]): Iterable<number> {
  if (!support) return [];
  const isPorous = (at: number) =>
    support(mesh)[Math.floor(mesh.facetSides[at] / (mesh.dimension + 1))];
  const open = new Set(
    interiorFacets(mesh).filter((facet) => isPorous(2 * facet) !== isPorous(2 * facet + 1)),
  );
  for (const facets of sealed) for (const facet of facets) open.delete(facet);
  return open;
}

function flowOf(system: System, flux: Field): Flow {
  const d = flux.element.dimension;
  const terms = termsBetween(system, flux, flux);
  const perStep = (term: Term) => sumOf([term], 1 / stepLength(system));
  const resistivity: CellValues[] = [];
  for (const term of terms.filter(({ facets }) => !facets)) {
    // A scalar operand takes one component, which is the first entry that it reads.
    const [i, j] = [term.test, term.trial].map((operand) => linearMapOf(operand)![0].from);
    resistivity[i * d + j] = resistivity[j * d + i] = perStep(term);
  }
  const { mesh } = system.space;
  const sealed = system.constraints.flatMap(({ field, facets }) =>
    field === flux ? [facets] : [],
  );
  return {
    resistivity,
    leakage: terms.flatMap((term) =>
      term.facets ? { facets: term.facets, resistance: Number(perStep(term)) } : [],
    ),
    sealed,
    drains: Int32Array.from([...(flux.cuts?.(mesh) ?? []), ...openBorders(mesh, flux, sealed)]),
  };
}

export function finestForm(system: System): LevelForm {
  const { space, matrix, constraints } = system;
  const { mesh } = space;
  const { u, fluxes, pressures } = fieldsOf(system);
  const stiffness = termsBetween(system, u, u);
  // The hoop strain, which reads no gradient, goes with the shear.
  const dilation = stiffness.filter(
    ({ test }) => test.size === 1 && linearMapOf(test)?.some(({ isGradient }) => isGradient),
  );
  const firstBubble = mesh.dimension * mesh.vertexCount;
  const { end } = space.range(u);
  return {
    mesh,
    twiceMu: sumOf(stiffness.filter(({ test }) => test.size > 1)),
    lambda: sumOf(dilation),
    isReduced: dilation.every(({ test }) => test.averaged),
    bubbles: end === firstBubble ? 'none' : stiffness[0].transform ? 'diagonal' : 'full',
    constraints: constraints.filter(({ field }) => field === u),
    heldBubbles: matrix.fixed
      .filter((dof) => dof >= firstBubble && dof < end)
      .map((dof) => dof - firstBubble),
    porous: pressures[0].support?.(mesh) ?? new Uint8Array(mesh.cellCount).fill(1),
    isHybrid: fluxes[0].element.dofsPerEntity[mesh.dimension - 1] === 1,
    flows: fluxes.map((flux) => flowOf(system, flux)),
  };
}

/** A measure of k in each cell: one over the trace of k⁻¹. */
export function mobilityOf({ resistivity }: Flow): CellValues {
  const step = Math.sqrt(resistivity.length) + 1;
  const trace = resistivity.filter((_, k) => k % step === 0).reduce(addCells);
  return mapCells(trace, (value) => 1 / (value || 1));
}

/** The largest ratio of two values of k in one network. */
export function mobilityContrast({ flows, porous }: LevelForm): number {
  const contrasts = flows.map(({ resistivity: [values] }) => {
    if (typeof values === 'number') return 1;
    let [least, most] = [Infinity, 0];
    for (let cell = 0; cell < values.length; cell++) {
      if (porous[cell] && values[cell] < least) least = values[cell];
      if (porous[cell] && values[cell] > most) most = values[cell];
    }
    return most / least;
  });
  return Math.max(...contrasts);
}
