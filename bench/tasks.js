// What the benchmark asks of Poroscope, by name, so that Node and a browser's worker can share it.
import { firstHeatMap } from '../src/analysis/fourier/stream.ts';
import * as cases from './cases.js';
import { measure, median } from './measure.js';
import { warningsShare } from './warnings.js';

export const caseOf = (size, solver) =>
  size === 'unstructured' ? cases.unstructured(solver) : cases.curl(size, solver);

export const tasks = {
  solve: ({ size, solver, ...options }) => measure({ ...caseOf(size, solver), ...options }),
  warnings: ({ size }) => warningsShare(caseOf(size)),

  /** Seconds from a change of ν to the first Fourier heat map. */
  async heatMap() {
    const seconds = [];
    for (let n = 0; n < 11; n++) {
      const start = performance.now();
      const material = { nu: 0.3 + 0.015 * n };
      await firstHeatMap({ preset: 'curl', material, solver: { smoother: 'vanka-additive' } });
      seconds.push((performance.now() - start) / 1000);
    }
    return { first: seconds[0], median: median(seconds) };
  },
};
