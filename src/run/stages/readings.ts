// The equations of a stage are for the whole displacement, in its own cells and with its own
// materials. What is reported goes on from the stage before instead: displacement and strain count
// from a cell's placing or from the last reset, and stress does not jump with the stiffness.
import type { MeshPart } from '../../mesh/part.ts';
import type { FieldView, InitialEvent, ProbeValues } from '../events.ts';

export type Readings = Pick<InitialEvent, 'probes' | 'cuts' | 'fields'>;

/** Displacements by the name of their point, and fields by their quantity. */
export interface Kept {
  points: Record<string, number[]>;
  fields: Record<string, Float64Array>;
}

const OF_MOTION = ['displacement', 'strain', 'volumetricStrain'];
const OF_STRESS = ['effectiveStress', 'totalPressure'];

function pointsOf({ probes, cuts = [] }: Readings): [name: string, ProbeValues][] {
  const along = cuts.flatMap(({ distances, values }, n) =>
    values.map((each, k): [string, ProbeValues] => [`${n} ${distances[k]}`, each]),
  );
  const atProbes = probes.map((each, n): [string, ProbeValues] => [`${n}`, each]);
  return [...atProbes, ...along].filter(([, { absent }]) => !absent);
}

/** A total pressure may be continuous in one stage and not in the next, so it is kept by cell. */
function comparable(view: FieldView, { mesh }: MeshPart): FieldView {
  if (view.quantity !== 'totalPressure' || view.location === 'cell') return view;
  const corners = mesh.dimension + 1;
  const values = new Float64Array(mesh.cellCount);
  mesh.cells.forEach(
    (vertex, at) => (values[Math.floor(at / corners)] += view.values[vertex] / corners),
  );
  return { ...view, location: 'cell', values, midpoints: undefined };
}

/** One array of a field, and the number on the whole mesh of each place where it has values. */
interface Carried {
  key: string;
  isStress: boolean;
  values: Float64Array;
  origins: Int32Array;
}

function arraysOf(view: FieldView, part: MeshPart): Carried[] {
  const { quantity: key, location, values, midpoints } = view;
  const isStress = OF_STRESS.includes(key);
  if (!isStress && !OF_MOTION.includes(key)) return [];
  const main = { key, isStress, values, origins: location === 'cell' ? part.cells : part.vertices };
  if (!midpoints) return [main];
  return [main, { key: `${key} between`, isStress, values: midpoints, origins: part.edges() }];
}

const carried = ({ fields = [] }: Readings, part: MeshPart) =>
  fields.flatMap((view) => arraysOf(comparable(view, part), part));

/** For each value, its position among those of the whole mesh. */
function positionsOf({ values, origins }: Carried) {
  const size = values.length / origins.length;
  return Int32Array.from(values, (_, k) => origins[Math.floor(k / size)] * size + (k % size));
}

/** What was reported at the end of a stage, numbered as on the whole mesh. */
export function keep(reported: Readings, part: MeshPart): Kept {
  const fields = carried(reported, part).map((array) => {
    const positions = positionsOf(array);
    const values = new Float64Array(positions.at(-1)! + 1);
    positions.forEach((position, k) => (values[position] = array.values[k]));
    return [array.key, values];
  });
  const points = pointsOf(reported).map(([name, { u }]) => [name, u]);
  return { points: Object.fromEntries(points), fields: Object.fromEntries(fields) };
}

/**
 * What a stage subtracts from its own readings, so that at its start they are those kept, or zero
 * where none are. Stresses need that only if some are `lockedIn`.
 */
export function offsetsAtStart(
  own: Readings,
  kept: Kept | undefined,
  part: MeshPart,
  { resets, lockedIn }: { resets: boolean; lockedIn: boolean },
): Kept {
  const earlier = resets ? undefined : kept;
  const points = pointsOf(own).map(([name, { u }]) => [
    name,
    u.map((each, a) => each - (earlier?.points[name]?.[a] ?? 0)),
  ]);
  const fields = carried(own, part).flatMap((array) => {
    const { key, isStress, values } = array;
    if (isStress && !lockedIn) return [];
    const [before, positions] = [(isStress ? kept : earlier)?.fields[key], positionsOf(array)];
    return [[key, values.map((each, k) => each - (before?.[positions[k]] ?? 0))]];
  });
  return { points: Object.fromEntries(points), fields: Object.fromEntries(fields) };
}

/** Changes the readings in place. */
export function subtractOffsets(readings: Readings, offsets: Kept, part: MeshPart): void {
  for (const [name, values] of pointsOf(readings))
    values.u = values.u.map((each, a) => each - offsets.points[name][a]);
  readings.fields?.forEach((given, n, fields) => {
    if (!offsets.fields[given.quantity]) return;
    fields[n] = comparable(given, part);
    for (const { key, values } of arraysOf(fields[n], part))
      offsets.fields[key].forEach((offset, k) => (values[k] -= offset));
  });
}
