import {
  formatCount,
  formatNumber,
  formatPercent,
  formatSeconds,
  MISSING,
} from '../../io/figures/format.ts';
import { useDisplay } from '../state/display.ts';
import { frameAt, type Curve, type Run } from '../state/run.ts';
import { useIsStale, useRuns } from '../state/runs.ts';
import { isSingleStep } from '../../time/time-steps.ts';

function describeIterations(curves: Curve[]): string {
  const counts = curves.map(({ solver, points }) => {
    const count = points[points.length - 1].iteration;
    return curves.length > 1 ? `${count} ${solver}` : count;
  });
  return counts.join(', then ') || MISSING;
}

function describeCost({ result }: Run): string {
  if (!result) return MISSING;
  const { assemble, setup, solve } = result.seconds;
  return formatSeconds(assemble + setup + solve);
}

/** A row for each block that multigrid solves, counted over the whole run. */
function innerWork({ result, scenario }: Run): Record<string, string> {
  const span = isSingleStep(scenario) ? '' : ', all steps';
  const counts = Object.entries(result?.innerIterations ?? {});
  return Object.fromEntries(
    counts.map(([block, cycles]) => [`Inner cycles on ${block}${span}`, formatCount(cycles)]),
  );
}

function ErrorRow(props: { id: string; label: string; error: number; size: number }) {
  const { id, label, error, size } = props;
  return (
    <tr>
      <th scope="row">{label}</th>
      <td data-testid={`${id}-error`}>{formatNumber(error, 4)}</td>
      <td data-testid={`${id}-relative-error`} className={error > 0.5 * size ? 'alarming' : ''}>
        {formatPercent(error / size)}
      </td>
    </tr>
  );
}

/** The numbers that go with the picture. In brief, only the errors. */
export function Figures({ isBrief }: { isBrief?: boolean }) {
  const run = useRuns((state) => state.shown);
  const time = useDisplay((state) => state.time);
  const isStale = useIsStale();
  if (!run) return <div className="figures" />;

  const frame = frameAt(run, time);
  const curves = frame?.curves ?? run.curves;
  const errors = frame?.errors;
  const rows = {
    Unknowns: run.unknowns === undefined ? MISSING : formatCount(run.unknowns),
    Iterations: describeIterations(curves),
    ...innerWork(run),
    Residual: formatNumber(frame?.residual ?? curves.at(-1)?.points.at(-1)?.residual, 2),
    'Computing time': describeCost(run),
  };
  return (
    <div className="figures" data-stale={isStale}>
      <dl hidden={isBrief}>
        {Object.entries(rows).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd data-testid={name.toLowerCase()}>{value}</dd>
          </div>
        ))}
      </dl>
      {errors && (
        <table>
          <thead>
            <tr>
              <th scope="col">True error</th>
              <th scope="col">absolute</th>
              <th scope="col">relative</th>
            </tr>
          </thead>
          <tbody>
            <ErrorRow
              id="displacement"
              label="Displacement, H¹"
              error={errors.displacementH1}
              size={errors.exactDisplacementH1}
            />
            <ErrorRow
              id="pressure"
              label="Pressure, L²"
              error={errors.pressureL2}
              size={errors.exactPressureL2}
            />
          </tbody>
        </table>
      )}
    </div>
  );
}
