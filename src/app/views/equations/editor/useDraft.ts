// The text in the editor. It becomes the scenario's method as soon as it is a sound one, and until then
// it is kept with the view, so that a reload or a link loses nothing.
import { useEffect, useMemo, useState } from 'react';
import * as z from 'zod';
import { FormError, type Finding } from '../../../../language/syntax.ts';
import { useOption } from '../../../state/options.ts';

/** Lets the editor draw the key first, and passes over a key that is held down. */
const PAUSE_MS = 40;

const draftCheck = z.object({ text: z.string(), over: z.string() }).optional();

export interface Drafting {
  /** That of the scenario's method. */
  text: string;
  /** Returns its doubts, or throws a FormError. */
  check(text: string): Finding[];
  /** Returns the reason, if the scenario refuses it. */
  apply(text: string, gesture: string): string | undefined;
}

export function useDraft({ text: applied, check, apply }: Drafting) {
  const [draft, setDraft] = useOption('draft', undefined, draftCheck);
  const [refused, setRefused] = useState<{ text: string; reason: string }>();
  // A change from elsewhere, such as undo or another scheme, takes the place of a draft.
  const text = draft?.over === applied ? draft.text : applied;
  const { mistake, doubts } = useMemo(() => {
    try {
      return { doubts: check(text) };
    } catch (error) {
      if (error instanceof FormError) return { mistake: error.finding, doubts: [] };
      throw error;
    }
  }, [text, check]);

  useEffect(() => {
    if (mistake || text === applied) return;
    const timer = setTimeout(() => {
      const reason = apply(text, 'typing');
      setRefused(reason ? { text, reason } : undefined);
      if (!reason) setDraft(undefined);
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text, applied, mistake, apply, setDraft]);

  return {
    ...{ text, mistake, doubts },
    reason: refused?.text === text && text !== applied ? refused.reason : undefined,
    setText: (typed: string) =>
      setDraft(typed === applied ? undefined : { text: typed, over: applied }),
  };
}
