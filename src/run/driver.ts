// The one driver: it takes any posed problem through its stages and steps, and reports on each.
import type { Arena } from '../kernels/heap.ts';
import { refuse } from '../refusals/errors.ts';
import type { Outcome } from '../solvers/solver.ts';
import { addBalance } from '../time/fluid-balance.ts';
import type { PlannedStep } from '../time/step-control.ts';
import { Stopwatch } from '../time/stopwatch.ts';
import { CHECKPOINT_VERSION } from './checkpoint.ts';
import type { Checkpoint } from './saved-run.ts';
import type { Course, Reporter } from './course.ts';
import type { RunEvent, RunResult, StepEvent } from './events.ts';
import { meshView } from '../physics/mesh-view.ts';
import type { Posed } from './posed.ts';
import { noProgress, noteSolve, type Progress } from './progress.ts';
import { roundingNotice, type Failure } from './solving/failure.ts';
import { TimeLoop } from './time-loop.ts';

const MOST_CHOSEN_STEPS = 10_000_000;

class Driver<P extends Posed> {
  loop!: TimeLoop<P>;
  /** Those that this process took. */
  readonly taken: PlannedStep[] = [];
  private reporter!: Reporter<P>;
  private readonly progress: Progress;
  private readonly stopwatch = new Stopwatch();
  private readonly told = new Set<string>();
  private unknowns = 0;
  private failure?: Failure;
  private solution?: StepEvent['solution'];
  private savedAt = performance.now();

  constructor(private readonly course: Course<P>) {
    this.progress = course.resume ? structuredClone(course.resume.progress) : noProgress();
    Object.assign(this.stopwatch.seconds, course.resume?.seconds);
  }

  private get stage() {
    return this.course.stages[this.progress.stage];
  }

  private note(outcome: Outcome, when: string): void {
    if (noteSolve(this.progress, outcome)) return;
    const { stepSystem } = this.loop;
    this.failure = stepSystem.solver.explain(outcome, when, this.reporter.remedies(stepSystem));
  }

  /** Builds the stage's first system, and gives it its state. */
  private *open(arena: Arena, isFirst: boolean): Generator<RunEvent> {
    const { course, progress, stopwatch } = this;
    const { posed, name, start, control } = this.stage;
    const { stage } = progress;
    const { handover } = course;
    const saved = isFirst && course.resume ? structuredClone(course.resume.state) : undefined;
    const reporter = (this.reporter = this.stage.reporter());
    if (saved) control.memory = saved.control;
    const takesOver = stage > 0 || saved !== undefined;
    const loop = (this.loop = new TimeLoop(posed, control, arena, { stopwatch, takesOver }));
    const system = loop.stepSystem;
    if (!saved && stage > 0) stopwatch.time('assemble', () => handover!.enter(stage, system));
    const details = reporter.begin(system);
    if (saved) {
      system.restore(saved.system);
      reporter.memory = saved.reporter;
      if (handover) handover.memory = saved.handover;
    }

    const { unknowns } = system.solver;
    this.unknowns = unknowns;
    if (isFirst) {
      const continues = saved && { continues: progress.times.length };
      const sizes = { unknowns, steps: course.steps ?? 0 };
      yield { type: 'start', mesh: meshView(course.mesh), ...sizes, ...details, ...continues };
    }
    for (const message of posed.notices.filter((each) => !this.told.has(each))) {
      this.told.add(message);
      yield { type: 'notice', message };
    }
    if (name !== undefined) {
      const mesh = meshView(posed.meshes.at(-1)!);
      yield { type: 'stage', stage, name, time: start, mesh, unknowns };
    }
    if (saved) return;

    const starting = yield* loop.start();
    for (const outcome of starting) this.note(outcome, 'the starting state');
    if (this.failure) return;
    handover?.begin(stage, system);
    reporter.afterStart?.(system, starting);
    control.begin?.(loop.sample(start));
    const seen = stage === 0 && reporter.observeStart?.(system);
    if (!seen) return;
    progress.start = { probes: seen.probes, ...(seen.cuts && { cuts: seen.cuts }) };
    yield { type: 'initial', time: 0, ...seen };
  }

