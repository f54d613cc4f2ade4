import { boundaryValues } from '../fem/boundary-values.ts';
import { addLoad } from '../fem/loads.ts';
import type { Load } from '../fem/load.ts';
import { isZero } from '../fem/point-function.ts';
import { Reassembly } from '../fem/reassembly.ts';
import type { System } from '../fem/system.ts';
import type { Arena } from '../kernels/heap.ts';
import type { BlockMatrix } from '../linalg/block-matrix.ts';
import { clear, combine, copy } from '../linalg/vectors.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { RunCache } from '../solvers/run-cache.ts';
import {
  FluidMeter,
  testOfBalances,
  type FluidBalance,
  type ItemisedBalance,
} from './fluid-balance.ts';
import type { Gains } from './gains.ts';
import { initialState } from './initial-state.ts';
import { sourceTimes, type Blend } from './integrators.ts';
import { FreeBody } from './free-body.ts';
import { Reservoirs, type LumpedState } from './reservoir.ts';
import { plateUnknown, Superposition } from './superposition.ts';
import type { StepEquations } from './step-equations.ts';
import { splitOffMean } from '../fem/separate-mean.ts';
import { BoundaryMeter } from './boundary-meter.ts';
import type { Field } from '../fem/space.ts';
import { addInherited, type Inheritance, type StepperState } from './carried.ts';

export type { FluidBalance };

/** Turns a discretisation into one linear system per time step. */
export class TimeStepper {
  readonly system: System;
  /** The solution at the last accepted time, with its boundary values. */
  readonly state: Float64Array;
  /** For plates and reservoirs. Its responses must be solved for before the first step. */
  readonly superposition?: Superposition;
  readonly reservoirs: Reservoirs;
  private readonly freeBody?: FreeBody;
  /** Set for an integrator that looks back. It outlives a change of step. */
  gains?: Gains;
  /** It is replaced and never changed, so that saved states can share it. */
  inherited: Inheritance;
  private readonly assembly: Reassembly;
  private readonly history: BlockMatrix;
  /** The history of the state: the fluid that each mass balance holds. */
  readonly content: Float64Array;
  private readonly steadyLoad: Float64Array;
  /** Prescribed values at the fixed unknowns and zero elsewhere; absent if all are zero. */
  private lifting?: Float64Array;
  private readonly prescribe: ReturnType<typeof boundaryValues>;
  private readonly meter: FluidMeter;
  private readonly boundaries: BoundaryMeter;
  private restoreMean?: (state: Float64Array) => void;
  private work?: Float64Array;
  /** The volumes that the loads bring in one step. */
  private readonly steadySupply: { injected: number; drained: number };
  /** What of the step's balance is known before it is solved. */
  private known = { injected: 0, drained: 0 };

