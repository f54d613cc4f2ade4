import { useMemo } from 'react';
import type { Experiment, Setting } from '../../../studies/experiment.ts';
import { setOptions, useOptions } from '../../state/options.ts';

const VIEW = 'gallery';

/** The controls of an experiment, which its link carries. Values that they lack are ignored. */
export function useSetting({ slider, variants, start }: Experiment) {
  const options = useOptions((all) => all[VIEW]);
  const value = slider.values.find((one) => one === options?.value) ?? start.value;
  const variant =
    Object.keys(variants.options).find((one) => one === options?.variant) ?? start.variant;
  const setting = useMemo(() => ({ value, variant }), [value, variant]);
  return [setting, (next: Setting) => setOptions(VIEW, { ...options, ...next })] as const;
}
