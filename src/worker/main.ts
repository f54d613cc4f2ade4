import { expose, transfer } from 'comlink';
import { refuse, ScenarioError, type ScenarioIssue } from '../refusals/errors.ts';
import { createBatcher, INSTANT_MS, takeBuffers } from './batches.ts';
import { jobs, type JobName } from './jobs.ts';
import type { JobContext } from './jobContext.ts';
import { loadLanguageFor } from '../scenario/typed-scheme.ts';

export type Outcome =
  | { status: 'finished' | 'cancelled' }
  | { status: 'refused'; issues: ScenarioIssue[] }
  | { status: 'crashed'; message: string };

type Deliver = (events: unknown[]) => unknown;
type FetchFile = (path: string) => Promise<Uint8Array | undefined>;
type AnyJob = (input: unknown, context: JobContext) => AsyncIterable<unknown>;

let page: { deliver: Deliver; fetchFile: FetchFile };
let running: AbortController | undefined;
const files = new Map<string, Uint8Array>();

async function readFile(path: string): Promise<Uint8Array> {
  const bytes = files.get(path) ?? (await page.fetchFile(path));
  const name = path.split('/').at(-1);
  if (!bytes)
    refuse(
      'mesh.path',
      `This problem needs the ${/\.(csv|tsv|txt)$/i.test(path) ? 'table' : 'mesh'} “${name}”. Drop it on the page.`,
    );
  files.set(path, bytes);
  return bytes;
}

// Comlink keeps only the message of an error, so failures travel as values.
function outcomeOf(error: unknown): Outcome {
  if (error instanceof ScenarioError) return { status: 'refused', issues: error.issues };
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === 'MeshError' || name === 'OutOfMemoryError') {
    return {
      status: 'refused',
      issues: [{ path: 'mesh', message, code: name === 'MeshError' ? 'mesh' : 'memory' }],
    };
  }
  return { status: 'crashed', message };
}

const api = {
  connect(deliver: Deliver, fetchFile: FetchFile): void {
    page = { deliver, fetchFile };
  },

  ping(): void {},

  async load(name: JobName): Promise<void> {
    await jobs[name]();
  },

  async start(name: JobName, input: unknown): Promise<Outcome> {
    const { signal } = (running = new AbortController());
    const batcher = createBatcher(
      (events) => page.deliver(transfer(events, [...takeBuffers(events)])),
      name === 'solve' ? INSTANT_MS : undefined,
    );
    try {
      await loadLanguageFor(input);
      const job = (await jobs[name]()).default as AnyJob;
      for await (const event of job(input, { signal, readFile })) {
        signal.throwIfAborted();
        batcher.push(event);
      }
      return { status: 'finished' };
    } catch (error) {
      return signal.aborted ? { status: 'cancelled' } : outcomeOf(error);
    } finally {
      // Events use a port of their own, which the outcome must not overtake.
      await batcher.flush();
    }
  },

  cancel(): void {
    running?.abort();
  },
};

export type WorkerApi = typeof api;
expose(api);
