// A body of fluid at one unknown pressure P, to which a boundary is open:
//
//   compliance dP/dt = inflow − rate − conductance (P − reference).
//
// A well has only a rate. The inflow includes what a moving wall displaces.
import { addLoad } from '../fem/loads.ts';
import { valueAt, type PointFunction } from '../fem/point-function.ts';
import type { System } from '../fem/system.ts';
import type { Arena } from '../kernels/heap.ts';
import { dot } from '../linalg/plain-vectors.ts';
import { clear, dots } from '../linalg/vectors.ts';
import { sourceTimes, type Solve } from './integrators.ts';
import type { Reservoir, StepEquations } from './step-equations.ts';
import { influenceOf, type BoundaryUnknown } from './superposition.ts';

export interface ReservoirState {
  pressure: number;
  /** The volume that it holds beyond what its pressure and its wall account for. */
  excess: number;
  /** As in `Gains`. */
  gain: number;
  implicit: number;
}

/** By `keyOf`. */
export type LumpedState = Readonly<Record<string, ReservoirState>>;

export const keyOf = ({ name, openings }: Reservoir) =>
  `${name}: ${openings.map(({ balance }) => balance + 1)}`;

/** The state in which each has the volume that it had before the last solve. */
export const withVolumesKept = (state: LumpedState): LumpedState =>
  Object.fromEntries(
    Object.entries(state).map(([key, { pressure, gain }]) => [
      key,
      { pressure, excess: -gain, gain: 0, implicit: 0 },
    ]),
  );

/** The reservoirs of one system. */
export class Reservoirs {
  /** A reservoir that has no entry is in its initial state. */
  state: LumpedState = {};
  /** The same, with each reservoir's present pressure in its loads. */
  readonly equations: StepEquations;
  readonly unknowns: BoundaryUnknown[];
  /** What the rise of the pressures added to the last solve's outflow through the loads alone. */
  risenOutflow = 0;
  private readonly raised = new Map<PointFunction, PointFunction>();
  private work?: Float64Array;

  /** `sumOfBalances` tests a vector with 1 in every balance. */
  constructor(
    private readonly system: System,
    private readonly given: StepEquations,
    private readonly sumOfBalances: (rows: Float64Array) => number,
    private readonly arena: Arena,
  ) {
    const { reservoirs = [], loads } = given;
    for (const reservoir of reservoirs)
      for (const { f } of reservoir.openings) this.raised.set(f, this.plusPressure(f, reservoir));
    const withPressures = loads.map((load) =>
      this.raised.has(load.f) ? { ...load, f: this.dataFor(load.f) } : load,
    );
    this.equations = { ...given, loads: withPressures };
    this.unknowns = reservoirs.map((reservoir) => this.unknownOf(reservoir));
  }

  /** The function that stands for f in a load or constraint. */
  dataFor(f: PointFunction): PointFunction {
    return this.raised.get(f) ?? f;
  }

  stateOf(reservoir: Reservoir): ReservoirState {
    return (
      this.state[keyOf(reservoir)] ?? {
        pressure: reservoir.initial,
        excess: 0,
        gain: 0,
        implicit: 0,
      }
    );
  }

  private plusPressure(f: PointFunction, reservoir: Reservoir): PointFunction {
    const evaluate: PointFunction['evaluate'] = (x, count, time) => {
      const { pressure } = this.stateOf(reservoir);
      return [f.evaluate(x, count, time)[0].map((value) => value + pressure)];
    };
    return { components: 1, steady: false, evaluate };
  }

  /** Where Nitsche's terms hold the pressure, their data are a part of the outflow. */
  private weakOutflow({ openings }: Reservoir): (time: number) => number {
    const { balances, loads } = this.equations;
    const acting = openings.flatMap(({ balance, facets }) => {
      const open = new Set(facets);
      return loads
        .filter(({ field }) => field === balances[balance])
        .map((load) => ({ ...load, facets: load.facets?.filter((facet) => open.has(facet)) }))
        .filter((load) => load.facets?.length);
    });
    return (time) => {
      if (acting.length === 0) return 0;
      const work = (this.work ??= this.arena.f64(this.system.space.size));
      clear(work);
      for (const load of acting) addLoad(this.system.space, load, time, work);
      return this.sumOfBalances(work);
    };
  }

  /** Its equation is its balance of volume over one solve. */
  private unknownOf(reservoir: Reservoir): BoundaryUnknown {
    const { system, given } = this;
    const { openings, rate, reference, compliance, conductance } = reservoir;
    const isOwn = ({ f }: { f: PointFunction }) => openings.some((opening) => opening.f === f);
    const [constraints, loads] = [given.constraints.filter(isOwn), given.loads.filter(isOwn)];
    const influence = influenceOf(system, constraints, loads, this.arena);
    const [ownOutflow, weakOutflow] = [
      this.sumOfBalances(influence.load),
      this.weakOutflow(reservoir),
    ];

    const wall = loads.find(
      ({ field }) => ![...given.balances, ...(given.fluxes ?? [])].includes(field),
    );
    const { start, end } = wall ? system.space.range(wall.field) : { start: 0, end: 0 };
    const displaced = (x: Float64Array) =>
      -dot(influence.load.subarray(start, end), x.subarray(start, end));
    const contentOf = (pressure: number, x: Float64Array) => compliance * pressure - displaced(x);
    // The fixed rows of a mass balance hold all the outflow of a solve. Otherwise it is that at its end.
    const isInBalance = constraints.some(({ field }) => given.balances.includes(field));
    // Then a reservoir that stores nothing is balanced at that instant, lest its pressure alternate.
    const isInstant = !isInBalance && compliance === 0 && !wall;
    let [before, lead] = [0, 0];

    return {
      ...influence,
      slope: ownOutflow - compliance - given.tau * conductance,
      begin: (blended, old) => {
        const solve: Solve = isInstant ? { time: blended.time } : blended;
        const { oldFlow = 0, ahead = [0, 0] } = solve;
        const { pressure, excess, gain, implicit } = this.stateOf(reservoir);
        const meanOf = (at: (time: number) => number, times = sourceTimes(solve)) =>
          times.reduce((sum, time) => sum + at(time), 0) / times.length;
        const withdrawal = meanOf(
          (t) => valueAt(rate, t) + conductance * (pressure - valueAt(reference, t)),
        );
        const weak = meanOf(weakOutflow, sourceTimes(blended));
        const oldInflow =
          oldFlow > 0 && !isInBalance ? dots([influence.row], old)[0] - displaced(old) + weak : 0;
        [before, lead] = [contentOf(pressure, old) + excess, ahead[0] * gain + ahead[1] * implicit];
        this.risenOutflow = 0;
        const held = excess - displaced(old) + lead;
        return held + weak + oldFlow * oldInflow - (1 + oldFlow) * given.tau * withdrawal;
      },
      end: (rise, state, continues) => {
        const old = this.stateOf(reservoir);
        const pressure = old.pressure + rise;
        const change = contentOf(pressure, state) - before;
        const gain = change + (continues ? old.gain : 0);
        this.state = {
          ...this.state,
          [keyOf(reservoir)]: { pressure, excess: 0, gain, implicit: change - lead },
        };
        this.risenOutflow += rise * ownOutflow;
      },
    };
  }
}
