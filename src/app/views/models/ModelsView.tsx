import { lazy } from 'react';
import { ScenarioError } from '../../../refusals/errors.ts';
import { models } from '../../../scenario/models/registry.ts';
import { openProblem, useScenario } from '../../state/scenario.ts';
import { openingModel } from '../../state/work.ts';
import { ModelSolution } from './ModelSolution.tsx';
import { extraPanels } from './panels.ts';
import { useTabs } from './tabs.ts';
import { useModel, type OpenModel } from './useModel.ts';

const ModelEditor = lazy(() => import('./ModelEditor.tsx'));
const ModelRefinement = lazy(() => import('./ModelRefinement.tsx'));
const ModelSpectrum = lazy(() => import('./ModelSpectrum.tsx'));

function startAfresh(): void {
  const { model = '' } = useScenario.getState().model.input;
  openProblem(Object.hasOwn(models, model) ? { model } : openingModel);
}

function Panels({ open }: { open: OpenModel }) {
  const { tab } = useTabs(open);
  if (tab === 'method') return <ModelEditor open={open} />;
  if (tab === 'refinement') return <ModelRefinement open={open} />;
  if (tab === 'spectrum') return <ModelSpectrum open={open} />;
  const extra = tab === 'extra' ? extraPanels[open.scenario.model] : undefined;
  return <ModelSolution open={open} extra={extra} />;
}

export default function ModelsView() {
  const open = useModel();
  if (open instanceof ScenarioError) {
    return (
      <div className="wide-panel placeholder">
        <p role="alert">This scenario could not be opened. {open.message}</p>
        <button type="button" onClick={startAfresh}>
          Use the defaults
        </button>
      </div>
    );
  }
  return <Panels key={open.scenario.model} open={open} />;
}
