import { cellSampler, evaluateAt, sampleCells, sampleVertices } from '../../fem/evaluate.ts';
import { value } from '../../fem/forms.ts';
import { cornerPoints } from '../../fem/quadrature.ts';
import type { Field, Space } from '../../fem/space.ts';
import { supportedCells } from '../../fem/support.ts';
import type { CellPoint } from '../../mesh/geometry.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import { darcyFlux } from '../../physics/poroelasticity/darcy-flux.ts';
import type { Discretisation } from '../../physics/poroelasticity/schemes/scheme.ts';
import { derivedPerCell } from './derived-fields.ts';
import type { FieldView, ProbeValues } from '../events.ts';
import { PROFILE_POINTS } from './exact-profiles.ts';
import { isContinuous } from '../../physics/field-view.ts';

export type Roles = Pick<Discretisation, 'displacement' | 'pressures' | 'fluxes' | 'totalPressure'>;

const sample = (space: Space, field: Field, x: Float64Array) =>
  ({
    location: isContinuous(field) ? 'vertex' : 'cell',
    components: field.element.components,
    values: (isContinuous(field) ? sampleVertices : sampleCells)(space, value(field), x),
  }) as const;

/** At each vertex, the mean over the cells around it. */
function vertexMeans(space: Space, field: Field, x: Float64Array): Float64Array {
  const { dimension, cells, cellCount, vertexCount } = space.mesh;
  const { components } = field.element;
  const atCorners = cellSampler(space, value(field), cornerPoints(dimension));
  const [sums, counts] = [new Float64Array(vertexCount * components), new Int32Array(vertexCount)];
  for (let cell = 0; cell < cellCount; cell++) {
    const values = atCorners(x, cell);
    for (let corner = 0; corner <= dimension; corner++) {
      const vertex = cells[cell * (dimension + 1) + corner];
      counts[vertex]++;
      for (let c = 0; c < components; c++)
        sums[vertex * components + c] += values[corner * components + c];
    }
  }
  return sums.map((sum, at) => sum / counts[Math.floor(at / components)]);
}

/** Always at the vertices, which it moves in a picture. */
function displacementView(space: Space, u: Field, x: Float64Array): FieldView {
  return {
    name: u.name,
    quantity: 'displacement',
    location: 'vertex',
    components: u.element.components,
    values: isContinuous(u) ? sampleVertices(space, value(u), x) : vertexMeans(space, u, x),
  };
}

/** A total pressure in several pieces jumps between them, so it is drawn by cells. */
function totalPressureViews(space: Space, pieces: Field[], x: Float64Array): FieldView[] {
  if (pieces.length === 0) return [];
  const label = { name: 'totalPressure', quantity: 'totalPressure' } as const;
  if (pieces.length === 1) return [{ ...label, ...sample(space, pieces[0], x) }];
  const values = new Float64Array(space.mesh.cellCount);
  for (const piece of pieces) {
    const own = sampleCells(space, value(piece), x);
    for (const cell of supportedCells(space.mesh, piece)!) values[cell] = own[cell];
  }
  return [{ ...label, location: 'cell', components: 1, values }];
}

/** An enriched pressure as a continuous surface, and its cellwise part about the mean of that. */
function enrichedViews(space: Space, p: Field, x: Float64Array, network: number): FieldView[] {
  const steps = sampleCells(space, value(p.parts![1]), x);
  const mean = steps.reduce((sum, each) => sum + each) / steps.length;
  const common = { network, components: 1 };
  return [
    {
      ...common,
      name: p.name,
      quantity: 'pressure',
      location: 'vertex',
      values: vertexMeans(space, p, x),
    },
    {
      ...common,
      name: `s${network + 1}`,
      quantity: 'pressure steps',
      location: 'cell',
      values: steps.map((each) => each - mean),
    },
  ];
}

export function fieldViews(space: Space, roles: Roles, x: Float64Array): FieldView[] {
  const view = (field: Field, quantity: FieldView['quantity'], network?: number): FieldView => ({
    name: field.name,
    quantity,
    network,
    ...sample(space, field, x),
  });
  return [
    displacementView(space, roles.displacement, x),
    ...roles.pressures.flatMap((field, i) =>
      field.parts ? enrichedViews(space, field, x, i) : view(field, 'pressure', i),
    ),
    ...roles.fluxes.map((field, i) => view(field, 'flux', i)),
    ...totalPressureViews(space, [roles.totalPressure ?? []].flat(), x),
  ];
}

/** Where the fluxes are no unknowns, those that Darcy's law gives for the pressures. */
export function darcyViews(
  space: Space,
  { pressures, fluxes }: Roles,
  x: Float64Array,
  { networks }: Problem,
  time: number,
): FieldView[] {
  if (fluxes.length > 0) return [];
  return pressures.map((p, network) => ({
    name: `w${network + 1}`,
    quantity: 'flux',
    network,
    location: 'cell',
    components: space.mesh.dimension,
    values: darcyFlux(space, p, networks[network], x, time),
  }));
}

/** About what the fields of one step take. */
export function frameBytes(
  { mesh }: Space,
  { displacement, pressures, totalPressure }: Roles,
  derived: boolean,
): number {
  const perCell =
    pressures.length * mesh.dimension + (derived ? derivedPerCell(mesh.dimension) : 0);
  const profiles = mesh.dimension === 1 ? PROFILE_POINTS * (1 + pressures.length) : 0;
  const drawn = pressures.flatMap((p) => p.parts ?? p);
  return [displacement, ...drawn, ...[totalPressure ?? []].flat()].reduce(
    (sum, field) => {
      const count = isContinuous(field) ? mesh.vertexCount : mesh.cellCount;
      return sum + 8 * count * field.element.components;
    },
    8 * (mesh.cellCount * perCell + profiles),
  );
}

export function probeValues(
  space: Space,
  roles: Roles,
  x: Float64Array,
  sites: CellPoint[],
): ProbeValues[] {
  return sites.map((at) => ({
    u: evaluateAt(space, value(roles.displacement), x, at),
    p: roles.pressures.flatMap((field) => evaluateAt(space, value(field), x, at)),
  }));
}
