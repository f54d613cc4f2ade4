import type { ReactNode } from 'react';
import { measures, type MeasureName } from '../../../studies/measures.ts';
import type { Reading } from '../../../studies/survey.ts';
import { choosePreset } from '../../panels/edits.ts';
import { showAlert } from '../../state/display.ts';

/** Whether runs have converged, and none of them could be compared with an exact solution. */
export function lacksExactSolution(readings: Reading<string>[]): boolean {
  const solved = readings.flatMap((reading) => ('values' in reading ? [reading.values] : []));
  const isError = (name: string) => measures[name as MeasureName]?.needsExactSolution;
  return solved.length > 0 && !solved.some((values) => Object.keys(values).some(isError));
}

/** The children give another reason why the exact solution does not serve. */
export function NoExactSolution({ children }: { children?: ReactNode }) {
  return (
    <>
      <p>
        {children ?? 'This problem has no known exact solution, so its error cannot be measured.'}
      </p>
      <button type="button" onClick={() => showAlert(choosePreset('curl'))}>
        {children ? 'Use the swirl, which keeps its volume' : 'Use the swirl, which has one'}
      </button>
    </>
  );
}
