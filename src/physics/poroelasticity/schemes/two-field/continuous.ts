// Displacement and continuous linear pressures: Pé de la Riva et al., equations (8) and (9), and
// Rodrigo et al. (2023), (13)–(15), for any number of networks.
import type { Element } from '../../../../fem/element.ts';
import { lagrange } from '../../../../fem/elements/lagrange.ts';
import { mini as miniElement } from '../../../../fem/elements/mini.ts';
import { p1 } from '../../../../fem/elements/p1.ts';
import { splittingsFor } from '../default-blocks.ts';
import { defineScheme } from '../define.ts';
import type { SchemeDefinition } from '../scheme.ts';
import { sharedOptions } from '../options.ts';
import { primalDarcy } from '../../parts/darcy.ts';
import {
  lumpedSplitting,
  lumpedSplittings,
  stabilisation,
  type Lumping,
} from '../../parts/lumped-pressure.ts';
import { biotCoupling, elasticity, storageAndTransfer } from '../../parts/solid.ts';

const fixedStress = splittingsFor({});

const twoField = (element: (dimension: number) => Element, lumping: Lumping) =>
  ({
    family: 'Two fields',
    options: sharedOptions('integrator', 'stabilisation', 'stabilisationFactor', 'delta'),
    weaknesses: () => ['incompressibility'],
    splittings: { ...lumpedSplittings, ...fixedStress },
    spaces: (d) => ({ displacement: element(d), pressure: p1(d) }),
    equations: (biot) => [
      elasticity(biot),
      biotCoupling(biot),
      storageAndTransfer(biot),
      primalDarcy(biot),
      stabilisation(biot, lumping),
    ],
    splitting: lumpedSplitting(lumping),
  }) satisfies Partial<SchemeDefinition>;

export const p1P1 = defineScheme({
  title: 'P1 – P1',
  description:
    'Linear displacement and linear continuous pressure. A lumped-mass term keeps the pressure ' +
    'from oscillating at small k. It locks as ν nears 0.5.',
  ...twoField((d) => p1(d, d), { usual: 'lumped', consistentShare: 3 / 2 }),
  variants: [{ stabilisation: 'laplacian' }],
  weaknesses: ({ stabilisation }) =>
    stabilisation === 'none' ? ['incompressibility', 'spurious-pressures'] : ['incompressibility'],
});

export const mini = defineScheme({
  title: 'MINI',
  description:
    'P1 – P1 with a bubble in each cell. It is inf–sup stable, yet needs the lumped-mass term ' +
    'beside drained boundaries. It locks as ν nears 0.5.',
  ...twoField(miniElement, { usual: 'lumped', consistentShare: 1 }),
});

export const taylorHood = defineScheme({
  title: 'Taylor–Hood, P2 – P1',
  description:
    'Quadratic displacement and linear continuous pressure, unstabilised unless you ask. It is of ' +
    'second order, but falls to first as ν nears 0.5.',
  ...twoField((d) => lagrange(d, 2, d), { usual: 'none', consistentShare: 1 }),
  splittings: { ...fixedStress, ...lumpedSplittings },
});
