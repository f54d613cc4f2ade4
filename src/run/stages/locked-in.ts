// The effective stress of a cell is the sum, over the stages since it was placed, of each stage's
// stiffness times that stage's strain. In the equations of stage s, which are for the whole
// displacement, that leaves the constant load
//   Σ (F_e(u_e) − F_(e−1)(u_e))  over the stages e ≤ s,
// where u_e is the displacement as stage e began, and F_j is the internal force with the materials of
// stage j, in the cells and under the supports that have lasted from j to s.
import { addLoad } from '../../fem/loads.ts';
import { constantFunction } from '../../fem/point-function.ts';
import type { Field } from '../../fem/space.ts';
import { assembleSystem, termsWithin } from '../../fem/system.ts';
import { fromWhole, toWhole, type WholeFields } from '../../fem/whole-fields.ts';
import { withArena } from '../../kernels/heap.ts';
import { meshPart, positionsIn, within, type MeshPart } from '../../mesh/part.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import type { Discretisation } from '../../physics/poroelasticity/schemes/scheme.ts';
import { placeProblem } from '../../scenario/problem/index.ts';
import { confinedTo } from '../../scenario/problem/stage-meshes.ts';
import { schemeOf } from '../../scenario/registry.ts';
import { derive } from '../../time/initial-state.ts';
import type { PreparedStage, Staging } from '../posed.ts';
import { BoundaryMeter } from '../../time/boundary-meter.ts';
import { RunCache } from '../../solvers/run-cache.ts';
import { boundaryGroups } from '../../fem/boundary-groups.ts';

/** Its facets are the whole mesh's. */
type Support = Pick<Problem['displacement'][number], 'facets' | 'component' | 'f'>;

export interface InternalForce {
  /** With which it enters the load. */
  sign: number;
  force: WholeFields;
  weakReactions: [boundary: string, force: number[]][];
}

const ZERO = constantFunction([0]);
const keyOf = ({ component }: Support, facet: number) => `${component} ${facet}`;

/** The fields of the displacement: itself, and any on the facets. */
export const solidFields = ({ fields, displacement }: Discretisation): Field[] =>
  fields.filter((field) => field === displacement || field.role === 'facetDisplacement');

function supportsOf({ prepared: { problem }, part }: PreparedStage): Support[] {
  const plates = problem.plates.map(({ facets }): Support => ({
    facets,
    f: ZERO,
    component: 'normal',
  }));
  return [...problem.displacement, ...plates].map(({ facets, component, f }) => ({
    ...{ component, f },
    facets: facets.map((facet) => part.facets[facet]),
  }));
}

const keysOf = (supports: Support[]) =>
  new Set(supports.flatMap((each) => [...each.facets].map((facet) => keyOf(each, facet))));

const keeping = (supports: Support[], keeps: (key: string) => boolean) =>
  supports
    .map((each) => ({ ...each, facets: each.facets.filter((facet) => keeps(keyOf(each, facet))) }))
    .filter(({ facets }) => facets.length > 0);

const materialsOf = ({ scenario: { material, regions } }: PreparedStage) => {
  const layers = Object.entries(regions).map(([name, layer]) => [
    name,
    { ...layer, active: undefined },
  ]);
  return JSON.stringify([material, layers.filter(([, layer]) => JSON.stringify(layer) !== '{}')]);
};

export class LockedInStress {
  /** By the stage e, for the cells and supports that were last asked about. */
  private readonly terms: { key: string; forces: InternalForce[] }[] = [];

  constructor(private readonly staging: Staging) {}

