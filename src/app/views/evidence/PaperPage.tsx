import { useEffect, useState } from 'react';
import type { Paper } from '../../../studies/reproduction/paper.ts';
import { authorList } from '../../../studies/reproduction/wording.ts';
import { Actions } from './Actions.tsx';
import { useEntries } from './catalogue.ts';
import { TableSection } from './TableSection.tsx';

export function PaperPage({ paper, tableId }: { paper: Paper; tableId?: string }) {
  const entries = useEntries([paper]);
  // Selecting a value also names its table in the address, which must not move the page.
  const [arrival] = useState(`${paper.id}/${tableId}`);
  useEffect(() => {
    document.getElementById(arrival)?.scrollIntoView();
  }, [arrival]);
  return (
    <article>
      <h2>{paper.title}</h2>
      <p className="source">
        {authorList(paper)}. {paper.source} ({paper.year})
      </p>
      <Actions entries={entries} />
      {entries.map((entry) => (
        <TableSection key={entry.id} entry={entry} />
      ))}
    </article>
  );
}
