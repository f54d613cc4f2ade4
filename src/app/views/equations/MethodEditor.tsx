// The editor for a scheme of poroelasticity.
import { useCallback } from 'react';
import { readScheme } from '../../../physics/poroelasticity/typed/scheme.ts';
import { doubtsAbout } from '../../../physics/poroelasticity/typed/stability.ts';
import { poroelasticity } from '../../../physics/poroelasticity/typed/vocabulary.ts';
import { schemes } from '../../../scenario/registry.ts';
import { TypedConstants } from '../../panels/TypedConstants.tsx';
import { chooseForm } from '../../panels/edits.ts';
import { useDisplay } from '../../state/display.ts';
import { useRuns } from '../../state/runs.ts';
import { useScenario } from '../../state/scenario.ts';
import { AssessButton } from '../assessment/AssessButton.tsx';
import { Workbench } from './editor/Workbench.tsx';
import { ResultPicture } from './ResultPicture.tsx';
import { StartFrom } from './StartFrom.tsx';
import { useEquations } from './useEquations.ts';

export default function MethodEditor() {
  const sheet = useEquations();
  const { dimension, text } = sheet;
  const method = useScenario((state) => state.scenario.method);
  const input = useScenario((state) => state.input);
  const refusal = useRuns(({ latest }) =>
    latest?.input === input && latest.status === 'refused' ? latest.issues[0].message : undefined,
  );
  const check = useCallback(
    (typed: string) => doubtsAbout(readScheme(typed, schemes).method, dimension),
    [dimension],
  );
  return (
    <Workbench
      {...{ text, sheet, check, refusal }}
      vocabulary={poroelasticity}
      apply={chooseForm}
      tools={
        <>
          <StartFrom />
          <AssessButton />
          <button type="button" onClick={() => useDisplay.setState({ topic: undefined })}>
            Close the editor
          </button>
        </>
      }
      sliders={<TypedConstants method={{ ...method, form: text }} />}
      result={(isOutdated) => <ResultPicture isOutdated={isOutdated} />}
    />
  );
}
