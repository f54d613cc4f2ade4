import { papers } from '../../../content/papers/index.ts';
import type { Entry } from '../../../studies/reproduction/selection.ts';
import { judgeTable } from '../../../studies/reproduction/verdict.ts';
import { authorList, tableName } from '../../../studies/reproduction/wording.ts';
import { Actions } from './Actions.tsx';
import { linkTo, useEntries } from './catalogue.ts';
import { useOutcomes } from './recompute.ts';

function TableLink({ entry }: { entry: Entry }) {
  const { status, rows } = judgeTable(entry.table, useOutcomes(entry));
  const name = tableName(entry.table.id);
  const shown = rows.some((row) => row.status !== 'skipped') ? status : undefined;
  return (
    <a
      href={linkTo(entry.id)}
      title={entry.table.caption}
      aria-label={`${name}: ${shown ?? 'not computed'}`}
      data-status={shown}
    >
      {name}
    </a>
  );
}

export function Overview() {
  const entries = useEntries(papers);
  return (
    <article>
      <h2>Check the published numbers yourself</h2>
      <p className="source">
        No result is stored here, only what the papers print. Your browser recomputes each value
        with the solver that runs your own problems, and any difference is shown with its cause.
      </p>
      <Actions entries={entries} />
      <ol className="bibliography">
        {papers.map((paper) => (
          <li key={paper.id}>
            <a href={linkTo(paper.id)}>{paper.title}</a>
            <p className="note">
              {authorList(paper)}. {paper.source} ({paper.year})
            </p>
            <p className="chips">
              {entries.map(
                (entry) => entry.paper === paper && <TableLink key={entry.id} entry={entry} />,
              )}
            </p>
          </li>
        ))}
      </ol>
    </article>
  );
}
