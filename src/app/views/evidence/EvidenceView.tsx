import { Suspense } from 'react';
import { papers } from '../../../content/papers/index.ts';
import { shortCitation } from '../../../studies/reproduction/wording.ts';
import { useDisplay } from '../../state/display.ts';
import { linkTo } from './catalogue.ts';
import { Overview } from './Overview.tsx';
import { PaperPage } from './PaperPage.tsx';
import './evidence.css';

export default function EvidenceView() {
  const [paperId, tableId] = useDisplay((state) => state.topic ?? '').split('/');
  const current = papers.find(({ id }) => id === paperId);
  return (
    <div className="wide-panel evidence">
      <aside aria-label="Papers">
        <a href={linkTo()} aria-current={current ? undefined : 'page'}>
          <b>All papers</b>
        </a>
        {papers.map((paper) => (
          <a
            key={paper.id}
            href={linkTo(paper.id)}
            title={paper.title}
            aria-current={paper === current ? 'page' : undefined}
          >
            <b>{shortCitation(paper)}</b>
            <small>{paper.title}</small>
          </a>
        ))}
      </aside>
      <Suspense key={current?.id} fallback={<p className="placeholder belated">Loading…</p>}>
        {current ? <PaperPage paper={current} tableId={tableId} /> : <Overview />}
      </Suspense>
    </div>
  );
}
