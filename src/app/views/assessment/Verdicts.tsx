import { schemes } from '../../../scenario/registry.ts';
import { catalogue, testNames, type TestName } from '../../../studies/assessment/catalogue.ts';
import {
  MOST_CANDIDATES,
  type Candidate,
  type Finding,
} from '../../../studies/assessment/finding.ts';
import { useChoices } from './choices.ts';

const marks = { passes: '✓', fails: '✗', measured: '', untested: '' };

/** With the colour of its curves. */
export function CandidateName({ title, position }: { title: string; position: number }) {
  return (
    <b>
      <span className={`candidate-key colour-${position + 1}`} />
      {title}
    </b>
  );
}

export function VerdictText({ finding: { status, verdict } }: { finding: Finding }) {
  return (
    <span className="assessed" data-verdict={status}>
      {marks[status] && (
        <span role="img" aria-label={status}>
          {marks[status]}{' '}
        </span>
      )}
      {verdict}
    </span>
  );
}

/** No scheme has this name. */
const COPY = ' copy';

export function AddCandidate({ own }: { own: Candidate }) {
  const beside = useChoices((choices) => choices.beside);
  const add = (name: string) =>
    useChoices.setState({
      beside: [
        ...beside,
        name === COPY
          ? { ...own, title: `${own.title}, kept` }
          : { title: name, method: { scheme: name } },
      ],
    });
  return (
    <select
      aria-label="Assess another scheme beside it"
      value=""
      disabled={beside.length >= MOST_CANDIDATES - 1}
      onChange={(event) => add(event.target.value)}
    >
      <option value="">Add a scheme…</option>
      <option value={COPY}>This method as it is now</option>
      {Object.entries(schemes).map(([name, { title }]) => (
        <option key={name} value={name}>
          {title} ({name})
        </option>
      ))}
    </select>
  );
}

interface VerdictsProps {
  candidates: Candidate[];
  /** In the order of the tests, and then of the candidates. */
  findings: Finding[];
  shown: TestName;
}

export function Verdicts({ candidates, findings, shown }: VerdictsProps) {
  const remove = (position: number) =>
    useChoices.setState(({ beside }) => ({ beside: beside.toSpliced(position - 1, 1) }));
  return (
    <table className="verdicts">
      <thead>
        <tr>
          <th scope="col">Test</th>
          {candidates.map(({ title }, n) => (
            <th key={title} scope="col">
              <CandidateName title={title} position={n} />{' '}
              {n > 0 && (
                <button type="button" aria-label={`Remove ${title}`} onClick={() => remove(n)}>
                  ×
                </button>
              )}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {testNames.map((test, row) => (
          <tr key={test} data-shown={test === shown} onClick={() => useChoices.setState({ test })}>
            <th scope="row">
              <button type="button" aria-pressed={test === shown}>
                {catalogue[test].title}
              </button>
            </th>
            {candidates.map(({ title }, n) => {
              const finding = findings[row * candidates.length + n];
              return <td key={title}>{finding && <VerdictText finding={finding} />}</td>;
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
