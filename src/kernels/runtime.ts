import { base64 } from './binary.generated.ts';
import { Arena, sharedMemory } from './heap.ts';

/** Size of each thread's private working memory (`scratch` in assembly/team.ts). */
export const SCRATCH_BYTES = 1 << 22;

export interface Runtime {
  module: WebAssembly.Module;
  exports: WebAssembly.Exports;
  /** The words through which threads share work; see assembly/team.ts. */
  control: Int32Array;
}

let instance: Runtime | undefined;

/** Instantiates the kernels on first use. */
export function runtime(): Runtime {
  if (instance) return instance;
  const module = new WebAssembly.Module(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)));
  const { exports } = new WebAssembly.Instance(module, { env: { memory: sharedMemory() } });
  const permanent = new Arena();
  const control = permanent.i32(128);
  const attach = exports.attach as (control: number, scratch: number) => void;
  attach(control.byteOffset, permanent.f64(SCRATCH_BYTES / 8).byteOffset);
  return (instance = { module, exports, control });
}

/** The exports of `assembly/`, typed by the caller. Pointers are the byteOffset of arena arrays. */
export function kernels<Signatures>(): Signatures {
  return runtime().exports as Signatures;
}
