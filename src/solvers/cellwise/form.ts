// Reads a three-field system from its weak form:
//
//   | A     0    −Bᵀα |   u: linear, perhaps with a bubble on each facet
//   | 0    τM    −τDᵀ |   w: RT0, or BDM1 under the vertex rule, for each network
//   | −αB  −τD   −C   |   p: constant in each cell, for each network
import { addCells, mapAllCells, mapCells, type CellValues } from '../../fem/cell-values.ts';
import type { Constraint } from '../../fem/constraints.ts';
import type { Term } from '../../fem/forms.ts';
import type { Field } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';
import { fixedFlags } from '../../linalg/block-matrix.ts';
import type { Mesh } from '../../mesh/mesh.ts';

export interface Flow {
  flux: Field;
  /** The terms of M. */
  resistance: Term[];
}

/** What does not depend on the length of the step, on one mesh. */
export interface LevelForm {
  mesh: Mesh;
  displacement: Field;
  /** The terms of A. */
  stiffness: Term[];
  constraints: readonly Constraint[];
  /** 1 on the facets that have a free bubble. */
  hasBubble: Uint8Array;
  /** 1 in the cells that have pressures. */
  porous: Uint8Array;
  /** One for each pressure; absent where no fluid moves. */
  flows: (Flow | undefined)[];
}

export interface StepForm {
  tau: number;
  alphas: CellValues[];
  /** C per volume, by rows: storage, and transfer over the step. */
  storage: CellValues[];
}

export const pressuresOf = ({ fields }: System) => fields.filter(({ multiplier }) => multiplier);

export const displacementOf = ({ fields }: System) =>
  fields.find(({ element }) => element.dofsPerEntity[0] > 0)!;

function termsBetween({ form }: System, a: Field, b: Field): Term[] {
  return form.filter(
    ({ test, trial }) =>
      (test.field === a && trial.field === b) || (test.field === b && trial.field === a),
  );
}

function negatedSum(terms: Term[]): CellValues {
  const sum = terms.reduce<CellValues>((total, term) => addCells(total, term.coefficient), 0);
  return mapCells(sum, (value) => -value);
}

export function fluxOf(system: System, pressure: Field): Field | undefined {
  return system.fields.find(
    (field) =>
      !field.multiplier &&
      field !== displacementOf(system) &&
      termsBetween(system, field, pressure).length > 0,
  );
}

export function stepForm(system: System): StepForm {
  const pressures = pressuresOf(system);
  const [tau = 1] = pressures.flatMap((p) => {
    const flux = fluxOf(system, p);
    return flux ? [Number(negatedSum(termsBetween(system, flux, p)))] : [];
  });
  return {
    tau,
    alphas: pressures.map((p) => negatedSum(termsBetween(system, p, displacementOf(system)))),
    storage: pressures.flatMap((p) => pressures.map((o) => negatedSum(termsBetween(system, p, o)))),
  };
}

export function finestForm(system: System, tau: number): LevelForm {
  const { space, matrix, constraints } = system;
  const { mesh } = space;
  const displacement = displacementOf(system);
  const pressures = pressuresOf(system);
  const hasBubble = new Uint8Array(mesh.facets.count);
  if (displacement.element.dofsPerEntity[mesh.dimension - 1] > 0) {
    const isFixed = fixedFlags(space.size, matrix.fixed);
    const first = space.firstDof(displacement, mesh.dimension - 1, 0);
    for (let facet = 0; facet < hasBubble.length; facet++)
      hasBubble[facet] = 1 - isFixed[first + facet];
  }
  const flows = pressures.map((pressure) => {
    const flux = fluxOf(system, pressure);
    if (!flux) return undefined;
    const resistance = termsBetween(system, flux, flux).map((term) => ({
      ...term,
      coefficient: mapCells(term.coefficient, (value) => value / tau),
    }));
    return { flux, resistance };
  });
  return {
    mesh,
    displacement,
    stiffness: termsBetween(system, displacement, displacement),
    constraints,
    hasBubble,
    porous: pressures[0]?.support?.(mesh) ?? new Uint8Array(mesh.cellCount).fill(1),
    flows,
  };
}

export const isDilation = ({ test }: Term) => test.size === 1;

/**
 * The part λ₁ of λ that the total pressure takes over: all of it, unless that is under half the
 * bulk modulus. So λ₁ is positive for every ν, and what is left of A stays definite.
 */
export function unfoldedModulus({ mesh, stiffness }: LevelForm): CellValues {
  const sumOf = (terms: Term[]) => terms.map((term) => term.coefficient).reduce(addCells, 0);
  const lambda = sumOf(stiffness.filter(isDilation));
  const twiceMu = sumOf(stiffness.filter((term) => !isDilation(term)));
  return mapAllCells([lambda, twiceMu], ([l, m]) => [Math.max(l, (l + m / mesh.dimension) / 2)])[0];
}

/** 1 on the facets where a network's flux is given. */
export function sealedFacets({ mesh, constraints }: LevelForm, { flux }: Flow): Uint8Array {
  const sealed = new Uint8Array(mesh.facets.count);
  for (const { field, facets } of constraints) {
    if (field === flux) for (const facet of facets) sealed[facet] = 1;
  }
  return sealed;
}

/** With one unknown per facet, a flux is eliminated cell by cell, and leaves a pressure there. */
export function isHybridised({ flux: { element } }: Flow): boolean {
  return element.dofsPerEntity[element.dimension - 1] === 1;
}
