// Steps chosen for an accuracy. Each new length needs a new matrix, so a length divides the time to
// the next landing, and is kept until a much longer one will do.
import { bendingOf, sizesOf } from './curvature.ts';
import type { Integrator } from './integrators.ts';
import type { Landmarks } from './landmarks.ts';
import type { PlannedStep, Sample, StepControl } from './step-control.ts';

export interface AdaptiveSettings extends Landmarks {
  start: number;
  tolerance: number;
  integrator: Integrator;
  /** The first step after a jump, if it is not to be chosen. */
  firstStep?: number;
  maxStep?: number;
  /** Every step is an output. */
  outputsAll: boolean;
  /** A longer step is taken up once it is this many times the present one. */
  leastGrowth: number;
  /** The share of a field's values that the solver leaves uncertain. */
  noise: number;
  /** From the scales of the fields, the scale below which each counts as absent. */
  negligible(scales: number[]): number[];
}

interface Memory {
  time: number;
  /** Of the last step that stood, and how many have had it. */
  length: number;
  held: number;
  /** Steps that must have a length before it grows. Each cut doubles them, so a cycle settles on one. */
  patience: number;
  /** The longest step that the estimate allows. */
  allowed: number;
  /** Steps that have stood since the last jump, and attempts at the present one. */
  sinceJump: number;
  attempts: number;
  origin?: Sample;
  recent: Sample[];
  /** Absent until a trial step to the first landing has shown them. */
  scales?: number[];
}

/** The first step after a jump is at most this share of the time to the next landing. */
const FIRST_SHARE = 1e-2;
/** A jump has no derivatives, and the error of these steps after it dies away instead. */
const UNJUDGED_STEPS = 4;
/** A step is taken again if its κ is more than this many times what is allowed. */
const MOST_EXCESS = 2;
const MOST_PATIENCE = 32;
/** Of the stage's time so far. Only a jump that the data do not declare makes steps this short. */
const LEAST_SHARE = 1e-8;

