import { refuse } from '../../refusals/errors.ts';
import { toFunction, type Formula, type Reader } from '../../expressions/reader.ts';
import type { Scenario } from '../schema.ts';
import { evaluateAtPoints } from '../../fem/point-function.ts';
import type { Network } from '../../physics/poroelasticity/problem.ts';

/** One that depends on t has no `coefficient` until `withLeakageAt` gives it one. */
type Leakiness = Pick<Network['leakage'][number], 'coefficient' | 'coefficientAt'>;

type Given<T = Formula> = (T | undefined)[];

/** A well or a Windkessel. The formula is the rate at which it is pumped out. */
export interface ReservoirData extends Formula {
  name: string;
  compliance: number;
  resistance?: number;
  reference?: Formula;
  initial?: number;
  isWall?: boolean;
}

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
  /** At each point. */
  force?: Formula;
  /** By network. Those that share a reservoir have the same object. */
  reservoirs: Given<ReservoirData>;
  source: Given;
  pressure: Given;
  flux: Given;
  /** The formula is the outside pressure. */
  leakage: Given<Formula & Leakiness>;
}

/** Supplies the meaning of the word "exact" in the field at a path. */
export type ExactFor = (path: string) => { displacement: Formula; pressures: Formula[] };

type Entry = Scenario['boundary'][number];

/** Some stage has a well or a Windkessel. */
export const hasReservoirs = ({ boundary, stages = [] }: Scenario) =>
  [boundary, ...stages.map((stage) => stage.boundary ?? [])]
    .flat()
    .some((entry) => ['rate', 'windkessel'].some((key) => Object(entry)[key] !== undefined));

function leakinessOf(formula: Formula): Leakiness {
  const {
    path,
    components: [{ value, inSpace }],
  } = formula;
  if (inSpace)
    refuse(
      path,
      'This may vary with t only. Where it differs in space, name a boundary for each part.',
    );
  if (value !== undefined && !(value >= 1e-50))
    refuse(path, 'This must be greater than 0. To seal the boundary, remove the leakage.');
  if (value !== undefined) return { coefficient: value };
  const f = toFunction(formula);
  const coefficientAt = (time: number, isUsed = true) => {
    const [[now]] = evaluateAtPoints(f, [[]], time);
    if (now >= 0 || !isUsed) return now;
    return refuse(
      path,
      `This is ${Number(now.toPrecision(4))} at t = ${Number(time.toPrecision(6))}, but cannot be negative. Use max(0, …).`,
    );
  };
  return { coefficient: NaN, coefficientAt };
}

function readLeakage(reader: Reader, { leakage }: Entry, path: string): Condition['leakage'] {
  if (!leakage) return [];
  const outside = reader.perNetwork(leakage.pressure ?? 0, `${path}.pressure`);
  return reader.perNetwork(leakage.coefficient, `${path}.coefficient`).map((rate, i) => {
    const { components } = outside[i] ?? reader.scalar(0, path);
    return rate && { path, components, ...leakinessOf(rate) };
  });
}

function total<Total extends Formula | undefined>(formula: Total, what: string): Total {
  if (formula?.components[0].inSpace)
    refuse(formula.path, `This is ${what}, so it may vary with t only.`);
  return formula;
}

/** Single values give one reservoir for all networks, and lists one for each network. */
function readReservoirs(
  reader: Reader,
  { on, rate, windkessel }: Entry,
  path: string,
): Condition['reservoirs'] {
  if (rate === undefined && !windkessel) return [];
  const at = `${path}.windkessel`;
  const read = (key: 'compliance' | 'resistance' | 'pressure' | 'initial') =>
    reader.perNetwork(windkessel?.[key], `${at}.${key}`);
  const [compliances, resistances, references, initials] = (
    ['compliance', 'resistance', 'pressure', 'initial'] as const
  ).map(read);
  const rates = reader.perNetwork(rate, `${path}.rate`);
  const isShared = !Array.isArray(windkessel ? windkessel.compliance : rate);
  const lists = Object.entries({ rate, ...windkessel }).filter(([, value]) => Array.isArray(value));
  if (isShared && lists.length > 0)
    refuse(
      `${at}.compliance`,
      `One compliance makes one chamber for all networks, with one ${lists[0][0]}. Give both as lists, or neither.`,
    );
  const reservoirs = rates.map(
    (pumped, i): ReservoirData | undefined =>
      (windkessel ? compliances[i] : pumped) && {
        path: windkessel ? at : `${path}.rate`,
        components: (total(pumped, 'the total rate') ?? reader.scalar(0, path)).components,
        name: [on].flat().join(' + '),
        compliance: compliances[i]?.components[0].value ?? 0,
        resistance: resistances[i]?.components[0].value,
        reference: total(references[i], 'one pressure'),
        initial: initials[i]?.components[0].value,
        isWall: windkessel?.wall,
      },
  );
  const stray = rates.findIndex((pumped, i) => Array.isArray(rate) && pumped && !reservoirs[i]);
  if (stray >= 0)
    refuse(
      `${at}.compliance.${stray}`,
      'This network has a rate. Give it a compliance too, which may be 0.',
    );
  if (windkessel?.wall && !isShared && reservoirs.filter(Boolean).length > 1)
    refuse(
      `${at}.wall`,
      'A wall bounds one chamber. Give one compliance for all networks, or for just one.',
    );
  return isShared ? reservoirs.fill(reservoirs[0]) : reservoirs;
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
    plate: total(scalar(entry.plate?.force, 'plate.force'), 'the total force'),
    force: entry.force && reader.vector(entry.force, `${path}.force`),
  };
  const pressurePath = `${path}.pressure`;
  return {
    path,
    on: [entry.on].flat(),
    isMechanical:
      Boolean(displacement ?? entry.windkessel?.wall) || Object.values(mechanics).some(Boolean),
    displacement: displacement ?? [],
    ...mechanics,
    pressure: reader.perNetwork(
      entry.pressure,
      pressurePath,
      (i) => exactFor(pressurePath).pressures[i],
    ),
    flux: reader.perNetwork(entry.flux, `${path}.flux`),
    reservoirs: readReservoirs(reader, entry, path),
    source: reader.perNetwork(entry.source, `${path}.source`),
    leakage: readLeakage(reader, entry, `${path}.leakage`),
  };
}
