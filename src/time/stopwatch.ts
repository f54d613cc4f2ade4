import type { RunResult } from '../run/events.ts';

/** Adds up the time of each phase, leaving out whatever the consumer of the events does. */
export class Stopwatch {
  readonly seconds: RunResult['seconds'] = { assemble: 0, setup: 0, solve: 0 };

  time<T>(phase: keyof RunResult['seconds'], work: () => T): T {
    const start = performance.now();
    try {
      return work();
    } finally {
      this.seconds[phase] += (performance.now() - start) / 1000;
    }
  }
}