  private *takeStep(): Generator<RunEvent> {
    const { course, progress, loop, reporter } = this;
    const step = progress.times.length + 1;
    if (step > MOST_CHOSEN_STEPS && !course.steps)
      refuse('time.tolerance', 'The run has taken ten million steps. Give a larger tolerance.');
    reporter.beforeStep?.(loop.stepSystem);
    const { outcome, balance, planned, rejected } = yield* loop.advance(step);
    const { iterations, residual, status } = outcome;
    const { time, length, isOutput, isRequested, endsStage } = planned;
    this.note(outcome, time === 0 ? 'the solve' : `step ${step}`);
    if (status === 'rounding' && !progress.hasRounded) yield roundingNotice(outcome);
    progress.hasRounded ||= status === 'rounding';
    progress.iterations.push(iterations);
    progress.residuals.push(residual);
    if (!balance) return;

    this.taken.push(planned);
    progress.times.push(time);
    progress.rejected += rejected;
    if (length !== progress.length) progress.lengths++;
    progress.length = length;
    progress.balance = addBalance(progress.balance, balance);
    const { stage, sums } = progress;
    const isLast = endsStage && stage === course.stages.length - 1;
    const { fields, solution, ...seen } = reporter.observe(loop.stepSystem, {
      ...{ step, steps: course.steps, time, isOutput, isRequested, endsStage, isLast },
      ...{ outcome, balance: progress.balance, sums },
    });
    const inStage = this.stage.name !== undefined && { stage };
    progress.last = { type: 'step', step, time, iterations, residual, ...inStage, ...seen };
    if (isRequested || endsStage)
      progress.outputs.push({ step, time, ...inStage, probes: seen.probes });
    this.solution = solution;
    yield { ...progress.last, ...(fields && { fields }), ...(solution && { solution }) };
    const waited = (performance.now() - this.savedAt) / 1000;
    if (course.checkpoints && (isLast || waited >= course.checkpoints.seconds)) {
      yield { type: 'checkpoint', checkpoint: this.checkpoint(time), isLast };
      this.savedAt = performance.now();
    }
  }

  private checkpoint(time: number): Checkpoint {
    const { course, progress, stage } = this;
    return structuredClone({
      version: CHECKPOINT_VERSION,
      identity: course.checkpoints!.identityAt(progress.stage, time),
      progress,
      seconds: this.stopwatch.seconds,
      state: {
        system: this.loop.stepSystem.save(),
        control: stage.control.memory,
        reporter: this.reporter.memory,
        handover: course.handover?.memory,
      },
    });
  }

  private result(): RunResult {
    const { course, progress, failure, reporter, solution } = this;
    const { iterations, residuals, innerIterations, start, times, outputs } = progress;
    const { rejected, lengths } = progress;
    const last = failure ? undefined : progress.last;
    const { solver } = this.loop.stepSystem;
    return {
      converged: !failure,
      ...failure,
      scheme: reporter.name,
      solver: solver.id,
      unknowns: this.unknowns,
      time: times.at(-1) ?? 0,
      iterations,
      ...(Object.keys(innerIterations).length > 0 && { innerIterations }),
      ...(solver.damping && { damping: solver.damping }),
      residuals,
      seconds: this.stopwatch.seconds,
      probes: last?.probes ?? [],
      notices: [],
      warnings: [],
      ...(start && { start }),
      ...(course.listsTimes && { times, outputs }),
      ...(course.steps === undefined && { timeControl: { rejected, lengths } }),
      ...(last?.cuts && { cuts: last.cuts }),
      ...(last && solution && { solution }),
      ...reporter.conclude(last),
    };
  }

  *run(arena: Arena): Generator<RunEvent, boolean> {
    const { course, progress } = this;
    for (let isFirst = true; ; isFirst = false, progress.stage++) {
      const own = arena.child();
      yield* this.open(own, isFirst);
      while (!this.failure && this.stage.control.next()) yield* this.takeStep();
      if (this.failure || progress.stage === course.stages.length - 1) break;
      this.reporter.end?.(this.loop.stepSystem);
      course.handover!.leave(progress.stage, this.loop.stepSystem);
      own.dispose();
    }
    yield { type: 'done', result: this.result() };
    return !this.failure;
  }
}

/** Everything large is allocated in `arena`. Returns the final loop and the steps, if all converged. */
export function* drive<P extends Posed>(course: Course<P>, arena: Arena) {
  const driver = new Driver(course);
  const converged = yield* driver.run(arena);
  return converged ? { loop: driver.loop, steps: driver.taken } : undefined;
}
