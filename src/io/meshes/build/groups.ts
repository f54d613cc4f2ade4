import type { Mesh } from '../../../mesh/mesh.ts';
import { formatPlace } from '../../../mesh/places.ts';
import { checkCount, MAX_MEMBERS } from '../limits.ts';
import type { RawGroup, RawMesh } from '../raw.ts';

type GroupKind = 'regions' | 'boundaries' | 'lines' | 'points';

/** How the elements of a file are found in its mesh. */
export interface Placement {
  /** The cells, facets, edges or vertices that make up an element. Empty if it is not in the mesh. */
  entitiesOf(element: number): ArrayLike<number>;
  cornersOf(element: number): number[][];
}

const MAX_NOTICES = 20;
const ELEMENTS = ['point', 'line', 'face'];
const GEOMETRY = ['point', 'curve', 'surface'];

function kindOf(mesh: Mesh, dimension: number): GroupKind {
  const kinds = ['regions', 'boundaries', dimension > 0 ? 'lines' : 'points', 'points'] as const;
  return kinds[mesh.dimension - dimension];
}

interface Collected {
  isUnnamed: boolean;
  isFromLabel: boolean;
  entities: number[];
  /** The elements that are not in the mesh. */
  loose: number[];
}

/** Gathers the members of groups by dimension and name, and then gives them to the mesh. */
export class GroupCollector {
  private readonly raw: RawMesh;
  private readonly mesh: Mesh;
  private readonly placement: Placement;
  private readonly byDimension: Map<string, Collected>[];
  private memberCount = 0;

  constructor(raw: RawMesh, mesh: Mesh, placement: Placement) {
    this.raw = raw;
    this.mesh = mesh;
    this.placement = placement;
    this.byDimension = Array.from({ length: mesh.dimension + 1 }, () => new Map());
  }

  has(dimension: number, name: string): boolean {
    return this.byDimension[dimension].has(name);
  }

  private open(dimension: number, { name, isUnnamed = false }: RawGroup, isFromLabel = false) {
    const groups = this.byDimension[dimension];
    // A number never joins a group that has it for its name.
    const key = isUnnamed && groups.get(name)?.isUnnamed === false ? `#${name}` : name;
    if (!groups.has(key)) groups.set(key, { isUnnamed, isFromLabel, entities: [], loose: [] });
    return groups.get(key)!;
  }

  addEntities(
    dimension: number,
    group: RawGroup,
    entities: ArrayLike<number>,
    isFromLabel = false,
  ) {
    const target = this.open(dimension, group, isFromLabel);
    checkCount((this.memberCount += entities.length), 'or more members of groups', MAX_MEMBERS);
    for (let k = 0; k < entities.length; k++) target.entities.push(entities[k]);
    return target;
  }

  /** Groups of one name and dimension are joined. */
  add(group: RawGroup, isFromLabel = false): void {
    const { dimension = Infinity, members } = group;
    if (dimension <= this.mesh.dimension) this.open(dimension, group);
    for (const element of members) {
      const entities = this.placement.entitiesOf(element);
      const own = this.raw.shapes[element].dimension;
      const target = this.addEntities(own, group, entities, isFromLabel);
      if (entities.length === 0) target.loose.push(element);
    }
  }

  private describeLoose(name: string, dimension: number, { entities, loose }: Collected): string {
    const place = formatPlace(this.placement.cornersOf(loose[0]));
    const isFacet = dimension === this.mesh.dimension - 1;
    const [element, part] = [ELEMENTS[dimension], isFacet ? 'side' : ['corner', 'edge'][dimension]];
    const what =
      loose.length === 1
        ? `one ${element}, at ${place}, is no ${part} of a cell`
        : `${loose.length} ${element}s, the first at ${place}, are no ${part}s of cells`;
    const finding =
      entities.length === 0
        ? `The group "${name}" is empty: its ${what}.`
        : `Left out ${loose.length} ${isFacet ? 'boundary ' : ''}element(s) of "${name}": ${what}.`;
    return `${finding} Embed the ${GEOMETRY[dimension]} in the domain, or fragment the two, and mesh again.`;
  }

  /**
   * Fills the mesh's groups. A condition names a boundary, a line or a point alike, so a line or point
   * whose name is taken, or is a mere label, is called "line 5" or "point 5".
   */
  finish() {
    const { mesh, raw } = this;
    const unnamed = { boundaries: [] as string[], regions: [] as string[] };
    const [loose, empty]: string[][] = [[], []];
    for (let dimension = mesh.dimension; dimension >= 0; dimension--) {
      const kind = kindOf(mesh, dimension);
      const isLower = kind === 'lines' || kind === 'points';
      const groups = [...this.byDimension[dimension]];
      for (const [name, group] of groups) {
        if (group.isFromLabel && isLower && group.entities.length === 0) continue;
        let key = isLower && group.isFromLabel ? `${ELEMENTS[dimension]} ${name}` : name;
        const isTaken = () =>
          [mesh.boundaries, mesh.lines, mesh.points].some((all) => all.has(key));
        while (isLower && isTaken()) key = `${ELEMENTS[dimension]} ${key}`;
        const sorted = Int32Array.from(group.entities).sort();
        mesh[kind].set(
          key,
          sorted.filter((index, k) => index !== sorted[k - 1]),
        );
        if (group.isUnnamed && !isLower) unnamed[kind].push(key);
        if (group.loose.length > 0) loose.push(this.describeLoose(key, dimension, group));
        else if (sorted.length === 0)
          empty.push(`The group "${key}" is empty. ${raw.advice.emptyGroup}`);
      }
    }
    return { unnamed, loose: firstFew(loose), empty: firstFew(empty) };
  }
}

function firstFew(notices: string[]): string[] {
  if (notices.length <= MAX_NOTICES) return notices;
  const more = notices.length - MAX_NOTICES;
  return [...notices.slice(0, MAX_NOTICES), `The same holds for ${more} more group(s).`];
}
