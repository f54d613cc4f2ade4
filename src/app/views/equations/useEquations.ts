import { useMemo } from 'react';
import { equationsOf } from '../../../analysis/equations/equations.ts';
import { planMesh } from '../../../scenario/meshes/types.ts';
import { schemeOf } from '../../../scenario/registry.ts';
import { loadLanguage } from '../../../scenario/typed-scheme.ts';
import { useRuns } from '../../state/runs.ts';
import { useScenario } from '../../state/scenario.ts';

// Every scheme is typeset by way of its text.
await loadLanguage();

/** The scenario's equations. An automatic scheme, and the dimension of a file, are those of its run. */
export function useEquations() {
  const scenario = useScenario((state) => state.scenario);
  const ran = useRuns(({ shown }) => (shown?.scenario.method.automatic ? shown.method : undefined));
  const drawn = useRuns(({ shown }) => shown?.mesh?.dimension);
  const { scheme, robustLoad } = (scenario.method.automatic && ran) || scenario.method;
  return useMemo(() => {
    const settled = { ...scenario, method: { ...scenario.method, scheme, robustLoad } };
    const { dimensions } = schemeOf(settled);
    const wanted = planMesh(scenario.mesh).generator?.dimension ?? drawn ?? 2;
    const dimension = dimensions.includes(wanted) ? wanted : dimensions[0];
    return { ...equationsOf(settled, dimension), dimension };
  }, [scenario, scheme, robustLoad, drawn]);
}
