// All that the user has made. Undo, storage and links see this one value.
import { namesModel } from '../../scenario/models/key.ts';
import { models } from '../../scenario/models/registry.ts';
import { presets } from '../../scenario/presets/index.ts';
import type { Scenario, ScenarioInput } from '../../scenario/schema.ts';
import { fileName, meshPathOf } from '../meshes/paths.ts';
import { newId } from './digest.ts';

export interface Problem {
  /** An edit keeps it. A problem that takes this one's place has another. */
  id: string;
  title: string;
  /** As written, and as it goes into a link. */
  input: ScenarioInput;
  /** As the page offers it, and so not worth keeping until it is edited. */
  isStock?: boolean;
}

/** The problem of poroelasticity, with what waits beside it. */
export interface Work extends Problem {
  /** With the preset and defaults merged in. */
  scenario: Scenario;
  /** Of the Models view. That view checks it, since that takes the model's own code. */
  model: Problem;
  /** What Compare sets beside the problem. */
  pinned?: Problem;
  /** Names this version in the browser's history. */
  stamp: string;
  /** This version came from a link, so Back returns to the one before. */
  isFromLink?: boolean;
}

export const openingScenario: ScenarioInput = {
  preset: 'curl',
  mesh: { cells: [32, 32] },
  material: { nu: 0.3 },
};

export const openingModel: ScenarioInput = { model: 'stokes' };

function titleOf(input: ScenarioInput): string {
  const [model, path] = [String(input.model), meshPathOf(input)];
  if (namesModel(input)) return Object.hasOwn(models, model) ? models[model].title : model;
  if (path) return fileName(path);
  return presets[input.preset ?? '']?.title ?? `Your ${input.mesh?.type ?? 'problem'}`;
}

export function newProblem(input: ScenarioInput, details?: Partial<Problem>): Problem {
  return { id: newId(), title: titleOf(input), ...details, input };
}

export const stockProblem = (input: ScenarioInput) => newProblem(input, { isStock: true });

export const problemOf = ({ id, title, input, isStock }: Problem): Problem => ({
  id,
  title,
  input,
  isStock,
});
