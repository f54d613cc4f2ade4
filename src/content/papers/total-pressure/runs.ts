// What the three papers on the total pressure have in common.
import type { ErrorNorms } from '../../../run/events.ts';
import type { ScenarioInput } from '../../../scenario/schema.ts';
import { attempt, LAST_FRAME_ONLY } from '../../../studies/attempt.ts';
import { solvedOf } from '../../../studies/reproduction/lab.ts';
import type { Compute, Lab } from '../../../studies/reproduction/table.ts';

/** A run with all its error norms and its last fields. */
export const inspect = (lab: Lab, scenario: ScenarioInput) =>
  lab.once({ inspect: scenario }, async (options) => {
    const wanted = { ...options, allErrors: true, frameBudget: LAST_FRAME_ONLY };
    const { result, snapshot } = solvedOf(await attempt(scenario, wanted));
    return { errors: result.errors, snapshot: snapshot! };
  });

type Norms = [L2?: number, seminorm?: number];

const ofNetwork =
  (i: number) =>
  ({ networks }: ErrorNorms): Norms => [networks?.[i].pressureL2, networks?.[i].pressureH1];

const fields = {
  u: (errors: ErrorNorms): Norms => [errors.displacementL2, errors.displacementH1],
  ξ: (errors: ErrorNorms): Norms => [errors.totalPressureL2, errors.totalPressureH1],
  p: ofNetwork(0),
  'p₁': ofNetwork(0),
  'p₂': ofNetwork(1),
};

/** The H¹ norm includes the L² part. */
export type ErrorName = `${'L²' | 'H¹'} error of ${keyof typeof fields}`;

export const errorOf =
  (scenario: ScenarioInput, name: ErrorName): Compute =>
  async (lab) => {
    const [norm, field] = name.split(' error of ');
    const { errors } = await inspect(lab, scenario);
    const [L2 = NaN, seminorm = NaN] = fields[field as keyof typeof fields](errors!);
    return norm === 'L²' ? L2 : Math.hypot(L2, seminorm);
  };

/** The order at which a value falls from one mesh to its refinement. */
export const orderOf =
  (coarse: Compute, fine: Compute): Compute =>
  async (lab) =>
    Math.log2(((await coarse(lab)) ?? NaN) / ((await fine(lab)) ?? NaN));
