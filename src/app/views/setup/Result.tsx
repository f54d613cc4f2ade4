import { useMemo } from 'react';
import * as z from 'zod';
import { Segments } from '../../controls/Segments.tsx';
import { FieldCanvas } from '../../field/FieldCanvas.tsx';
import { runPicture, whyNoPicture } from '../../field/runPicture.ts';
import { rangeOver } from '../../field/values.ts';
import { formatNumber } from '../../../io/figures/format.ts';
import { Status } from '../../panels/Status.tsx';
import { useDisplay } from '../../state/display.ts';
import { useOption } from '../../state/options.ts';
import type { Run } from '../../state/run.ts';
import { useIsStale, useRuns } from '../../state/runs.ts';
import { useNetwork } from './fields/NetworkChooser.tsx';

const quantities = [
  { value: 'u', title: 'Displacement' },
  { value: 'p', title: 'Pressure' },
];

const quantityCheck: z.ZodType<string> = z.enum(['u', 'p']);

function ProbeTable({ run: { result } }: { run: Run }) {
  if (!result?.converged || result.probes.length === 0) return null;
  return (
    <div className="probe-values" tabIndex={0} role="group" aria-label="Values at the probes">
      <table>
        <thead>
          <tr>
            <th>Probe</th>
            <th>Displacement</th>
            <th>Pressure</th>
          </tr>
        </thead>
        <tbody>
          {result.probes.map(({ u, p, absent }, n) => (
            <tr key={n} data-testid="probe-values">
              <th scope="row">{n + 1}</th>
              {[u, p].map((values, column) => (
                <td key={column}>
                  {absent
                    ? 'absent'
                    : values.map((value, i) => <div key={i}>{formatNumber(value, 4)}</div>)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** The latest step of the last run that had a solution. */
export function Result() {
  const run = useRuns((state) => state.shown);
  const isStale = useIsStale();
  const [quantity, setQuantity] = useOption('result', 'u', quantityCheck);
  const network = Math.min(useNetwork() + 1, run?.scenario.material.networks.length ?? 1);
  const name = quantity === 'p' ? `p${network}` : quantity;
  const frame = run?.frames.at(-1);
  const picture = useMemo(
    () => run && frame && runPicture(run, frame, name, rangeOver([frame], name)),
    [run, frame, name],
  );
  return (
    <section className="setup-result" aria-label="Result">
      <div className="toolbar">
        <h2>Result</h2>
        <Segments label="Field" value={quantity} choices={quantities} onChange={setQuantity} />
      </div>
      <Status />
      <div className="pictures" data-stale={isStale}>
        {picture ? (
          <FieldCanvas picture={picture} readout={frame?.fields} />
        ) : (
          <p className="placeholder">{whyNoPicture(run)}</p>
        )}
      </div>
      {run && !isStale && <ProbeTable run={run} />}
      <button
        type="button"
        className="primary"
        onClick={() => useDisplay.setState({ view: 'solution', topic: undefined })}
      >
        Explore the solution
      </button>
    </section>
  );
}
