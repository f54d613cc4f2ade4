export interface JobContext {
  /** Jobs must let the event loop turn now and then, and stop once this is aborted. */
  signal: AbortSignal;
  /** A dropped file. The same path always gives the same array. */
  readFile(path: string): Promise<Uint8Array>;
}
