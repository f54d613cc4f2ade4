import { use } from 'react';
import type { Paper } from '../../../studies/reproduction/paper.ts';
import { entriesOf, type Entry } from '../../../studies/reproduction/selection.ts';

const loading = new Map<Paper, Promise<Entry[]>>();

function load(paper: Paper): Promise<Entry[]> {
  if (!loading.has(paper)) loading.set(paper, entriesOf(paper));
  return loading.get(paper)!;
}

/** The papers' tables. Suspends until they have loaded. */
export function useEntries(papers: Paper[]): Entry[] {
  const entries: Entry[] = [];
  for (const promise of papers.map(load)) entries.push(...use(promise));
  return entries;
}

export const linkTo = (topic?: string) => `#view=evidence${topic ? `&topic=${topic}` : ''}`;
