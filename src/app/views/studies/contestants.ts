import { TYPED } from '../../../language/options.ts';
import { schemes } from '../../../scenario/registry.ts';

/** All that can take part in a comparison of schemes. */
export const contestants: Record<string, { title: string; description: string }> = {
  [TYPED]: { title: 'Your method', description: 'The method that you have typed.' },
  ...schemes,
};
