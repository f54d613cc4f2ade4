import { checkAgainstSize, checkChoices, checkGravity, checkNetworks } from './checks.ts';
import { checkAdaptive } from './adapt-checks.ts';
import { readData, readerFor } from './problem/data.ts';
import { readMaterials } from './problem/material-values.ts';
import { isRecord } from './is-record.ts';
import { lookUp } from '../refusals/suggest.ts';
import { solverNamed } from '../solvers/registry.ts';
import { refuse } from '../refusals/errors.ts';
import type { RunOptions } from '../run/options.ts';
import { mergeOnto } from './merge.ts';
import { readGroups } from './meshes/groups.ts';
import { planMesh, refinedSize } from './meshes/types.ts';
import { namesModel } from './models/key.ts';
import { stretchedSites } from './presets/sites.ts';
import { presets } from './presets/index.ts';
import { inheritRegistry, registryOf, withPlugins } from './registry.ts';
import { parseScenario } from './parse.ts';
import { CENTRAL_SCHEME, type Scenario, type ScenarioInput } from './schema.ts';
import { typedScheme, withTypedScheme } from './typed-scheme.ts';
import { formText } from '../language/options.ts';
import { entryOf } from '../language/syntax.ts';
import { withTimeDefaults } from './time.ts';
import { checkStages } from './stages.ts';
import { measuredTables } from './values/measured.ts';

/** Nobody could remove a preset's options, so under another scheme it keeps only those that fit. */
function fittedTo(base: ScenarioInput, input: Record<string, unknown>): ScenarioInput {
  const { schemes } = registryOf(input);
  const name = isRecord(input.method) && input.method.scheme;
  const text = formText(input.method);
  const scheme = text === undefined ? entryOf(schemes, String(name)) : typedScheme(text, schemes);
  if (!scheme) return base;
  const { options } = scheme;
  const { method = {}, solver, ...rest } = base;
  const taken = Object.entries(method).filter(([key]) => Object.hasOwn(options, key));
  // A preset's iterative solver was chosen for its own scheme.
  const suits = name === method.scheme || solverNamed(solver?.type ?? 'auto', {})?.isExact;
  return { ...rest, method: Object.fromEntries(taken), ...(suits && { solver }) };
}

/** The scheme "auto" is the central one, marked as one that a run may replace. So is no scheme at all. */
function withoutAutoScheme(input: Record<string, unknown>): Record<string, unknown> {
  const { method } = input;
  if (!isRecord(method) || method.scheme !== 'auto') return input;
  return { ...input, method: { ...method, scheme: CENTRAL_SCHEME, automatic: true } };
}

/**
 * Merges in the preset and the defaults, and checks all that can be checked without building the
 * mesh. Throws a ScenarioError.
 */
export function resolveScenario(input: unknown, options: RunOptions = {}): Scenario {
  if (!isRecord(input)) refuse('', 'A scenario is an object, such as {"preset": "curl"}.');
  if (namesModel(input)) {
    refuse('model', 'This is for poroelasticity only. Another model can be run or swept.');
  }
  const { preset } = input;
  const base = typeof preset === 'string' ? lookUp(presets, preset, 'preset', 'preset').base : {};
  const given = withoutAutoScheme(withTypedScheme(withPlugins(input, options)));
  const merged = mergeOnto(fittedTo(base, given), given) as ScenarioInput;
  const parsed = parseScenario(merged, given);
  parsed.time = withTimeDefaults(parsed.time);
  const { automatic = merged.method?.scheme === undefined, ...named } = parsed.method;
  parsed.method = automatic && named.scheme === CENTRAL_SCHEME ? { ...named, automatic } : named;

  const scenario: Scenario = {
    ...inheritRegistry(parsed, given),
    ...stretchedSites(parsed, base, input),
  };
  if (options.externalSolver) scenario.solvedExternally = true;
  checkChoices(scenario);
  checkAdaptive(scenario);
  checkNetworks(scenario);
  checkGravity(scenario);
  readGroups(scenario.mesh);
  const { generator, refinements } = planMesh(scenario.mesh);
  measuredTables(scenario, generator?.dimension);
  if (generator) {
    generator.check?.();
    checkAgainstSize(scenario, refinedSize(generator.dimension, generator.cells, refinements));
    readData(scenario, generator.dimension);
  } else {
    readMaterials(readerFor(scenario), scenario);
  }
  checkStages(scenario, (stage) => {
    checkChoices(stage);
    checkNetworks(stage);
    checkGravity(stage);
    if (!generator) return;
    checkAgainstSize(stage, refinedSize(generator.dimension, generator.cells, refinements));
    readData(stage, generator.dimension);
  });
  return scenario;
}
