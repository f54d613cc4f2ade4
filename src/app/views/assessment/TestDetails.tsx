import { assessmentLink, runLink } from '../../../studies/assessment/candidates.ts';
import { catalogue, type TestName } from '../../../studies/assessment/catalogue.ts';
import type { Candidate, Finding } from '../../../studies/assessment/finding.ts';
import { figuresOf } from '../../../studies/assessment/report.ts';
import { LinePlot } from '../../plot/LinePlot.tsx';
import { Slopes } from '../../plot/Slopes.tsx';
import { CandidateName, VerdictText } from './Verdicts.tsx';

interface TestDetailsProps {
  test: TestName;
  candidates: Candidate[];
  cells: number;
  /** Of this test. */
  findings: Finding[];
}

export function TestDetails({ test, candidates, cells, findings }: TestDetailsProps) {
  const { title, problem, rule } = catalogue[test];
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      <p className="note">
        {problem} {rule}{' '}
        <a href={assessmentLink(candidates, cells, test)} target="_blank" rel="noreferrer">
          Link to this test
        </a>
      </p>
      <ul>
        {findings.map((finding) => (
          <li key={finding.candidate}>
            <CandidateName
              title={candidates[finding.candidate].title}
              position={finding.candidate}
            />{' '}
            <VerdictText finding={finding} />. {finding.evidence}{' '}
            <a href={runLink(finding)}>Open the run</a>
          </li>
        ))}
      </ul>
      <div className="assessment-figures">
        {figuresOf(findings, candidates).map(({ name, slopes = [], ...figure }) => (
          <LinePlot
            key={name}
            {...figure}
            overlay={(x, _, y) => <Slopes {...{ slopes, x, y }} />}
          />
        ))}
      </div>
    </section>
  );
}
