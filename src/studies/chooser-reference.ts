// The refined solution that stands in for an exact one.
import type { RunOptions } from '../run/options.ts';
import { resolveScenario } from '../scenario/resolve.ts';
import { attempt, type Snapshot, type Solved } from './attempt.ts';
import type { Ladder } from './chooser-meshes.ts';
import { relativeDifference } from './difference.ts';
import { withScheme } from './with-scheme.ts';

/**
 * Both are free of locking. The first has the better pressure, but being continuous it drains a whole
 * layer of cells in a tight material. The scenario's own scheme comes last.
 */
const CANDIDATES = ['total-pressure', 'four-field'];
/** A candidate that drifts by no more than this ends the search. */
const SETTLED = 0.05;

interface Reference {
  scheme: string;
  snapshot?: Snapshot;
  /** The relative change of its displacement in the last refinement. */
  drift?: number;
}

/** At the coarse vertices alone, since interpolating between them would hide a high order. */
function vertexDifference(coarse: Snapshot, fine: Snapshot): number | undefined {
  const d = fine.mesh.dimension;
  const [u, reference] = [coarse, fine].map(
    ({ fields }) => fields.find(({ quantity }) => quantity === 'displacement')!.values,
  );
  const [places, finePlaces] = [coarse, fine].map(({ mesh: { coordinates } }) =>
    Array.from({ length: coordinates.length / d }, (_, n) =>
      coordinates.subarray(d * n, d * n + d).join(),
    ),
  );
  const fineVertices = new Map(finePlaces.map((place, vertex) => [place, vertex]));
  let [difference, size] = [0, 0];
  for (const [vertex, place] of places.entries()) {
    const twin = fineVertices.get(place);
    if (twin === undefined) return undefined;
    for (let a = 0; a < d; a++) {
      difference += (u[d * vertex + a] - reference[d * twin + a]) ** 2;
      size += reference[d * twin + a] ** 2;
    }
  }
  return size > 0 ? Math.sqrt(difference / size) : undefined;
}

export function errorsAgainst(reference: Snapshot | undefined, { snapshot }: Solved) {
  if (!reference || !snapshot) return {};
  const displacementError = vertexDifference(snapshot, reference);
  if (displacementError === undefined) return {};
  return { displacementError, pressureError: relativeDifference(snapshot, reference).pressure };
}

export async function solveReference({ reference, levels }: Ladder, options: RunOptions) {
  if (!reference) return undefined;
  let best: Reference | undefined;
  for (const scheme of new Set([...CANDIDATES, resolveScenario(reference).method.scheme])) {
    if (best && !(best.drift! > SETTLED && CANDIDATES.includes(scheme))) break;
    const coarse = await attempt(withScheme(levels.at(-1)!.scenario, scheme), options);
    if (coarse.status !== 'converged') continue;
    const fine = await attempt(withScheme(reference, scheme), options);
    if (fine.status !== 'converged') continue;
    const drift = vertexDifference(coarse.snapshot!, fine.snapshot!);
    if (!best || drift! < best.drift! / 2) best = { scheme, snapshot: fine.snapshot, drift };
  }
  return best;
}
