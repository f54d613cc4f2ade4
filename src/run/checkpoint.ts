// A run that is saved after a step, and what makes sure that it goes on as the same run.
import type { Mesh } from '../mesh/mesh.ts';
import { refuse } from '../refusals/errors.ts';
import { stagesOf } from '../scenario/stages.ts';
import { READ_TABLES } from '../scenario/values/tables.ts';
import { kindOf, timeSteps, type TimeControl } from '../time/time-steps.ts';
import type { Prepared } from './posed.ts';
import type { Checkpoint } from './saved-run.ts';

export const CHECKPOINT_VERSION = 1;

/** Two multiplicative hashes of the bytes. It notices a change, and is no proof against forgery. */
function digestOf(...given: (ArrayBufferView | string | (ArrayBufferView | string)[])[]): string {
  let [a, b] = [0x811c9dc5, 0x2545f491];
  for (const part of given.flat()) {
    const view = typeof part === 'string' ? new TextEncoder().encode(part) : part;
    const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    for (let i = 0; i < bytes.length; i++) {
      a = Math.imul(a ^ bytes[i], 0x01000193);
      b = Math.imul(b ^ bytes[i], 0x5bd1e995) ^ (b >>> 15);
    }
    a ^= bytes.length;
  }
  return [a, b].map((hash) => (hash >>> 0).toString(16).padStart(8, '0')).join('');
}

const meshDigest = (mesh: Mesh) =>
  digestOf(
    mesh.coordinates,
    mesh.cells,
    [mesh.boundaries, mesh.regions, mesh.lines, mesh.points, mesh.cellFields].flatMap((groups) =>
      [...groups].flat(),
    ),
  );

/** As much of a stage's `time` as has decided its steps until now. The rest may still change. */
function timeSoFar(control: TimeControl, start: number, now: number) {
  const isPast = (time: number) => time <= now;
  if (kindOf(control) !== 'adaptive')
    return timeSteps(control, start).flatMap(({ time }) => (isPast(time) ? time : []));
  const { end = 0, outputs, tolerance, step, maxStep } = control;
  const passed = outputs?.filter((time) => start + time < now);
  return [tolerance, step, maxStep, passed, start + end >= now];
}

/** They do not change the answer, or are told apart by their contents. */
const UNJUDGED = ['$schema', 'preset', 'solver', 'solvedExternally', 'spectrum', 'time', 'stages'];

/** Returns the function that gives a checkpoint its `identity`. */
export function identityOf(prepared: Prepared) {
  const { scenario: given, meshes } = prepared.staging ?? prepared;
  const scenario = {
    ...given,
    method: { ...prepared.scenario.method, integrator: given.method.integrator },
  };
  const ofText = (value: unknown) => digestOf(JSON.stringify(value ?? null));
  const read = [...(scenario[READ_TABLES] ?? [])];
  const tables = Object.entries(scenario.tables ?? {}).map(([name, table]) => {
    const file = read.find(([key]) => key === name)?.[1];
    return [`tables.${name}`, file ? digestOf(file.points, file.values) : ofText(table)];
  });
  const fields = Object.entries(scenario).filter(
    ([key, value]) => value !== undefined && ![...UNJUDGED, 'tables'].includes(key),
  );
  const common = {
    ...Object.fromEntries([...fields.map(([key, value]) => [key, ofText(value)]), ...tables]),
    mesh: meshDigest(meshes.at(-1)!),
  };
  const stages = stagesOf(scenario);
  return (stage: number, now: number): Checkpoint['identity'] => {
    const begun = stages
      .slice(0, stage + 1)
      .flatMap(({ start, end, ramp, scenario: { time } }, n) => {
        const own = scenario.stages?.[n];
        const steps = ofText([timeSoFar(time, start, now), n < stage && end]);
        const changes = ofText({ ...own, name: undefined, time: undefined, ramp });
        return own
          ? [
              [`stages.${n}.time`, steps],
              [`stages.${n}`, changes],
            ]
          : [['time', steps]];
      });
    return { ...common, ...Object.fromEntries(begun) };
  };
}

/** Refuses a checkpoint that is not of this run. */
export function checkFit(checkpoint: Checkpoint, identityAt: ReturnType<typeof identityOf>): void {
  const details = { code: 'other-run' };
  if (checkpoint?.version !== CHECKPOINT_VERSION)
    refuse('', 'This checkpoint is not one that this release wrote. Start the run anew.', details);
  const { identity, progress } = checkpoint;
  const time = progress.times.at(-1)!;
  const own = identityAt(progress.stage, time);
  const paths = Object.keys({ ...own, ...identity }).filter((key) => own[key] !== identity[key]);
  if (paths.length === 0) return;
  refuse(
    paths.find((path) => path !== 'method') ?? 'method',
    `This has changed since the run was saved at t = ${time}. Only the solver and what comes ` +
      'later may change. Undo the change, or start the run anew.',
    details,
  );
}
