import type { ErrorEstimate, RelativeErrors } from '../../run/events.ts';
import { formatPercent } from '../../io/figures/format.ts';
import { useIsStale } from '../state/runs.ts';

/** An error beyond this share is marked. */
const LARGE = 0.1;

function Row({ label, errors, id }: { label: string; errors: RelativeErrors; id?: string }) {
  return (
    <tr>
      <th scope="row">{label}</th>
      {(['displacement', 'pressure'] as const).map((key) => (
        <td
          key={key}
          data-testid={id && `${id}-${key}`}
          className={errors[key] > LARGE ? 'alarming' : ''}
        >
          {formatPercent(errors[key])}
        </td>
      ))}
    </tr>
  );
}

function Heading({ title }: { title: string }) {
  return (
    <thead>
      <tr>
        <th scope="col">{title}</th>
        <th scope="col">displacement</th>
        <th scope="col">pressure</th>
      </tr>
    </thead>
  );
}

/** The estimated error of the run, where it comes from, and what to refine. */
export default function AccuracyPanel({ estimate }: { estimate: ErrorEstimate }) {
  const { space, time, probes, advice, reference } = estimate;
  return (
    <section
      className="side-panel accuracy"
      aria-label="Accuracy"
      data-stale={useIsStale()}
      tabIndex={0}
    >
      <div className="toolbar">
        <h2>Estimated error at the final time</h2>
      </div>
      <p data-testid="advice">{advice}</p>
      <div className="figures">
        <table>
          <Heading title="Whole body" />
          <tbody>
            <Row label="In all" errors={estimate} id="estimated" />
            <Row label="From the mesh" errors={space} />
            <Row label="From the steps" errors={time} />
          </tbody>
        </table>
        {probes.length > 0 && (
          <table>
            <Heading title="Probes" />
            <tbody>
              {probes.map((errors, n) => (
                <Row key={n} label={`Probe ${n + 1}`} errors={errors} />
              ))}
            </tbody>
          </table>
        )}
      </div>
      <p className="note">
        The whole body’s errors are relative L² norms, and a probe’s are relative to its reading, or
        to a tenth of the field if it reads less. They come from solving again with elements of
        degree {reference.order} that do not lock, and once more with shorter steps. Errors in the
        shape or the data are not included.
      </p>
    </section>
  );
}
