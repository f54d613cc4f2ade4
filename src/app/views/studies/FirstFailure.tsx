import type { Reading } from '../../../studies/survey.ts';

export function FirstFailure({ readings }: { readings: Reading<string>[] }) {
  const failure = readings.find((reading) => reading.status !== 'converged');
  return failure && <p className="message">{failure.message ?? failure.reason}</p>;
}
