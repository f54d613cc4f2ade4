import { namesModel } from '../../scenario/models/key.ts';
import { FORMAT_VERSION, type ScenarioInput } from '../../scenario/schema.ts';
import { portable } from '../meshes/paths.ts';
import { download } from './download.ts';

export function saveScenario(input: ScenarioInput): void {
  const scenario = { version: FORMAT_VERSION, ...portable(input) };
  const indented = JSON.stringify(scenario, undefined, 2);
  // A grid of values would take a line for each, and outgrow the size of file that can be read.
  const text = namesModel(input) && indented.length > 1e5 ? JSON.stringify(scenario) : indented;
  download('scenario.json', new Blob([`${text}\n`], { type: 'application/json' }));
}
