import { connectedPieces } from '../components.ts';
import { MeshError, type Mesh } from '../mesh.ts';
import { cornersOf, formatPlace, pointOf } from '../places.ts';
import { FRAGMENT_ADVICE } from './cells.ts';
import { CellPlanes } from './cell-planes.ts';
import { findContacts, MATCHING, type Contact } from './contacts.ts';

const SEALED = 'Neither fluid nor force crosses it.';

const verticesOf = ({ dimension: d, facets }: Mesh, facet: number) => [
  ...facets.vertices.subarray(facet * d, facet * d + d),
];

const placeOf = (mesh: Mesh, { owner, at }: Contact) => formatPlace(cornersOf(mesh, owner), at);

/** Two of the places that lie far apart. */
function extentOf(mesh: Mesh, contacts: Contact[]): string {
  const farthestFrom = ({ at }: Contact) => {
    const distance = (other: Contact) => Math.hypot(...other.at.map((x, a) => x - at[a]));
    return contacts.reduce((far, each) => (distance(each) > distance(far) ? each : far));
  };
  const end = farthestFrom(contacts[0]);
  const [from, to] = [farthestFrom(end), end].map((contact) => placeOf(mesh, contact));
  return from === to ? `at ${from}` : `from about ${from} to ${to}`;
}

function regionOf({ regions }: Mesh, cell: number): string {
  const name = [...regions].find(([, cells]) => cells.includes(cell))?.[0];
  return name === undefined ? '' : ` (in "${name}")`;
}

/** A vertex of one facet that lies on the cell across, and is none of its corners. */
function hangingNode(mesh: Mesh, contacts: Contact[]): string | undefined {
  const planes = new CellPlanes(mesh);
  for (const { facet, cell } of contacts) {
    const { heights } = planes.moveTo(cell);
    for (const point of verticesOf(mesh, facet).map((vertex) => pointOf(mesh, vertex))) {
      const barycentric = heights.map((height, i) => planes.depth(i, point) / height);
      const isHanging = barycentric.every((share) => share > -MATCHING && share < 1 - MATCHING);
      if (isHanging) return formatPlace(cornersOf(mesh, cell), point);
    }
  }
  return undefined;
}

function refuseMismatches(mesh: Mesh, contacts: Contact[]): never {
  const node = hangingNode(mesh, contacts);
  throw new MeshError(
    (node
      ? `There is a hanging node at ${node}: it lies on a cell of which it is no corner. `
      : 'The mesh is not conforming. ') +
      `Cells touch without sharing a side ${extentOf(mesh, contacts)}, which would act as a ` +
      `sealed crack. ${FRAGMENT_ADVICE} If a slit is meant, put both its faces in a physical group.`,
  );
}

/** Vertices that lie where one with a lower number does. */
function countDoubled(mesh: Mesh, slits: Contact[]): number {
  const doubled = new Set<number>();
  for (const { facet, opposite } of slits) {
    for (const vertex of verticesOf(mesh, facet)) {
      const point = pointOf(mesh, vertex);
      const distance = (other: number) =>
        Math.hypot(...pointOf(mesh, other).map((x, a) => x - point[a]));
      const twin = verticesOf(mesh, opposite!).reduce((p, q) =>
        distance(q) < distance(p) ? q : p,
      );
      if (twin < vertex) doubled.add(vertex);
    }
  }
  return doubled.size;
}

/**
 * Refuses cells that overlap, and cells that touch without sharing a facet. Returns notices of slits
 * and narrow gaps, which may be meant. The mesh has passed `checkCells`, and has its regions.
 * Sides that touch without matching are taken for a slit only if they are in these `groups`.
 */
export function checkConformity(
  mesh: Mesh,
  tagOfCell: ArrayLike<number>,
  groups: Iterable<Int32Array> = mesh.boundaries.values(),
): string[] {
  const contacts = findContacts(mesh);
  const [overlaps, mismatches, slits, gaps] = ['overlap', 'mismatch', 'slit', 'gap'].map((kind) =>
    contacts.filter((contact) => contact.kind === kind),
  );
  if (overlaps.length > 0) {
    const [{ owner, cell }] = overlaps;
    const [first, second] = [owner, cell].map((each) => tagOfCell[each] + regionOf(mesh, each));
    throw new MeshError(
      `Elements ${first} and ${second} overlap at ${placeOf(mesh, overlaps[0])}: one part of the ` +
        `mesh is drawn over another, or their interface is meshed twice. ${FRAGMENT_ADVICE}`,
    );
  }

  const { count: pieces, pieceOf } = connectedPieces(mesh);
  const separates = ({ owner, cell }: Contact) => pieceOf[owner] !== pieceOf[cell];
  const named = new Set([...groups].flatMap((facets) => [...facets]));
  const isMeant = (contact: Contact) =>
    !separates(contact) && named.has(contact.facet) && named.has(contact.opposite!);
  const faults = mismatches.filter((contact) => !isMeant(contact));
  if (faults.length > 0) refuseMismatches(mesh, faults);

  const notices: string[] = [];
  const apart = (found: Contact[]) =>
    found.some(separates) ? ', which parts the mesh into separate bodies' : '';
  if (slits.length > 0) {
    notices.push(
      `${countDoubled(mesh, slits)} node(s) coincide with others, so there is a crack ` +
        `${extentOf(mesh, slits)}${apart(slits)}. ${SEALED} ` +
        'If that is not meant, merge them with "Coherence Mesh" in Gmsh.',
    );
  }
  if (mismatches.length > 0) {
    notices.push(
      `Two named boundaries touch ${extentOf(mesh, mismatches)}, and are read as a slit. ${SEALED}`,
    );
  }
  if (gaps.length > 0) {
    notices.push(
      `There is a gap much narrower than the cells ${extentOf(mesh, gaps)}${apart(gaps)}. ` +
        `${SEALED} If that is not meant, fragment the geometry and mesh again.`,
    );
  }
  if (pieces > 1 && !contacts.some(separates)) {
    const place = formatPlace(cornersOf(mesh, pieceOf.indexOf(1)));
    notices.push(
      `The mesh is ${pieces} separate bodies, which share no side. The second is at ${place}. ` +
        'If they should be one, fragment the geometry and mesh again.',
    );
  }
  return notices;
}
