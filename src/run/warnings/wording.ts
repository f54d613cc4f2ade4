import { schemes } from '../../scenario/registry.ts';

// Numbers as they stand in a sentence.
export const rounded = (value: number, digits = 2) => {
  const near = Number(value.toPrecision(digits));
  const isPlain = near === 0 || (Math.abs(near) >= 1e-3 && Math.abs(near) < 1e6);
  return isPlain ? `${near}` : near.toExponential().replace('e+', 'e');
};

export const percent = (share: number) => `${rounded(100 * share)} %`;

export const pointText = (point: number[]) => `(${point.map((x) => rounded(x, 3)).join(', ')})`;

/** A built-in scheme as the page's menu and a scenario name it. */
export const titled = (name: string) => `${schemes[name].title} ("${name}")`;
