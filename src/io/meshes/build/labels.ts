// Most formats have no groups, only a number on each element.
import type { RawField, RawGroup, RawMesh } from '../raw.ts';

/** Names under which meshers and converters store labels, the most telling first. */
const LABEL_NAMES = [
  /physical|^CellEntityIds$/i,
  /^(medit:)?ref$|mat(erial)?_?(ids?)?$|region|domain|zone|block|label|marker|tags?$|^ObjectId$|^name_to_read$/i,
];
const GEOMETRY_NAMES = /^(gmsh:geometrical|elementary tags)$/;
/** Whole numbers that say nothing of the model. */
const BOOKKEEPING =
  /^vtk|ghost|(global|pedigree|original).*ids?$|partition|^proc|rank|^(cell|elem(ent)?)_?ids?$/i;
/** Where the file has no types, larger whole numbers are taken for values, such as a modulus. */
const LARGEST_UNTYPED = 9999;

/** Lower is better. */
function rankOf({ name }: RawField): number {
  const rank = LABEL_NAMES.findIndex((pattern) => pattern.test(name));
  return GEOMETRY_NAMES.test(name) ? LABEL_NAMES.length + 1 : rank < 0 ? LABEL_NAMES.length : rank;
}

/** The elements with each value, or undefined if the values are no labels. */
function elementsByLabel(field: RawField, elements: number[]): Map<number, number[]> | undefined {
  const isKnown = rankOf(field) !== LABEL_NAMES.length;
  if (BOOKKEEPING.test(field.name) || (!isKnown && field.isInteger === false)) return undefined;
  const largest = isKnown || field.isInteger ? 2 ** 31 : LARGEST_UNTYPED;
  const byLabel = new Map<number, number[]>();
  for (const element of elements) {
    const label = field.values[element] ?? NaN;
    // Writers mark "none" by −1, or by the largest number of an unsigned type.
    if (Number.isNaN(label) || label < 0 || label >= 2 ** 32 - 1) continue;
    if (!Number.isInteger(label) || label > largest) return undefined;
    if (!byLabel.has(label)) byLabel.set(label, []);
    byLabel.get(label)!.push(element);
  }
  const numbersEach = !isKnown && elements.length > 20 && byLabel.size === elements.length;
  return numbersEach ? undefined : byLabel;
}

/** Groups from the field that best labels the elements of one dimension. */
export function groupsFromLabels(raw: RawMesh, dimension: number, isOfCells: boolean): RawGroup[] {
  const elements: number[] = [];
  raw.shapes.forEach((shape, element) => shape.dimension === dimension && elements.push(element));
  const candidates = raw.fields
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .map((field) => ({
      field,
      byLabel: elementsByLabel(field, elements) ?? new Map<number, number[]>(),
    }))
    .filter(({ byLabel }) => byLabel.size > 0);
  const telling = candidates.filter(({ byLabel }) => byLabel.size > 1 || !byLabel.has(0));
  const chosen = telling[0] ?? candidates.find(({ field }) => !field.isLabelOnly);
  if (!chosen) return [];
  const others = telling.slice(1).filter(({ field }) => !GEOMETRY_NAMES.test(field.name));
  if (isOfCells && others.length > 0) {
    const names = others.map(({ field }) => `"${field.name}"`).join(', ');
    raw.notices.push(`The regions are the values of "${chosen.field.name}", not of ${names}.`);
  }
  return [...chosen.byLabel]
    .filter(([label]) => isOfCells || label !== 0)
    .sort(([a], [b]) => a - b)
    .map(([label, members]) => {
      const name =
        rankOf(chosen.field) < LABEL_NAMES.length && raw.labelNames.get(`${dimension} ${label}`);
      return { name: name || `${label}`, isUnnamed: !name || name === `${label}`, members };
    });
}
