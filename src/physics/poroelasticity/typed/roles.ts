// The roles that a field of a typed method can have.
import type { Role } from '../../../language/vocabulary.ts';
import type { Biot, Spaces } from '../schemes/unknowns.ts';

export const STRESS = { Pa: 1 };
const POWER = { Pa: 1, s: -1 };

const ofSolid = { isVector: true, unit: { m: 1 }, equationUnit: STRESS };
const ofFluid = { perNetwork: true, unit: STRESS, equationUnit: POWER };

/** In the order of the system. `space` is the role's name in a scheme written as code. */
export const roles = {
  displacement: {
    ...ofSolid,
    ...{
      space: 'displacement',
      about: 'The solid’s displacement',
      names: ['u', 'v'],
      isRequired: true,
    },
    families: ['P', 'BR', 'MINI', 'CR', 'MTW', 'BDM', 'VP', 'VBR'],
    fields: ({ u }) => [u],
  },
  facet_displacement: {
    ...ofSolid,
    ...{
      space: 'facetDisplacement',
      about: 'The tangential displacement on the facets',
      names: ['uhat', 'vhat'],
    },
    families: ['F'],
    fields: ({ skeleton }) => skeleton,
  },
  flux: {
    ...ofFluid,
    ...{
      space: 'flux',
      about: 'Each network’s Darcy flux',
      names: ['w', 'r'],
      isVector: true,
      unit: { m: 1, s: -1 },
    },
    families: ['RT', 'BDM', 'BDM1_nodal', 'VRT', 'VBDM'],
    fields: ({ w }) => w,
  },
  total_pressure: {
    ...{
      space: 'totalPressure',
      about: 'sum(alpha*p) - lambda*div(u)',
      names: ['xi', 'zeta'],
      unit: STRESS,
    },
    families: ['P', 'DG'],
    fields: ({ xi }) => xi,
  },
  content: {
    ...{
      space: 'content',
      about: 'The fluid content, c*p + alpha*div(u)',
      names: ['eta', 'psi'],
      unit: {},
    },
    families: ['P'],
    fields: ({ content }) => content,
  },
  pressure: {
    ...ofFluid,
    ...{ space: 'pressure', about: 'Each network’s pressure', names: ['p', 'q'], isRequired: true },
    families: ['P', 'DG', 'EG', 'VDG'],
    fields: ({ p }) => p,
  },
  facet_pressure: {
    ...ofFluid,
    ...{
      space: 'facetPressure',
      about: 'The pressure on the facets, which joins a broken flux',
      names: ['phat', 'qhat'],
    },
    families: ['F'],
    fields: ({ traces }) => traces,
  },
} satisfies Record<string, Role<Biot> & { space: keyof Spaces }>;

export type RoleName = keyof typeof roles;
