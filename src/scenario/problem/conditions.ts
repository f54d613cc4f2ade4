import { refuse } from '../../refusals/errors.ts';
import type { Formula, Reader } from '../../expressions/reader.ts';
import type { Scenario } from '../schema.ts';

type Given<T = Formula> = (T | undefined)[];

/** An entry of `boundary`, with its values read. */
export interface Condition {
  path: string;
  on: string[];
  isMechanical: boolean;
  /** By direction. */
  displacement: Given;
  normalDisplacement?: Formula;
  tangentialDisplacement?: Formula;
  traction?: Formula;
  normalLoad?: Formula;
  /** Its force. */
  plate?: Formula;
  /** By network. */
  pressure: Given;
  flux: Given;
  /** The formula is the outside pressure. */
  leakage: Given<Formula & { coefficient: number }>;
}

/** Supplies the meaning of the word "exact" in the field at a path. */
export type ExactFor = (path: string) => { displacement: Formula; pressures: Formula[] };

type Entry = Scenario['boundary'][number];

function readLeakage(reader: Reader, { leakage }: Entry, path: string): Condition['leakage'] {
  if (!leakage) return [];
  const outside = reader.perNetwork(leakage.pressure ?? 0, `${path}.pressure`);
  return reader.perNetwork(leakage.coefficient, `${path}.coefficient`).map((rate, i) => {
    const { components } = outside[i] ?? reader.scalar(0, path);
    return rate && { path, components, coefficient: rate.components[0].value! };
  });
}

export function readCondition(
  reader: Reader,
  entry: Entry,
  path: string,
  exactFor: ExactFor,
): Condition {
  const scalar = (value: number | string | undefined, key: string) =>
    value === undefined ? undefined : reader.scalar(value, `${path}.${key}`);
  const displacementPath = `${path}.displacement`;
  const displacement =
    entry.displacement === 'exact'
      ? exactFor(displacementPath).displacement.components.map((component) => ({
          path: displacementPath,
          components: [component],
        }))
      : entry.displacement && reader.perDirection(entry.displacement, displacementPath);
  const mechanics = {
    normalDisplacement: scalar(entry.normalDisplacement, 'normalDisplacement'),
    tangentialDisplacement: scalar(entry.tangentialDisplacement, 'tangentialDisplacement'),
    traction: entry.traction && reader.vector(entry.traction, `${path}.traction`),
    normalLoad: scalar(entry.normalLoad, 'normalLoad'),
    plate: scalar(entry.plate?.force, 'plate.force'),
  };
  if (mechanics.plate?.components[0].inSpace) {
    refuse(mechanics.plate.path, 'This is the total force, so it may vary with t only.');
  }
  const pressurePath = `${path}.pressure`;
  return {
    path,
    on: [entry.on].flat(),
    isMechanical: Boolean(displacement) || Object.values(mechanics).some(Boolean),
    displacement: displacement ?? [],
    ...mechanics,
    pressure: reader.perNetwork(
      entry.pressure,
      pressurePath,
      (i) => exactFor(pressurePath).pressures[i],
    ),
    flux: reader.perNetwork(entry.flux, `${path}.flux`),
    leakage: readLeakage(reader, entry, `${path}.leakage`),
  };
}
