// LaTeX and BibTeX. Only views that load on demand import this.
import { bibliography, type Methods } from '../../content/papers/bibtex.ts';
import { namesModel } from '../../scenario/models/key.ts';
import { useRuns } from '../state/runs.ts';
import { useScenario } from '../state/scenario.ts';
import { download } from './download.ts';

export type Cited = Methods;

export const saveText = (name: string, text: string) =>
  download(name, new Blob([text], { type: 'text/plain' }));

function methodsInUse(): Methods {
  const { input, scenario } = useScenario.getState();
  if (namesModel(input)) return { model: input.model };
  const ran = scenario.method.automatic && useRuns.getState().shown?.method;
  return { method: ran || scenario.method, solver: scenario.solver };
}

export const saveBibtex = (cited = [methodsInUse()]) =>
  saveText('references.bib', bibliography(cited));
