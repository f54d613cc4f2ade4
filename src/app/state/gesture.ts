// Which changes are undone together.

/** Changes by keys that follow each other this closely are one gesture. */
const PAUSE_MS = 800;

let press: object | undefined;
let last: { gesture?: string; press?: object; at: number } = { at: 0 };

/** A drag is one gesture from the press to the release, however long it rests. */
export const setPressed = (isPressed: boolean) => void (press = isPressed ? {} : undefined);

/** Notes a change by the named slider or brush, and tells whether it continues the last one. */
export function continuesGesture(gesture: string | undefined): boolean {
  const before = last;
  last = { gesture, press, at: performance.now() };
  if (gesture === undefined || gesture !== before.gesture || press !== before.press) return false;
  return press !== undefined || last.at - before.at < PAUSE_MS;
}
