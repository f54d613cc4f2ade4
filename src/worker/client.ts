import { proxy, wrap, type Remote } from 'comlink';
import type { JobEvent, JobInput, JobName } from './jobs.ts';
import type { Outcome, WorkerApi } from './main.ts';

export type { Outcome };

/** A factorisation cannot be interrupted. Past this, a new worker is quicker than waiting. */
const CANCEL_PATIENCE_MS = 600;
/** An idle worker that stays silent this long has died without an error event. */
const SILENCE_PATIENCE_MS = 3000;

interface Connection {
  worker: Worker;
  api: Remote<WorkerApi>;
  loaded: Set<JobName>;
}

/** Runs jobs one after another in a worker, which it starts on demand and replaces when needed. */
export class WorkerClient {
  private connection?: Connection;
  /** The last job that has yet to end. */
  private queue?: Promise<unknown>;
  private current?: { deliver(events: unknown[]): void; settle(outcome: Outcome): void };
  private readonly fetchFile: (path: string) => Promise<Uint8Array | undefined>;

  constructor(fetchFile: WorkerClient['fetchFile'] = async () => undefined) {
    this.fetchFile = fetchFile;
  }

  /** Calls `onEvents` about once a frame while the job runs. Never rejects. */
  stream<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    onEvents: (events: JobEvent<Name>[]) => void,
    signal: AbortSignal = new AbortController().signal,
  ): Promise<Outcome> {
    const deliver = (events: unknown[]) => {
      if (!signal.aborted) onEvents(events as JobEvent<Name>[]);
    };
    // An idle worker starts at once, and so works while the page renders the change.
    const start = () => this.execute(name, input, deliver, signal);
    const outcome: Promise<Outcome> = (this.queue?.then(start) ?? start()).finally(() => {
      if (this.queue === outcome) this.queue = undefined;
    });
    this.queue = outcome;
    return outcome;
  }

  /** Ends the worker and its job. The next job starts a new one. */
  terminate(outcome: Outcome = { status: 'cancelled' }): void {
    this.connection?.worker.terminate();
    this.connection = undefined;
    this.current?.settle(outcome);
  }

  private connect(): Connection {
    const worker = new Worker(new URL('./main.ts', import.meta.url), { type: 'module' });
    const isCurrent = () => this.connection?.worker === worker;
    worker.onerror = (event) => {
      event.preventDefault();
      const message = event.message || 'The worker could not be loaded.';
      if (isCurrent()) this.terminate({ status: 'crashed', message });
    };
    const api = wrap<WorkerApi>(worker);
    void api.connect(
      proxy((events: unknown[]) => void (isCurrent() && this.current?.deliver(events))),
      proxy((path: string) => this.fetchFile(path)),
    );
    return { worker, api, loaded: new Set() };
  }

  private async execute(
    name: JobName,
    input: unknown,
    deliver: (events: unknown[]) => void,
    signal: AbortSignal,
  ): Promise<Outcome> {
    if (signal.aborted) return { status: 'cancelled' };
    const finished = new AbortController();
    const giveUpAfter = (delay: number, outcome: Outcome) => {
      const timer = setTimeout(() => this.terminate(outcome), delay);
      finished.signal.addEventListener('abort', () => clearTimeout(timer));
      return timer;
    };

    const work = async (): Promise<Outcome> => {
      const { api, loaded } = (this.connection ??= this.connect());
      if (loaded.has(name)) {
        // Not awaited: the answer would queue behind the page's drawing, and the job with it.
        const silence = giveUpAfter(SILENCE_PATIENCE_MS, {
          status: 'crashed',
          message: 'It does not answer.',
        });
        void api.ping().then(() => clearTimeout(silence));
      } else {
        // This may take as long as the network does.
        await api.load(name);
        loaded.add(name);
        if (signal.aborted) return { status: 'cancelled' };
      }
      const cancel = () => {
        void api.cancel();
        giveUpAfter(CANCEL_PATIENCE_MS, { status: 'cancelled' });
      };
      signal.addEventListener('abort', cancel, { signal: finished.signal });
      return api.start(name, input);
    };

    const outcome = await new Promise<Outcome>((settle) => {
      this.current = { deliver, settle };
      work().then(settle, (error: Error) => settle({ status: 'crashed', message: error.message }));
    });
    finished.abort();
    this.current = undefined;
    // After a fault the kernels' memory cannot be trusted.
    if (outcome.status === 'crashed') this.terminate();
    return outcome;
  }
}
