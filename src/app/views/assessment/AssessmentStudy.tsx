import { candidateOf, toldApart } from '../../../studies/assessment/candidates.ts';
import { testNames, type TestName } from '../../../studies/assessment/catalogue.ts';
import { assessmentLatex, pointTable } from '../../../studies/assessment/report.ts';
import { useRuns } from '../../state/runs.ts';
import { useScenario } from '../../state/scenario.ts';
import { StudyPanel } from '../studies/StudyPanel.tsx';
import { useStudy } from '../studies/useStudy.ts';
import { useChoices } from './choices.ts';
import { TestDetails } from './TestDetails.tsx';
import { AddCandidate, Verdicts } from './Verdicts.tsx';
import './assessment.css';

/** An automatic scheme is the one that its run has chosen. */
function useOwnCandidate() {
  const scenario = useScenario((state) => state.scenario);
  const ran = useRuns(({ shown }) => (shown?.scenario.method.automatic ? shown.method : undefined));
  const { scheme, robustLoad } = (scenario.method.automatic && ran) || scenario.method;
  return candidateOf({ ...scenario, method: { ...scenario.method, scheme, robustLoad } });
}

export default function AssessmentStudy() {
  const own = useOwnCandidate();
  const { beside, cells, test: chosen } = useChoices();
  const candidates = toldApart([own, ...beside]);
  const study = useStudy('assessment', { candidates, cells }, testNames.length * candidates.length);
  const findings = study.readings;
  const firstFailed = findings.find(({ status }) => status === 'fails')?.test as
    TestName | undefined;
  const test = chosen ?? firstFailed ?? 'orders';
  return (
    <StudyPanel
      kind="assessment"
      study={study}
      unit="verdicts"
      table={() => pointTable(findings, candidates)}
      latex={() => assessmentLatex(findings, candidates)}
      cited={candidates}
      tools={<AddCandidate own={own} />}
      isWide
    >
      <div className="assessment">
        <section aria-label="Verdicts">
          <h2>What would a paper report?</h2>
          <p className="note">
            Your method runs on standard problems in the plane, and every verdict is measured.
            Choose a test to see its figures.
          </p>
          <Verdicts candidates={candidates} findings={findings} shown={test} />
        </section>
        <TestDetails
          {...{ test, candidates, cells }}
          findings={findings.filter((finding) => finding.test === test)}
        />
      </div>
    </StudyPanel>
  );
}
