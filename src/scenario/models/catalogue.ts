import type { Registry } from '../registry.ts';
import { loadModel, modelSchema } from './resolve.ts';

const loadAll = (registry: Registry) =>
  Promise.all(
    Object.keys(registry.models).map(
      async (name) => [name, await loadModel(name, registry)] as const,
    ),
  );

/** Each model with the names of its parameters, for `poroscope list`. */
export async function modelListing(registry: Registry) {
  const entries = (await loadAll(registry)).map(([name, { parameters }]) => [
    name,
    { ...registry.models[name], options: Object.keys(parameters) },
  ]);
  return Object.fromEntries(entries) as Registry['models'];
}

/** One schema for each model, for `poroscope schema`. */
export const modelSchemas = async (registry: Registry) =>
  (await loadAll(registry)).map(([name, model]) => modelSchema(name, model));
