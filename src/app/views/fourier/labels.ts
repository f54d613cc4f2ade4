import type { Frequency } from '../../../analysis/fourier/stencil.ts';
import type { Weights } from '../../../run/events.ts';
import { formatNumber } from '../../../io/figures/format.ts';

export function formatFrequency(theta: Frequency): string {
  return `(${theta.map((angle) => `${formatNumber(angle / Math.PI, 2)}π`).join(', ')})`;
}

export function formatWeights({ omega, omegaJacobi }: Weights): string {
  return omegaJacobi === undefined ? `${omega}` : `${omega}, ${omegaJacobi}`;
}
