import { useMemo } from 'react';
import { schemeOf } from '../../../scenario/registry.ts';
import { useRuns } from '../../state/runs.ts';
import { useScenario } from '../../state/scenario.ts';
import { capitalised, roleInWords, symbolOfField } from './wording.ts';

/** The element of each field, or of each part of one, in this dimension if the scheme has it. */
export function useElements(wanted: number) {
  const scenario = useScenario((state) => state.scenario);
  const ran = useRuns(({ shown }) => shown?.scenario.method.automatic && shown.method?.scheme);
  return useMemo(() => {
    const { automatic, scheme } = scenario.method;
    const method = { ...scenario.method, scheme: (automatic && ran) || scheme };
    const { dimensions, fields } = schemeOf({ ...scenario, method });
    const dimension = dimensions.includes(wanted) ? wanted : dimensions[0];
    const elements = fields(dimension, 1, method)
      .flatMap((field) => field.parts ?? field)
      .map(({ name, role, element }) => ({
        name,
        role,
        element,
        title: `${capitalised(roleInWords(role))} ${symbolOfField(name, 1)}`,
      }));
    return { dimension, dimensions, elements };
  }, [scenario, ran, wanted]);
}