  /** It starts from `previous`, another stepper's state, or else from the initial data. */
  constructor(
    mesh: Mesh,
    private readonly discretisation: StepEquations,
    private readonly arena: Arena,
    previous?: StepperState,
    cache = new RunCache(arena),
  ) {
    const { history, constraints, plates, freeBody, balances, outflow } = discretisation;
    const assembly = (this.assembly = cache.get('assembly', (own) => new Reassembly(own)));
    const system = (this.system = assembly.system(mesh, discretisation, arena));
    const { space } = system;
    this.meter = new FluidMeter(
      cache.get('test of balances', (own) => testOfBalances(system, balances, own)),
      assembly.matrix('outflow', space, outflow, arena),
      arena,
    );
    const sumOfBalances = (rows: Float64Array) => -this.meter.volumeIn(rows);
    const reservoirs = (this.reservoirs = new Reservoirs(
      system,
      discretisation,
      sumOfBalances,
      arena,
    ));
    this.lumpedState = previous?.lumpedState ?? {};
    this.boundaries = new BoundaryMeter(system, reservoirs.equations, cache);

    this.state = previous
      ? arena.copyOfF64(previous.state)
      : initialState(system, discretisation, arena);
    this.history = assembly.matrix('history', space, history, arena);
    this.content = arena.f64(space.size);
    if (previous) this.content.set(previous.content);
    else this.history.multiply(this.state, this.content);

    this.inherited = previous?.inherited ?? {};

    this.steadyLoad = arena.f64(space.size);
    const steady = reservoirs.equations.loads.filter(({ f }) => f.steady);
    this.steadySupply = this.addLoads(steady, 0, [0], this.steadyLoad);

    this.prescribe = boundaryValues(space, constraints, ({ f }) => reservoirs.dataFor(f));
    if (constraints.some(({ f }) => !isZero(reservoirs.dataFor(f))))
      this.lifting = arena.f64(space.size);
    const unknowns = [
      ...plates.map((plate) => plateUnknown(system, plate, arena)),
      ...reservoirs.unknowns,
    ];
    if (unknowns.length > 0) this.superposition = new Superposition(system, unknowns, arena);
    this.freeBody = freeBody && new FreeBody(system, freeBody, arena);
    for (const { load } of unknowns)
      this.freeBody?.check(load, 'The pressures on a Windkessel’s wall');
  }

  /** The reservoirs' part of the state. */
  get lumpedState(): LumpedState {
    return this.reservoirs.state;
  }

  set lumpedState(state: LumpedState) {
    this.reservoirs.state = state;
  }

  save(): StepperState {
    const { state, content, inherited, lumpedState } = this;
    return { state: state.slice(), content: content.slice(), inherited, lumpedState };
  }

  restore({ state, content, inherited, lumpedState = {} }: StepperState): void {
    this.state.set(state);
    this.content.set(content);
    this.lumpedState = lumpedState;
    this.inherited = inherited;
  }

  /** Begins a stage from the values that have been written into `state`. */
  takeOver(inherited: Inheritance): void {
    this.history.multiply(this.state, this.content);
    this.inherited = inherited;
  }

  /** In the equations without a history, the loads of this time less A·state. */
  imbalance(time: number): Float64Array {
    const loads = this.arena.copyOfF64(this.steadyLoad);
    this.addVaryingLoads(time, [time], loads);
    const lacking = this.image().map((force, dof) => loads[dof] - force);
    this.arena.free(loads);
    return lacking;
  }

  private addVaryingLoads(time: number, samples: number[], b: Float64Array) {
    addInherited(this.inherited, time, b);
    const varying = this.reservoirs.equations.loads.filter(({ f }) => !f.steady);
    return this.addLoads(varying, time, samples, b);
  }

  /** Returns the volumes that they add to the mass balances. */
  private addLoads(loads: Load[], time: number, samples: number[], b: Float64Array) {
    const { space } = this.system;
    const add = (load: Load, at: number) =>
      load.f.steady ? this.assembly.addSteadyLoad(space, load, b) : addLoad(space, load, at, b);
    const supply = { injected: 0, drained: 0 };
    for (const load of loads.filter(({ f }) => !isZero(f))) {
      if (!this.discretisation.balances.includes(load.field)) {
        add(load, time);
        continue;
      }
      const before = this.meter.volumeIn(b);
      const share = samples.length === 1 ? load : { ...load, factor: load.factor / samples.length };
      for (const at of samples) add(share, at);
      const volume = this.meter.volumeIn(b) - before;
      if (load.facets) supply.drained -= volume;
      else if (!load.operator) supply.injected += volume;
    }
    return supply;
  }

  /** The fluid that all mass balances have gained or lost since zero strain and pressure. */
  volumeHeld(): number {
    const { content } = this;
    let sum = 0;
    for (let i = 0; i < content.length; i++) sum += Math.abs(content[i]);
    return sum;
  }

  /** The fluid in all mass balances, with each term that makes it up counted as positive. */
  grossContent(): number {
    const terms = (this.work ??= this.arena.f64(this.state.length));
    this.history.magnitudes(this.state, terms);
    return terms.reduce((sum, term) => sum + term, 0);
  }

