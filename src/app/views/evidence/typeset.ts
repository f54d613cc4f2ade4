import type { Label } from '../../../studies/reproduction/table.ts';
import { formatLabel } from '../../../studies/reproduction/wording.ts';
import { powerOfTen } from '../../../io/figures/format.ts';

/** Sets each "1e-6" in a text as 10⁻⁶, and each "3.1e-2" as 3.1×10⁻². */
export const typeset = (text: string) =>
  text
    .replace(
      /\b(\d+(?:\.\d+)?)e([-+]?\d+)\b/gi,
      (_, mantissa: string, exponent: string) =>
        `${mantissa === '1' ? '' : `${mantissa}×`}${powerOfTen(Number(exponent))}`,
    )
    .replace(/(^|\s)-(?=\d)/g, '$1−');

export const typesetLabel = (label: Label) => typeset(formatLabel(label));
