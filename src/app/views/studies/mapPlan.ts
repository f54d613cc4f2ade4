import { TextError } from '../../../io/text.ts';
import { ScenarioError } from '../../../refusals/errors.ts';
import type { ScenarioInput } from '../../../scenario/schema.ts';
import type { Variation } from '../../../studies/grid.ts';
import { mapSurvey } from '../../../studies/map.ts';
import type { MeasureName } from '../../../studies/measures.ts';
import type { Survey } from '../../../studies/survey.ts';
import { parseValues } from '../../../studies/values.ts';
import { parameters, type TypedAxis } from './settings.ts';

export interface MapAxis extends Variation {
  title: string;
}

export interface MapPlan {
  across: MapAxis;
  up: MapAxis;
  survey: Survey;
  /** What is wrong with the axes. The plan is then empty. */
  fault?: string;
}

function readAxis({ path, values }: TypedAxis): MapAxis {
  if (!path) throw new TextError('Type the path of a field, such as solver.tolerance.');
  return {
    path,
    title: parameters[path]?.title ?? path.replace(/^constants\./, 'Constant '),
    values: parseValues(values),
  };
}

export function planMap(input: ScenarioInput, typed: TypedAxis[], measure: MeasureName): MapPlan {
  try {
    const [across, up] = typed.map(readAxis);
    return { across, up, survey: mapSurvey(input, across, up, measure) };
  } catch (error) {
    if (!(error instanceof TextError || error instanceof ScenarioError)) throw error;
    const none = { path: '', title: '', values: [] };
    return {
      across: none,
      up: none,
      survey: { scenarios: [], measures: [] },
      fault: error.message,
    };
  }
}
