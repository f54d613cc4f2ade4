import { fourierMode, type ModeView } from '../scenario/fourier/mode.ts';
import { withSettledScheme } from '../scenario/fourier/settle.ts';

export default async function* mode([input, damping, theta]: Parameters<
  typeof fourierMode
>): AsyncGenerator<ModeView> {
  yield fourierMode(await withSettledScheme(input), damping, theta);
}
