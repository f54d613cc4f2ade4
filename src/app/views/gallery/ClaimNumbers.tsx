import { useMemo } from 'react';
import { observationsOf } from '../../../studies/claims.ts';
import { scenarioAt, type Claim, type Experiment } from '../../../studies/experiment.ts';
import { measures } from '../../../studies/measures.ts';
import { WorkerClient } from '../../../worker/client.ts';
import { ColumnHeads } from '../../controls/ColumnHeads.tsx';
import { useJob } from '../../state/useJob.ts';
import { formatParameter } from '../../../io/figures/labels.ts';
import { describeReading } from '../studies/readings.ts';

const client = new WorkerClient();

/** Whether a claim rests on a quantity that the experiment's curves do not show. */
export const isOffCurve = (experiment: Experiment, claim: Claim) =>
  observationsOf(experiment, claim).names.some((name) => !experiment.curve.measures.includes(name));

/** The measured numbers on which a claim rests. */
export function ClaimNumbers({ experiment, claim }: { experiment: Experiment; claim: Claim }) {
  const { settings, names, plan } = useMemo(() => {
    const { settings, names } = observationsOf(experiment, claim);
    const scenarios = settings.map((setting) => scenarioAt(experiment, setting));
    return { settings, names, plan: { scenarios, measures: names } };
  }, [experiment, claim]);
  const job = useJob(client, 'survey', plan);
  const readings = job.input === plan ? job.events : [];
  const { slider, variants } = experiment;
  return (
    <table className="claim-numbers" aria-busy={readings.length < settings.length}>
      <ColumnHeads
        titles={[variants.label, slider.symbol, ...names.map((name) => measures[name].title)]}
      />
      <tbody>
        {settings.map(({ value, variant }, n) => (
          <tr key={n}>
            <th scope="row">{variants.options[variant].title}</th>
            <td>{formatParameter(value)}</td>
            {names.map((name) => (
              <td key={name}>{describeReading(readings[n], name) || '…'}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
