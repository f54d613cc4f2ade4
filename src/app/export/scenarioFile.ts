import { namesModel } from '../../scenario/models/key.ts';
import { FORMAT_VERSION, type ScenarioInput } from '../../scenario/schema.ts';
import { fileName, portable } from '../meshes/paths.ts';
import { download } from './download.ts';
import { withTablePaths } from '../../scenario/values/load-tables.ts';

export function saveScenario(input: ScenarioInput): void {
  const scenario = { version: FORMAT_VERSION, ...withTablePaths(portable(input), fileName) };
  const indented = JSON.stringify(scenario, undefined, 2);
  // A grid or a table would take a line for each, and outgrow the size of file that can be read.
  const text =
    (namesModel(input) || input.tables) && indented.length > 1e5
      ? JSON.stringify(scenario)
      : indented;
  download('scenario.json', new Blob([`${text}\n`], { type: 'application/json' }));
}
