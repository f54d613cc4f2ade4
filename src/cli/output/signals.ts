const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Until the returned function is called, Ctrl-C and `kill` wait for the event loop to turn, call
 * `tidy`, and then end the process as they would have.
 */
export function tidyOnSignal(tidy: () => void): () => void {
  function listener(signal: NodeJS.Signals): void {
    try {
      tidy();
    } finally {
      stop();
      process.kill(process.pid, signal);
    }
  }
  const stop = () => SIGNALS.forEach((signal) => process.off(signal, listener));
  for (const signal of SIGNALS) process.on(signal, listener);
  return stop;
}
