import { dimensionOf } from '../build/build.ts';
import type { RawMesh } from '../raw.ts';
import { addElementData } from './element-data.ts';
import { checkWhole } from './partitions.ts';
import { parseSections } from './sections.ts';

const SAVE_CELLS =
  'Gmsh saves only what lies in physical groups: add a Physical Surface (2D) or Physical Volume ' +
  '(3D) for the domain, and mesh with "gmsh -2" or "gmsh -3".';
const LOST_GROUPS =
  'Format 2.2 loses groups under Mesh.SaveAll: switch that off, or use format 4.1.';

/** Gmsh 2.2 or 4.1, ASCII or binary. */
export function parseGmsh(bytes: Uint8Array): RawMesh {
  const file = parseSections(bytes);
  const { raw, names, members, entityGroups } = file;
  checkWhole(file, Math.max(0, dimensionOf(raw)));

  names.forEach((nameOf, dimension) => {
    const taken = new Set(nameOf.values());
    const tags = new Set([...nameOf.keys(), ...members[dimension].keys()]);
    for (const tag of [...tags].sort((a, b) => a - b)) {
      raw.groups.push({
        name: nameOf.get(tag) ?? (taken.has(`${tag}`) ? `#${tag}` : `${tag}`),
        isUnnamed: !nameOf.has(tag),
        dimension,
        members: members[dimension].get(tag) ?? [],
      });
    }
    // Format 2.2 lists no entities, and a named curve may be a mere boundary.
    if (entityGroups[dimension].size > 0 || (dimension > 1 && nameOf.size > 0))
      raw.modelDimension = dimension;
  });
  addElementData(file);
  raw.fields.push({ name: 'elementary tags', values: file.entityOf, isLabelOnly: true });

  raw.advice.noCells = SAVE_CELLS;
  if (raw.variant.startsWith('2') && members.every(({ size }) => size === 0)) {
    raw.advice.emptyGroup = LOST_GROUPS;
  }
  return raw;
}
