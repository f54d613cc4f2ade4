// The readings of the latest studies, by their plans. They outlast the view and a reload.
import { create } from 'zustand';
import { digestOf } from '../../state/digest.ts';
import { recallResults, rememberResults } from '../../state/storage.ts';

const MOST_STUDIES = 24;

type Kept = [key: string, readings: unknown[]][];

/** Absent until storage has answered. */
export const useKeptStudies = create<{ studies?: Kept }>(() => ({}));

void recallResults<Kept>('studies').then((studies = []) => useKeptStudies.setState({ studies }));

export const studyKey = (name: string, plan: unknown) =>
  digestOf(new TextEncoder().encode(JSON.stringify([name, plan])));

export function keepStudy(key: string, readings: unknown[]): void {
  const others = (useKeptStudies.getState().studies ?? []).filter(([other]) => other !== key);
  const studies: Kept = [...others.slice(1 - MOST_STUDIES), [key, readings]];
  useKeptStudies.setState({ studies });
  rememberResults('studies', studies);
}
