const FRAME_MS = 16;

/**
 * A solve that ends within this time seems instant. Drawing its progress would only take the
 * processor from it, and cancelling it would keep a moving slider from ever showing a result.
 */
export const INSTANT_MS = 120;

/** Collects events and hands them on at most once a frame, except for a final `flush`. */
export function createBatcher<Event>(send: (events: Event[]) => unknown, firstWait = FRAME_MS) {
  let waiting: Event[] = [];
  let dueAt = performance.now() + firstWait;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let delivery: unknown;

  function flush(): unknown {
    clearTimeout(timer);
    timer = undefined;
    if (waiting.length > 0) {
      delivery = send(waiting);
      waiting = [];
      dueAt = performance.now() + FRAME_MS;
    }
    return delivery;
  }

  function push(event: Event): void {
    waiting.push(event);
    // A busy job can starve the timer, so the clock is read here too.
    const due = dueAt - performance.now();
    if (due <= 0) flush();
    else timer ??= setTimeout(flush, due);
  }

  return { push, flush };
}

/** The buffers inside plain data that can be transferred. Views of larger buffers become copies. */
export function takeBuffers(data: object, buffers = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  for (const [key, value] of Object.entries(data) as [string, unknown][]) {
    if (typeof value !== 'object' || value === null) continue;
    if (!ArrayBuffer.isView(value)) {
      takeBuffers(value, buffers);
    } else if (
      value.buffer instanceof ArrayBuffer &&
      value.byteLength === value.buffer.byteLength
    ) {
      buffers.add(value.buffer);
    } else {
      const copy = (value as Uint8Array).slice();
      Reflect.set(data, key, copy);
      buffers.add(copy.buffer);
    }
  }
  return buffers;
}
