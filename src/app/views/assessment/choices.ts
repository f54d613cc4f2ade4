import * as z from 'zod';
import { testNames, type TestName } from '../../../studies/assessment/catalogue.ts';
import {
  MOST_CANDIDATES,
  USUAL_CELLS,
  type Candidate,
} from '../../../studies/assessment/finding.ts';
import { linkedStore } from '../../state/options.ts';

interface Choices {
  /** Assessed beside the scenario's own method. */
  beside: Candidate[];
  /** Whose figures are on show. By default the first that fails. */
  test?: TestName;
  cells: number;
}

/** The worker checks the methods, as it does any scenario's. */
const candidate = z.object({
  title: z.string().max(300),
  method: z.looseObject({}),
  solver: z.looseObject({}).optional(),
});

export const useChoices = linkedStore<Choices>(
  'studies',
  { beside: [], test: undefined, cells: USUAL_CELLS },
  {
    beside: z.array(candidate).max(MOST_CANDIDATES - 1) as z.ZodType<Candidate[]>,
    test: z.enum(testNames),
    cells: z.literal([8, 16, 32]),
  },
);
