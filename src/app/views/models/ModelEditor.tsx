// The editor for the method of a model that has a language.
import { useCallback, useMemo } from 'react';
import { formText } from '../../../language/options.ts';
import { nameNode, timesNode } from '../../../language/print/nodes.ts';
import { sheetOf } from '../../../language/print/sheet.ts';
import { languageOf, readModelMethod } from '../../../scenario/models/typed.ts';
import { FieldCanvas } from '../../field/FieldCanvas.tsx';
import { modelPicture } from '../../field/modelPicture.ts';
import { rangeOver } from '../../field/values.ts';
import { ConstantSliders } from '../../panels/TypedConstants.tsx';
import { Workbench } from '../equations/editor/Workbench.tsx';
import { Outdated } from '../equations/Outdated.tsx';
import { ModelStatus } from './ModelSolution.tsx';
import type { OpenModel } from './useModel.ts';
import { useModelRun } from './useModelRun.ts';

export default function ModelEditor({ open }: { open: OpenModel }) {
  const { model, scenario, change } = open;
  const language = languageOf(model)!;
  const typed = formText(scenario.method);
  const text = typed ?? language.textFor(scenario.parameters);
  const given = scenario.method?.constants;
  const method = useMemo(() => readModelMethod(text, language), [text, language]);
  const sheet = useMemo(() => {
    const [{ role, test }] = method.fields;
    const source = nameNode('the source');
    const notation = {
      vocabulary: language.vocabulary,
      networks: 1,
      data: { 'the source': { tex: 'f' } },
    };
    const load = { sign: -1, node: timesNode(source, nameNode(test), nameNode('dx')), test: role };
    return sheetOf(
      method,
      notation,
      { terms: [load], sources: { [role]: source }, held: {} },
      given,
    );
  }, [method, language, given]);
  const check = useCallback((draft: string) => readModelMethod(draft, language).doubts, [language]);
  const apply = useCallback(
    (form: string, gesture?: string) =>
      change(
        { 'method.form': form, 'method.constants': undefined, 'parameters.elements': undefined },
        gesture,
      ),
    [change],
  );

  const run = useModelRun(open.input);
  const { mesh, frames = [] } = run.shown ?? {};
  const last = frames.at(-1);
  const picture = useMemo(
    () =>
      mesh && last && modelPicture(mesh, last.fields[0], rangeOver([last], last.fields[0].name)),
    [mesh, last],
  );
  return (
    <Workbench
      {...{ text, sheet, check, apply }}
      vocabulary={language.vocabulary}
      refusal={run.failure}
      tools={
        typed !== undefined && (
          <button
            type="button"
            onClick={() => change({ 'method.form': undefined, 'method.constants': undefined })}
          >
            Use the usual method
          </button>
        )
      }
      sliders={<ConstantSliders {...{ text, given, apply }} constants={method.constants} />}
      result={(isOutdated) => (
        <div className="result-picture">
          <div className="pictures" data-stale={run.isStale || isOutdated}>
            {picture ? (
              <FieldCanvas picture={picture} readout={last?.fields} />
            ) : (
              <p className="placeholder">There is no solution yet.</p>
            )}
          </div>
          {isOutdated ? <Outdated /> : <ModelStatus {...{ open, run }} />}
        </div>
      )}
    />
  );
}