/** The position of the first of these ascending times that comes after `time`. */
function firstAfter(count: number, timeAt: (n: number) => number, time: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (timeAt(middle) <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class AdaptiveSteps implements StepControl {
  readonly judges = true;
  readonly lengths: number;
  memory: Memory;
  /** The κ whose error is the tolerance. */
  private readonly limit: number;
  /** A front jumps at each point that it passes. Steps this short time those jumps to the tolerance. */
  private readonly shortEnough: number;

  constructor(private readonly settings: AdaptiveSettings) {
    const { start: time, tolerance, integrator, landings, hasFronts } = settings;
    this.shortEnough = hasFronts ? tolerance * (landings.at(-1)!.time - time) : 0;
    this.lengths = 8 + Math.min(landings.length, 30);
    this.limit = (tolerance / integrator.errorConstant) ** (2 / integrator.order);
    const counts = { held: 0, patience: 1, sinceJump: 0, attempts: 0 };
    this.memory = { time, length: 0, allowed: Infinity, recent: [], ...counts };
  }

  begin(sample: Sample): void {
    this.memory.origin = sample;
  }

  /** That of the next landing in their list. */
  private get position(): number {
    const { landings } = this.settings;
    return firstAfter(landings.length, (n) => landings[n].time, this.memory.time);
  }

  /** Whether the landing after the next follows it by this time. */
  private repeats(interval: number): boolean {
    const { landings } = this.settings;
    const n = this.position;
    return Math.abs(landings[n + 1]?.time - landings[n].time - interval) <= 1e-6 * interval;
  }

  /** The longest step that may be tried now. */
  private longest(remaining: number): number {
    const { bends, firstStep, maxStep = Infinity } = this.settings;
    const { time, allowed, sinceJump, scales } = this.memory;
    if (!scales) return remaining;
    // Passing two bends, a step could miss a whole pulse.
    const bend = bends[firstAfter(bends.length, (n) => bends[n], time) + 1] ?? Infinity;
    const own = sinceJump > 0 ? allowed : (firstStep ?? Math.min(allowed, FIRST_SHARE * remaining));
    return Math.max(Math.min(own, bend - time, maxStep), 1e-13 * time);
  }

  next(): PlannedStep | undefined {
    const { settings } = this;
    const landing = settings.landings.at(this.position);
    if (!landing) return undefined;
    const { time, length: present, held, patience, sinceJump, scales } = this.memory;
    const remaining = landing.time - time;
    const longest = this.longest(remaining);
    const [fewest, kept] = [Math.ceil(remaining / longest - 1e-9), Math.round(remaining / present)];
    const fits = Math.abs(kept * present - remaining) <= 1e-9 * remaining && kept >= fewest;
    const { leastGrowth } = settings;
    // Where landings are evenly spaced, the steps that are saved now are saved again before the next.
    const saved = (kept - fewest) * (this.repeats(remaining) ? leastGrowth : 1);
    const grows = held >= patience && longest >= leastGrowth * present && saved >= leastGrowth;
    const isKept = fits && !grows && scales !== undefined;
    const count = isKept ? kept : fewest;
    const lands = count === 1;
    return {
      length: isKept ? present : remaining / count,
      time: lands ? landing.time : time + remaining / count,
      following: Math.min(count - 1, 2 * Math.max(leastGrowth, patience, held)),
      restarts: sinceJump === 0,
      endsAtJump: lands && landing.isJump,
      isOutput: settings.outputsAll || (lands && landing.isOutput),
      isRequested: lands && landing.isOutput,
      endsStage: lands && landing === settings.landings.at(-1),
    };
  }

  /** The largest of the sizes, each over its field's scale. */
  private relative(sizes: number[], sample: Sample): number {
    const { noise, negligible } = this.settings;
    const uncertain = sizesOf([noise / this.limit], [sample]);
    const scales = this.memory.scales!.map((scale, n) => Math.max(scale, uncertain[n]));
    const least = negligible(scales);
    return Math.max(...sizes.map((size, n) => size && size / Math.max(scales[n], least[n])));
  }

  /** The factor by which the step could have been longer. */
  private leeway(samples: Sample[], length: number): number {
    const { recent, sinceJump } = this.memory;
    const [known, end] = [[...recent, ...samples].slice(-3), samples.at(-1)!];
    if (known.length === 3)
      return Math.sqrt(this.limit / this.relative(bendingOf(known, length), end));
    if (sinceJump > 0 || known.length < 2 || this.settings.firstStep) return 1;
    // What has drained since a jump grows as √τ, and is about 10 times the squared change.
    const drained = 10 * this.relative(sizesOf([1, -1], known), end) ** 2;
    return Math.min(1, (this.limit / drained) ** 2);
  }

  conclude(samples: Sample[]): boolean {
    const { memory, settings } = this;
    const { length, time, endsAtJump } = this.next()!;
    const isTrial = !memory.scales;
    for (const sample of samples) {
      const changes = sizesOf([1, -1], [sample, memory.origin!]);
      memory.scales = changes.map((change, n) => Math.max(change, memory.scales?.[n] ?? 0));
    }
    if (isTrial) return false;

    const isExcused =
      length <=
        Math.max(
          LEAST_SHARE * (memory.time - settings.start),
          memory.sinceJump && (1 + 1e-6) * this.shortEnough,
        ) || (memory.sinceJump === 0 ? memory.attempts >= 3 : memory.sinceJump < UNJUDGED_STEPS);
    const leeway = Math.max(this.leeway(samples, length), isExcused ? 1 : 0);
    const mayGrow = memory.sinceJump > 0 ? 2 * settings.leastGrowth : 1;
    const shortest = memory.sinceJump > 0 ? 0.1 : 0.01;
    const factor = leeway < 1 ? Math.max(shortest, 0.7 * leeway) : Math.max(1, 0.9 * leeway);
    memory.allowed = length * Math.min(factor, mayGrow);
    if (memory.sinceJump > 0 && !isExcused)
      memory.allowed = Math.max(memory.allowed, this.shortEnough);
    if (leeway ** -2 > MOST_EXCESS) {
      memory.attempts++;
      return false;
    }
    if (memory.sinceJump > 0 && length < 0.75 * memory.length && !this.hasLanded())
      memory.patience = Math.min(2 * memory.patience, MOST_PATIENCE);
    memory.held = length === memory.length ? memory.held + 1 : 1;
    memory.recent = [...memory.recent, ...samples].slice(-2);
    Object.assign(memory, { time, length, attempts: 0, sinceJump: memory.sinceJump + 1 });
    if (endsAtJump)
      Object.assign(memory, { sinceJump: 0, recent: [], patience: 1, allowed: Infinity });
    return true;
  }

  /** Whether the last step that stood ended on a landing. */
  private hasLanded(): boolean {
    return this.settings.landings[this.position - 1]?.time === this.memory.time;
  }
}
