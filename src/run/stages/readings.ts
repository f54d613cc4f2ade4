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
  return { ...view, location: 'cell', values };
}

const carried = ({ fields = [] }: Readings, part: MeshPart) =>
  fields
    .filter(({ quantity }) => [...OF_MOTION, ...OF_STRESS].includes(quantity))
    .map((view) => comparable(view, part));

/** For each of a view's values, its position among those of the whole mesh. */
function positionsOf({ location, components: size, values }: FieldView, part: MeshPart) {
  const origins = location === 'cell' ? part.cells : part.vertices;
  return Int32Array.from(values, (_, k) => origins[Math.floor(k / size)] * size + (k % size));
}

/** What was reported at the end of a stage, numbered as on the whole mesh. */
export function keep(reported: Readings, part: MeshPart): Kept {
  const fields = carried(reported, part).map((view) => {
    const positions = positionsOf(view, part);
    const values = new Float64Array(positions.at(-1)! + 1);
    positions.forEach((position, k) => (values[position] = view.values[k]));
    return [view.quantity, values];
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
  const fields = carried(own, part).flatMap((view) => {
    const isStress = OF_STRESS.includes(view.quantity);
    if (isStress && !lockedIn) return [];
    const before = (isStress ? kept : earlier)?.fields[view.quantity];
    const positions = positionsOf(view, part);
    return [[view.quantity, view.values.map((each, k) => each - (before?.[positions[k]] ?? 0))]];
  });
  return { points: Object.fromEntries(points), fields: Object.fromEntries(fields) };
}

/** Changes the readings in place. */
export function subtractOffsets(readings: Readings, offsets: Kept, part: MeshPart): void {
  for (const [name, values] of pointsOf(readings))
    values.u = values.u.map((each, a) => each - offsets.points[name][a]);
  readings.fields?.forEach((given, n, fields) => {
    const offset = offsets.fields[given.quantity];
    if (!offset) return;
    const view = comparable(given, part);
    fields[n] = { ...view, values: view.values.map((each, k) => each - offset[k]) };
  });
}
