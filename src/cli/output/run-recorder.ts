import { relative, sep } from 'node:path';
import type { RunEvent } from '../../run/events.ts';
import type { RunOptions } from '../../run/options.ts';
import { resolveAny } from '../../scenario/models/resolve.ts';
import { recordResults } from '../../run/outputs/recorder.ts';
import type { ScenarioFile } from '../scenario-file.ts';
import type { Terminal } from '../terminal.ts';
import type { Checkpoint } from '../../run/saved-run.ts';
import { CHECKPOINT_FILE, encodeRun, readSavedRun, type SavedRun } from './checkpoint-file.ts';
import { OutputFolder } from './folder.ts';
import { RUN_FILES } from './own-files.ts';
import { tidyOnSignal } from './signals.ts';
import { withTablePaths } from '../../scenario/values/load-tables.ts';

/**
 * Up to this size Ctrl-C waits until a step's files agree. Beyond it the wait could be long, while
 * the moment between the files of a step is too short a share of the run to matter.
 */
const MOST_UNKNOWNS_TO_WAIT = 50_000;
const MANY_BYTES = 100e6;

export interface Saving {
  /** Goes on from the folder's checkpoint. */
  continue?: boolean;
  /** Keeps the last checkpoint of a run that has ended. */
  save?: boolean;
}

export interface RunRecorder {
  /** What the run is to go on from. */
  resume?: Checkpoint;
  record(event: RunEvent): Promise<void>;
  /** A line to end an error's message with, or nothing before the first step. */
  describeKept(): string;
  close(): void;
}

/** Writes a run into a folder, from which its scenario finds its mesh and tables. */
export async function recordRun(
  path: string,
  { input, locate }: ScenarioFile,
  options: RunOptions,
  terminal: Terminal,
  saving: Saving = {},
): Promise<RunRecorder> {
  const fromFolder = (file: string) => relative(path, locate(file)).replaceAll(sep, '/');
  const scenario = withTablePaths(await resolveAny(input, options), fromFolder);
  if (scenario.mesh?.type === 'file') {
    scenario.mesh = { ...scenario.mesh, path: fromFolder(scenario.mesh.path) };
  }
  const folder = await OutputFolder.open(path, RUN_FILES, terminal);
  let saved: SavedRun | undefined;
  let write: ReturnType<typeof recordResults>;
  try {
    saved = saving.continue ? await readSavedRun(path) : undefined;
    write = recordResults(folder, scenario, input, saved?.recorder);
  } catch (error) {
    folder.close();
    throw error;
  }
  if (saving.continue && !saved)
    terminal.tell(`note: ${path} has no checkpoint, so the run starts from t = 0.`);
  let stopWaiting: (() => void) | undefined;
  let lastStep = 0;

  async function record(event: RunEvent): Promise<void> {
    if (event.type === 'start') {
      // Only now, so that a scenario that is refused leaves the earlier results as they are.
      const isFirst = !stopWaiting;
      stopWaiting ??= tidyOnSignal(() => folder.close());
      if (saved) await folder.takeOver(saved.contents.set(CHECKPOINT_FILE, undefined));
      if (isFirst) await folder.clear().then(() => folder.setAside('result.json'));
      if (event.unknowns > MOST_UNKNOWNS_TO_WAIT) stopWaiting();
    }
    await folder.allOrNothing(() => write(event));
    if (event.type === 'start') lastStep = event.continues ?? 0;
    if (event.type === 'checkpoint' && (saving.save || !event.isLast)) {
      const { checkpoint } = event;
      const own = { checkpoint, recorder: write.memory(), contents: folder.contents };
      await folder.write(CHECKPOINT_FILE, encodeRun(own));
    }
    if (event.type === 'done' && event.result.converged && !saving.save)
      folder.remove(CHECKPOINT_FILE);
    if (event.type === 'step') lastStep = event.step;
    if (event.type === 'done' && !scenario.output && folder.bytesWritten > MANY_BYTES) {
      terminal.tell(
        `note: The fields take ${Math.round(folder.bytesWritten / 1e6)} MB. ` +
          'For less, use --compress, --single, --fields, --every or --times.',
      );
    }
  }

  function close(): void {
    folder.close();
    stopWaiting?.();
  }
  const describeKept = () =>
    lastStep > 0 ? `\nThe results up to step ${lastStep} are kept in ${path}.` : '';
  return { resume: saved?.checkpoint, record, describeKept, close };
}
