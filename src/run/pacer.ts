const BUSY_MILLISECONDS = 8;

/** Lets waiting messages in. A timer would do too, but browsers delay those by 4 ms or more. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Returns a function for long computations to await often; it throws once the signal aborts. */
export function pacer(signal?: AbortSignal): () => Promise<void> {
  let busySince = performance.now();
  return async () => {
    if (performance.now() - busySince > BUSY_MILLISECONDS) {
      await nextTask();
      busySince = performance.now();
    }
    signal?.throwIfAborted();
  };
}
