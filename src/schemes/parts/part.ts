import {
  largest,
  mapAllCells,
  mapCells,
  smallest,
  type CellValues,
} from '../../fem/cell-values.ts';
import type { Field } from '../../fem/space.ts';
import type { Problem } from '../../models/poroelasticity.ts';
import type { SolverHints } from '../../solvers/solver.ts';
import type { Discretisation } from '../scheme.ts';

type Lists = Pick<
  Discretisation,
  'form' | 'history' | 'outflow' | 'conduction' | 'loads' | 'plates' | 'constraints' | 'initial'
>;

/** What one piece of the physics contributes to a discretisation. */
export type Part = Partial<Lists>;

export function compose(...parts: Part[]): Lists {
  return {
    form: parts.flatMap(({ form = [] }) => form),
    history: parts.flatMap(({ history = [] }) => history),
    outflow: parts.flatMap(({ outflow = [] }) => outflow),
    conduction: parts.flatMap(({ conduction = [] }) => conduction),
    loads: parts.flatMap(({ loads = [] }) => loads),
    plates: parts.flatMap(({ plates = [] }) => plates),
    constraints: parts.flatMap(({ constraints = [] }) => constraints),
    initial: parts.flatMap(({ initial = [] }) => initial),
  };
}

export const times = (factor: number, values: CellValues) => mapCells(values, (v) => factor * v);

/** One field for each network, named p1, p2, … for the letter p. */
export function perNetwork(letter: string, networks: number, field: Omit<Field, 'name'>): Field[] {
  return Array.from({ length: networks }, (_, i) => ({ name: `${letter}${i + 1}`, ...field }));
}

/** Fields of the fluid, kept out of any elastic regions. */
export function inPores({ elastic }: Problem, fields: Field[]): Field[] {
  return elastic ? fields.map((field) => ({ ...field, support: elastic.pores })) : fields;
}

export function hintsFor(
  { mu, lambda, networks }: Problem,
  nearlyIncompressible: Field[],
): SolverHints {
  return {
    nearlyIncompressible,
    stiffnessRatio: Math.max(1, largest(lambda) / smallest(mu)),
    cellStiffnessRatio: () => largest(mapAllCells([lambda, mu], ([l, m]) => [l / m])[0]),
    definiteMultipliers: networks.every(({ storage }) => smallest(storage) > 0),
  };
}
