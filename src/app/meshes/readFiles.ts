// The first half of opening files: reading and checking them, which changes nothing.
import { checkTextSize, readJson } from '../../io/text.ts';
import { resolveAny } from '../../scenario/models/resolve.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { loadLanguageFor } from '../../scenario/typed-scheme.ts';
import { meshPathOf } from './paths.ts';
import {
  likeliestMeshes,
  MissingCompanion,
  readMeshFiles,
  type ReadMesh,
} from './readMeshFiles.ts';
import { useScenario } from '../state/scenario.ts';
import type { TableSource } from '../tables/adoptTable.ts';
import { sourceOf } from '../tables/pendingTable.ts';
import { isNamedTable, withTableFiles } from '../tables/readTableFiles.ts';

export interface ReadFiles {
  scenario?: { name: string; input: ScenarioInput };
  mesh?: ReadMesh;
  /** The open problem, with the files that its tables were waiting for. */
  completed?: ScenarioInput;
  /** A table that no problem names. */
  table?: TableSource;
}

const isScenario = ({ name }: File) => /\.json[c5]?$/i.test(name);
const isTable = ({ name }: File) => /\.[ct]sv$/i.test(name);

async function readScenario(file: File) {
  checkTextSize(file.size);
  const input = readJson(new Uint8Array(await file.arrayBuffer())) as ScenarioInput;
  await loadLanguageFor(input);
  await resolveAny(input);
  return { name: file.name, input };
}

async function readOne<Read>(files: File[], read: (file: File) => Promise<Read>) {
  if (files.length === 0) return undefined;
  if (files.length > 1) {
    const names = `“${files[0].name}” and “${files[1].name}”`;
    throw new Error(`${names} could not be opened together. Choose one of them.`);
  }
  return read(files[0]).catch((cause: Error) => {
    throw new Error(`“${files[0].name}” could not be opened. ${cause.message}`, { cause });
  });
}

/** Files that could not be opened for lack of another, which may be dropped next. */
let waiting: { files: File[]; wanted: string } | undefined;

/** At most one scenario with its tables, and one mesh with its companions. Throws with the file's name and the cause. */
export async function readFiles(given: File[]): Promise<ReadFiles> {
  const has = (name: string) => given.some((file) => file.name === name);
  const earlier = waiting && has(waiting.wanted) ? waiting.files : [];
  const files = [...earlier.filter(({ name }) => !has(name)), ...given];
  waiting = undefined;

  const scenario = await readOne(files.filter(isScenario), readScenario);
  const owner = scenario?.input ?? useScenario.getState().input;
  const tables = files.filter((file) => isNamedTable(owner, file));
  const withTables = await withTableFiles(owner, tables);
  if (scenario) scenario.input = withTables;
  const completed = !scenario && tables.length > 0 ? withTables : undefined;
  const strays = files.filter((file) => isTable(file) && !tables.includes(file));
  if (!scenario && strays.length === files.length)
    return { table: await readOne(strays, sourceOf) };

  const wanted = scenario && meshPathOf(scenario.input);
  if (scenario && !wanted) return { scenario };
  const others = files.filter(
    (file) => !isScenario(file) && !isTable(file) && !tables.includes(file),
  );
  if (others.length === 0) return { scenario, completed };
  const readMesh = (file: File) =>
    readMeshFiles(file, others).catch((error) => {
      if (error instanceof MissingCompanion) waiting = { files, wanted: error.wanted };
      throw error;
    });
  return {
    scenario,
    completed,
    mesh: await readOne(await likeliestMeshes(others, wanted), readMesh),
  };
}
