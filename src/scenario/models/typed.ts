// The method of a model's scenario that has a `method.form`.
import { readMethod, refusingMistakes, type Method } from '../../language/method.ts';
import { checkConstants, formText } from '../../language/options.ts';
import { fail } from '../../language/syntax.ts';
import type { Model, ModelLanguage, ModelScenario } from '../../physics/model.ts';
import { refuse } from '../../refusals/errors.ts';

export const languageOf = (model: Model) => ('pose' in model ? model.language : undefined);

/** Throws a FormError. */
export function readModelMethod(
  text: string,
  { vocabulary }: Pick<ModelLanguage, 'vocabulary'>,
): Method {
  const method = readMethod(text, vocabulary);
  for (const statement of method.statements) {
    const isSpecial =
      statement.type === 'field' && (statement.isBroken || statement.acrossMaterials);
    if (isSpecial || ['split', 'solvers', 'eliminate'].includes(statement.type))
      fail(statement, 'role', 'This is for poroelasticity only. Remove it.');
  }
  return method;
}

/** Throws a ScenarioError. */
export function typedMethodOf(model: Model, { method: given }: ModelScenario): Method | undefined {
  const [text, language] = [formText(given), languageOf(model)];
  if (text === undefined || !language) {
    if (given?.constants)
      refuse('method.constants', 'These are for the constants of a typed method. Remove them.');
    return undefined;
  }
  const method = refusingMistakes(text, () => readModelMethod(text, language));
  checkConstants(method, given);
  return method;
}
