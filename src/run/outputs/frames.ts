// The fields of a run as VTU files, as its `output` chooses.
import { onPolygons } from '../../io/vtk.ts';
import { inline, type Encoding } from '../../io/vtu/arrays.ts';
import { compressed } from '../../io/vtu/compressed.ts';
import { vtuFile, type Annotations, type NamedArray } from '../../io/vtu/file.ts';
import { facetGrid, gridOf, inSpace, withMeans, type Grid } from '../../io/vtu/grid.ts';
import { refuse } from '../../refusals/errors.ts';
import { unknownName } from '../../refusals/suggest.ts';
import type { OutputChoices } from '../../scenario/output.ts';
import type { FieldView, MeshView } from '../events.ts';
import { groupTags } from './tags.ts';

const VECTORS = ['displacement', 'flux', 'velocity'];

/** Tells whether the fields of a step are to be written. Steps are offered in their order. */
export function frameFilter({ every, times }: OutputChoices) {
  const ahead = times?.toSorted((a, b) => b - a) ?? [];
  let lastStep = 0;
  return (step: number, time: number): boolean => {
    let isDue = every
      ? step === 0 || Math.floor(step / every) > Math.floor(lastStep / every)
      : !times;
    // A sum of steps may fall short of a time by rounding.
    for (; ahead.length > 0 && ahead.at(-1)! <= time * (1 + 1e-9); ahead.pop()) isDue = true;
    lastStep = step;
    return isDue;
  };
}

export function checkFieldNames({ fields = [] }: OutputChoices, known: string[]): void {
  fields.forEach((name, n) => {
    if (!known.includes(name))
      refuse(`output.fields.${n}`, unknownName('field', name, new Set(known)));
  });
}

/** Those that are chosen by name, such as p2, or by quantity, such as pressure. */
export function chosenFields(views: FieldView[], { fields }: OutputChoices): FieldView[] {
  return views.filter(
    ({ name, quantity }) => !fields || fields.includes(name) || fields.includes(quantity),
  );
}

/** Writes frames on one mesh. */
export class FrameWriter {
  private readonly mesh: MeshView;
  private readonly choices: OutputChoices;
  private readonly grid: Grid;
  private readonly tags: ReturnType<typeof groupTags>;

  constructor(mesh: MeshView, choices: OutputChoices) {
    this.mesh = mesh;
    this.choices = choices;
    this.grid = gridOf(mesh, choices.order);
    this.tags = groupTags(mesh, this.grid);
  }

  private file(grid: Grid, arrays: NamedArray[], annotations: Annotations) {
    const file = <Piece>(encoding: Encoding<Piece>) => vtuFile(grid, arrays, encoding, annotations);
    return this.choices.compress ? compressed(file) : file(inline);
  }

  private valuesOf(field: FieldView): Float64Array {
    const { edges } = this.grid;
    if (field.location === 'cell' || !edges) return onPolygons(this.mesh, field).values;
    const values = withMeans(field.values, field.components, edges);
    if (field.midpoints) values.set(field.midpoints, field.values.length);
    return values;
  }

  private arraysOf(field: FieldView): NamedArray[] {
    const { name, location, components, quantity } = field;
    const own = this.valuesOf(field);
    const array = (name: string, components: number, values: Float64Array): NamedArray => ({
      name,
      location,
      components,
      values: this.choices.precision === 'single' ? Float32Array.from(values) : values,
    });
    if (components === 2) return [array(name, 3, inSpace(own, 2))];
    if (components === 4) {
      // ParaView takes six components for a symmetric tensor. Plane strain leaves out yz and xz.
      const values = new Float64Array(1.5 * own.length);
      own.forEach((value, k) => (values[6 * (k >> 2) + (k & 3)] = value));
      return [array(name, 6, values)];
    }
    // On a line, programs expect one number under the field's name, and ParaView needs three.
    const isOnLine = this.mesh.dimension === 1 && VECTORS.includes(quantity);
    return [
      array(name, components, own),
      ...(isOnLine ? [array(`${name}_vector`, 3, inSpace(own, 1))] : []),
    ];
  }

  fields(fields: FieldView[]) {
    const arrays = fields.flatMap((field) => this.arraysOf(field));
    const vectors = arrays.find(
      ({ location, components }) => location === 'vertex' && components === 3,
    )?.name;
    const tags = this.tags.arrays.filter((tag) => arrays.every(({ name }) => name !== tag.name));
    return this.file(this.grid, [...arrays, ...tags], {
      vectors,
      groups: this.tags.groups,
    });
  }

  /** Each facet once for each boundary that it is in. */
  boundaries() {
    const { mesh, tags } = this;
    const facets = Int32Array.from(mesh.members?.boundaries.flatMap((each) => [...each]) ?? []);
    const array: NamedArray = {
      name: 'boundary',
      location: 'cell',
      components: 1,
      values: tags.ofFacets,
    };
    const groups = tags.groups.filter(([, , dimension]) => dimension < mesh.dimension);
    return this.file(facetGrid(mesh, facets), [array], { groups });
  }
}