  /** A·state, including the rows of fixed unknowns. */
  private image(): Float64Array {
    const image = (this.work ??= this.arena.f64(this.state.length));
    clear(image);
    for (const part of this.system.matrix.parts) part.addProduct(this.state, image);
    return image;
  }

  /** In the mass balances, A·state − content is the old flow. The loads stand beside both flows. */
  private addOldFlow(weight: number, b: Float64Array): void {
    const image = this.image();
    for (const field of this.discretisation.balances) {
      const { start, end } = this.system.space.range(field);
      for (let i = start; i < end; i++) b[i] += weight * (b[i] + this.content[i] - image[i]);
    }
  }

  /** Writes the right-hand side of the step that ends at `time`: backward Euler's, unless blended. */
  rightHandSide(time: number, b: Float64Array, blend: Blend = {}): void {
    const { meter, steadySupply } = this;
    const { oldFlow = 0 } = blend;
    copy(this.steadyLoad, b);
    const times = sourceTimes({ ...blend, time });
    const supply = this.addVaryingLoads(time, times, b);
    const injected = (1 + oldFlow) * (steadySupply.injected + supply.injected);
    let drained = (1 + oldFlow) * (steadySupply.drained + supply.drained);
    if (oldFlow > 0) {
      this.addOldFlow(oldFlow, b);
      drained += oldFlow * meter.outflowOf(this.state);
    }
    combine([1], [this.content], 1, b);
    this.gains?.addLead(blend, this.content, b);
    this.freeBody?.balance(b, time);
    this.superposition?.observe(b, { ...blend, time }, this.state);
    this.known = { injected, drained: drained + meter.volumeAtDrains(b) };
    this.boundaries.observe(b, this.state, time, times, oldFlow);
    this.system.matrix.clearFixed(b);
    const { datum } = this.inherited;
    if (datum) clear((this.lifting ??= this.arena.f64(b.length)));
    if (this.lifting) {
      this.prescribe(time, this.lifting);
      if (datum) for (const dof of this.system.matrix.fixed) this.lifting[dof] += datum[dof];
      this.system.matrix.addProduct(this.lifting, b, -1);
    }
    const { mean } = this.discretisation;
    this.restoreMean = mean && splitOffMean(this.system.space, mean, b);
  }

  /** The state in the unknowns of the last right-hand side. Fixed ones hold old − new values. */
  previousSolution(x: Float64Array): void {
    copy(this.state, x);
    if (this.lifting) combine([-1], [this.lifting], 1, x);
    this.freeBody?.pin(x);
  }

  /**
   * Takes the solution for the last right-hand side as the new state, and returns the balance of that
   * solve. It `continues` a step that has had one before.
   */
  accept(x: Float64Array, time: number, continues = false): ItemisedBalance {
    const { state, content, meter, known } = this;
    const before = meter.volumeIn(content);
    copy(x, state);
    if (this.lifting) combine([1], [this.lifting], 1, state);
    this.restoreMean?.(state);
    this.superposition?.balance(state, continues);
    this.freeBody?.centre(state);
    this.history.multiply(state, content);
    const image = meter.drains.length > 0 ? this.image() : undefined;
    const kept = image ? meter.volumeAtDrains(image) : 0;
    const balance = {
      injected: known.injected,
      stored: meter.volumeIn(content) - before,
      drained: known.drained + this.reservoirs.risenOutflow + meter.outflowOf(state) - kept,
      flows: this.boundaries.flows(state, image),
    };
    this.gains?.record(content, balance, continues);
    return balance;
  }

  /** The forces of the supports of u in the last solve, by boundary and direction. */
  reactions(u: Field): number[][] {
    const image = this.image();
    this.superposition?.addRisenLoads(-1, image);
    return this.boundaries.reactions(u, this.state, image);
  }
}
