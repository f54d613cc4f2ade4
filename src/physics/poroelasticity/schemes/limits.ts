import type { Problem } from '../problem.ts';
import { isZero } from '../../../fem/point-function.ts';
import { refuse } from '../../../refusals/errors.ts';
import { AUTOMATIC_SCHEME } from '../../../refusals/remedy.ts';

interface FeatureDefinition {
  title: string;
  /** The field of the scenario that asks for it. */
  path: string;
  isIn(problem: Problem): boolean;
}

const holds = (direction: string) => (problem: Problem) =>
  problem.displacement.some(({ component }) => component === direction);

/** What a problem may contain and a scheme may be unable to treat. */
export const features = {
  axisymmetry: {
    title: 'an axisymmetric body',
    path: 'axisymmetric',
    isIn: ({ mesh }) => mesh.axisymmetric,
  },
  plate: { title: 'a rigid plate', path: 'boundary', isIn: ({ plates }) => plates.length > 0 },
  normalDisplacement: { title: 'a normal displacement', path: 'boundary', isIn: holds('normal') },
  tangentialDisplacement: {
    title: 'a tangential displacement',
    path: 'boundary',
    isIn: holds('tangent'),
  },
  leakage: {
    title: 'leakage',
    path: 'boundary',
    isIn: ({ networks }) => networks.some(({ leakage }) => leakage.length > 0),
  },
  anisotropy: {
    title: 'an anisotropic mobility',
    path: 'material.networks',
    isIn: ({ networks }) => networks.some(({ resistivity }) => resistivity),
  },
  networks: {
    title: 'several networks',
    path: 'material.networks',
    isIn: ({ networks }) => networks.length > 1,
  },
  pointSource: {
    title: 'point sources',
    path: 'pointSources',
    isIn: ({ networks }) => networks.some(({ pointSources }) => pointSources.length > 0),
  },
  elasticRegion: {
    title: 'an elastic region',
    path: 'regions',
    isIn: ({ elastic }) => elastic !== undefined,
  },
  initialStress: {
    title: 'an initial stress',
    path: 'initial.stress',
    isIn: ({ initialStress }) => !isZero(initialStress),
  },
} satisfies Record<string, FeatureDefinition>;

/** For each feature that a scheme cannot treat, a sentence that says why. */
export type Limits = Partial<Record<keyof typeof features, string>>;

export function checkLimits(problem: Problem, limits: Limits = {}): void {
  for (const [key, reason] of Object.entries(limits)) {
    const { title, path, isIn } = features[key as keyof Limits];
    if (!isIn(problem)) continue;
    refuse(path, `This scheme cannot take ${title}. ${reason}`, {
      code: 'unsupported-feature',
      remedy: AUTOMATIC_SCHEME,
    });
  }
}
