// Finds the fastest peers without running every variant on the largest mesh. All run on the smallest,
// and those that come close to the best of their family go on to the next. Families scale
// differently, so on a small mesh each has a head start over the others.
import { python } from '../hosts.js';
import { TINY } from './problems.js';

/** By size: a variant is stopped at these multiples of the best time in its family, and in others. */
const MARGIN = [1.2, 1.2, 1];
const HEAD_START = [4, 1.5, 1];
/** So many of a family go on, at most. */
const SURVIVORS = 2;
/** A solution may differ from MUMPS's by this much. */
export const AGREEMENT = 1e-5;

const byTime = (a, b) => a.total - b.total;
const isMumps = ({ variant }) => variant.startsWith('MUMPS');
const bestTime = (results) => Math.min(...results.map(({ total }) => total));

function attempt(folder, variant, limit) {
  const seconds = Number.isFinite(limit) ? limit : 0;
  const { status, signal, stdout, stderr } = python('field/peer.py', folder, variant, seconds);
  if (signal === 'SIGALRM') return { failure: `stopped after ${limit.toFixed(2)} s` };
  if (status !== 0) return { failure: stderr.trim().split('\n').at(-1) || signal };
  const result = JSON.parse(stdout);
  if (result.failure || result.difference <= AGREEMENT) return result;
  return { failure: `It differs from MUMPS by ${result.difference}.` };
}

/**
 * Races the entrants, each a `variant` and its `family`, on the system in `folder`. Returns the best
 * of MUMPS and of the field splits, and the entrants that go on, fastest first.
 */
export function race(folder, entrants, size) {
  const finished = [];
  const familyOf = ({ family }) => finished.filter((other) => other.family === family);
  // MUMPS goes first, as the others are checked against it, and is not stopped for a field split.
  for (const entrant of [
    ...entrants.filter(isMumps),
    ...entrants.filter((each) => !isMumps(each)),
  ]) {
    if (!isMumps(entrant) && finished.length === 0) break;
    const limit = Math.min(
      MARGIN[size] * bestTime(familyOf(entrant)),
      HEAD_START[size] * bestTime(finished),
    );
    const { failure, total, iterations } = attempt(folder, entrant.variant, limit);
    console.error(
      `  ${entrant.variant}: ${failure ?? `${total.toFixed(2)} s, ${iterations} iterations`}`,
    );
    if (!failure) finished.push({ ...entrant, total, iterations });
  }
  finished.sort(byTime);
  const mumps = finished.find(isMumps);
  // Far behind on the medium mesh, MUMPS is needed only as the reference.
  const isBeaten = size > TINY && mumps?.total > 2 * bestTime(finished);
  const goesOn = (result) => {
    if (isBeaten && isMumps(result)) return result === mumps;
    const family = familyOf(result);
    return family.indexOf(result) < SURVIVORS && result.total <= MARGIN[size] * family[0].total;
  };
  const fieldSplit = finished.find((result) => !isMumps(result));
  // Iterations may yet win on a larger mesh.
  const kept = fieldSplit ? [] : entrants.filter((each) => !isMumps(each)).slice(0, 1);
  return { mumps, fieldSplit, survivors: [...finished.filter(goesOn), ...kept] };
}
