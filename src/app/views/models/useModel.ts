import { use, useMemo } from 'react';
import { ScenarioError } from '../../../refusals/errors.ts';
import type { Model, ModelScenario } from '../../../physics/model.ts';
import { loadModel, resolveWith } from '../../../scenario/models/resolve.ts';
import type { ScenarioInput } from '../../../scenario/schema.ts';
import { withChanges, type Changes } from '../../../studies/grid.ts';
import { setScenario, useScenario } from '../../state/scenario.ts';

export interface OpenModel {
  model: Model;
  input: ScenarioInput;
  scenario: ModelScenario;
  /** Returns the reason, if the changes are refused. `gesture` names the slider being dragged. */
  change(changes: Changes, gesture?: string): string | undefined;
}

/** The parameters that the chosen problem has. */
export const parametersOf = ({ model, scenario }: OpenModel) =>
  Object.entries(model.parameters).filter(
    ([, { applies }]) => applies?.(scenario.parameters) ?? true,
  );

/** Also removes the values that the changes leave without a meaning, and so without a control. */
function changeOf({ model, input, scenario }: Omit<OpenModel, 'change'>, changes: Changes) {
  if (changes.parameters) return withChanges(input, changes);
  const { parameters } = withChanges(scenario as ScenarioInput, changes) as ModelScenario;
  const idle = Object.entries(model.parameters).flatMap(([key, { applies }]) =>
    applies?.(parameters) === false ? [[`parameters.${key}`, undefined]] : [],
  );
  return withChanges(input, { ...Object.fromEntries(idle), ...changes });
}

const loaded = new Map<unknown, Promise<Model | ScenarioError>>();

function refusalOnly(error: unknown): ScenarioError {
  if (error instanceof ScenarioError) return error;
  throw error;
}

function attempt(model: Model, input: ScenarioInput): ModelScenario | ScenarioError {
  try {
    return resolveWith(model, input);
  } catch (error) {
    return refusalOnly(error);
  }
}

/** The view's scenario, or why a link or file is refused. Suspends while the model loads. */
export function useModel(): OpenModel | ScenarioError {
  const input = useScenario((work) => work.model.input);
  if (!loaded.has(input.model)) loaded.set(input.model, loadModel(input.model).catch(refusalOnly));
  const model = use(loaded.get(input.model)!);
  return useMemo(() => {
    if (model instanceof ScenarioError) return model;
    const scenario = attempt(model, input);
    if (scenario instanceof ScenarioError) return scenario;
    const change = (changes: Changes, gesture?: string) => {
      const changed = changeOf({ model, input, scenario }, changes);
      const outcome = attempt(model, changed);
      if (outcome instanceof ScenarioError) return outcome.issues[0].message;
      return setScenario(changed, gesture);
    };
    return { model, input, scenario, change };
  }, [model, input]);
}