  /** F(u), which includes the initial stress, and the terms of supports that are held weakly. */
  private internalForce(
    { scenario: given, prepared }: PreparedStage,
    cells: Uint8Array,
    supports: Support[],
    { u, time, now }: { u: WholeFields; time: number; now: MeshPart },
  ) {
    const whole = this.staging.meshes.at(-1)!;
    const part = meshPart(whole, cells);
    const { method } = prepared.scenario;
    const unloaded = {
      ...{ ...given, method, boundary: [], initial: { stress: given.initial.stress } },
      ...{ preset: undefined, exact: undefined, gravity: undefined, bodyForce: undefined },
      pointSources: undefined,
    };
    const scenario = confinedTo(unloaded, [whole], [part.mesh]);
    const facetAt = positionsIn(part.facets, whole.facets.count);
    for (const [name, facets] of now.mesh.boundaries)
      part.mesh.boundaries.set(
        name,
        within(
          facetAt,
          facets.map((facet) => now.facets[facet]),
        ),
      );
    const displacement = supports.map((each) => ({
      ...each,
      facets: within(facetAt, each.facets),
    }));
    const problem = { ...placeProblem(scenario, [part.mesh], []).problem, displacement };
    const discretisation = schemeOf(scenario).discretise(problem, 1, method);
    const [solid, { derived = [], loads }] = [solidFields(discretisation), discretisation];
    const fields = [...solid, ...derived];
    const form = termsWithin(discretisation.form, fields);
    return withArena((arena) => {
      const system = assembleSystem(part.mesh, { fields, form, constraints: [] }, arena);
      const { space, matrix } = system;
      const [x, force] = [arena.f64(space.size), arena.f64(space.size)];
      fromWhole({ whole, part, space }, u, x);
      if (derived.length > 0) derive(system, derived, x, arena);
      for (const each of matrix.parts) each.addProduct(x, force);
      for (const load of loads.filter(({ field }) => solid.includes(field)))
        addLoad(space, { ...load, factor: -load.factor }, time, force);
      const meter = new BoundaryMeter(
        system,
        { ...discretisation, balances: [] },
        new RunCache(arena),
      );
      const reactions = meter.weakReactions(discretisation.displacement, x, time);
      const names = [...boundaryGroups(part.mesh).keys()];
      return {
        force: toWhole({ whole, part, space }, solid, force),
        weakReactions: names.map((name, n): [string, number[]] => [name, reactions[n]]),
      };
    });
  }

  /** The forces whose signed sum is the load of stage s. `starts` are the u_e. */
  forcesIn(s: number, starts: WholeFields[]): InternalForce[] {
    const { stages } = this.staging;
    let [cells, held] = [stages[s].isActive, keysOf(supportsOf(stages[s]))];
    for (let e = s; e > 0; e--) {
      const [stage, before] = [stages[e], stages[e - 1]];
      const [older, lasting] = [cells.map((is, cell) => is & before.isActive[cell]), held];
      const oldSupports = keeping(supportsOf(before), (key) => lasting.has(key));
      held = keysOf(oldSupports);
      const key = `${cells.reduce((count, is) => count + is, 0)} ${lasting.size}`;
      const isPlaced = older.some((is, cell) => is !== cells[cell]);
      const changes =
        isPlaced || held.size < lasting.size || materialsOf(stage) !== materialsOf(before);
      if (this.terms[e]?.key !== key) {
        // A new support counts from where it takes hold, and an old one on new cells from its value now.
        const added = keeping(supportsOf(stage), (key) => lasting.has(key) && !held.has(key));
        const supports = [
          ...oldSupports,
          ...added.map((each) => (stage.keepsSupports ? each : { ...each, f: ZERO })),
        ];
        const state = { u: starts[e], time: stage.start, now: stages[s].part };
        const forces: InternalForce[] = [];
        if (changes && cells.includes(1))
          forces.push({ sign: 1, ...this.internalForce(stage, cells, supports, state) });
        if (changes && older.includes(1))
          forces.push({ sign: -1, ...this.internalForce(before, older, oldSupports, state) });
        this.terms[e] = { key, forces };
      }
      cells = older;
    }
    return this.terms.slice(1, s + 1).flatMap(({ forces }) => forces);
  }
}
