import { fourierMode, type ModeView } from '../analysis/fourier/mode.ts';
import { withSettledScheme } from '../analysis/fourier/settle.ts';

export default async function* mode([input, damping, theta]: Parameters<
  typeof fourierMode
>): AsyncGenerator<ModeView> {
  yield fourierMode(await withSettledScheme(input), damping, theta);
}
