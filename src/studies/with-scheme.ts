import { setPath } from '../scenario/edit.ts';
import { registryOf } from '../scenario/registry.ts';
import { resolveScenario } from '../scenario/resolve.ts';
import type { ScenarioInput } from '../scenario/schema.ts';

/** A scheme that cannot estimate its error solves on the mesh as it is. */
export function withoutRefusedAdaptivity(input: ScenarioInput, scheme: string): ScenarioInput {
  const { schemes } = registryOf(input);
  const isRefused = resolveScenario(input).adapt?.cycles && !schemes[scheme]?.estimates;
  return isRefused ? setPath(input, 'adapt.cycles', 0) : input;
}

/**
 * The problem under another scheme, with that scheme's defaults and the automatic solver. The
 * scenario's own scheme keeps its options, and all keep the way of stepping in time.
 */
export function withScheme(input: ScenarioInput, scheme: string): ScenarioInput {
  const { method } = resolveScenario(input);
  const { integrator } = method;
  const shared = integrator && integrator !== 'backward-euler' ? { integrator } : {};
  return {
    ...withoutRefusedAdaptivity(input, scheme),
    method: { ...(scheme === method.scheme ? input.method : shared), scheme, automatic: undefined },
    solver: { type: 'auto' },
  };
}
