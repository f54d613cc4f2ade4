// A refused edit changes nothing, so its remedy has to be applied to the edit and not to the problem.
import { create } from 'zustand';
import type { ScenarioIssue } from '../../refusals/errors.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';

/** The last edit that was refused, until another is accepted. */
export const useRefusedEdit = create<{ input?: ScenarioInput; issue?: ScenarioIssue }>(() => ({}));
