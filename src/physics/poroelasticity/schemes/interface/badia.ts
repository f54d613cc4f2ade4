// Badia, Hornkjøl, Khan, Mardal, Martín and Ruiz-Baier, (3.5) and (3.9). The displacement is in H(div)
// and the total pressure ξ, their φ, is discontinuous, so elastic and porous regions need no multiplier
// between them.
import { weightOf } from '../../../../fem/algebra/index.ts';
import { bdm } from '../../../../fem/elements/hdiv.ts';
import { discontinuous, lagrange } from '../../../../fem/elements/lagrange.ts';
import { termsWithin } from '../../../../fem/system.ts';
import { defaultBlocks } from '../default-blocks.ts';
import { defineScheme, stiffnessRatio } from '../define.ts';
import type { SchemeDefinition } from '../scheme.ts';
import { sharedOptions } from '../options.ts';
import { primalDarcy } from '../../parts/darcy.ts';
import { discontinuousDarcy } from '../../parts/discontinuous-darcy.ts';
import { hdivSolid, penaltyWeight } from '../../parts/hdiv-solid.ts';
import { storageAndTransfer } from '../../parts/solid.ts';
import { splitLambda, totalPressureCoupling, withoutDilation } from '../../parts/total-pressure.ts';
import type { Biot } from '../unknowns.ts';
import { estimate } from './estimator.ts';
import { hasSingularConditions } from '../../drains.ts';

const penaltyOf = ({ u, options }: Biot) => penaltyWeight(u.element, options.penalty);

const interfaceScheme = (isContinuous: boolean) =>
  ({
    options: sharedOptions('integrator', 'order', 'penalty'),
    variants: [{ order: 2 }],
    family: 'Porous and elastic regions',
    estimates: true,
    holdsTangentsWeakly: true,
    preconditioners: { separate: 'Three blocks', joint: 'All pressures in one block' },
    spaces: (d, { order = 1 }) => ({
      displacement: bdm(d, order),
      totalPressure: discontinuous(d, order - 1),
      pressure: (isContinuous ? lagrange : discontinuous)(d, order),
    }),
    equations: (biot) => [
      // The penalty of (3.6) takes the stiffer side.
      [
        hdivSolid(withoutDilation(biot), 'max'),
        totalPressureCoupling(biot),
        storageAndTransfer(biot),
      ],
      isContinuous ? primalDarcy(biot) : discontinuousDarcy(biot, penaltyOf(biot)),
    ],
    // (6.3) and (6.4). The first has the solid's norm, which leaves out the terms of consistency.
    blocks(step, name = 'separate') {
      const blocks = defaultBlocks(step, name);
      const norm = termsWithin(step.form, [step.u]).filter(({ test }) => test.sides !== 'average');
      return name === 'joint' ? blocks : blocks.with(0, { fields: [step.u], form: norm });
    },
    amend(problem, { hints }) {
      const {
        tau,
        u,
        p,
        xi: [xi],
      } = problem;
      const [lambda, penalty] = [splitLambda(problem), weightOf(penaltyOf(problem))];
      return {
        // Its residuals are those of the plane equations, with plain conditions on the boundary.
        estimate:
          problem.mesh.axisymmetric || hasSingularConditions(problem)
            ? undefined
            : (solved) => estimate({ problem, tau, u, xi, p, lambda, penalty, ...solved }),
        hints: { ...hints, stiffnessRatio: stiffnessRatio(problem) },
      };
    },
  }) satisfies Partial<SchemeDefinition>;

export const interfaceContinuous = defineScheme({
  title: 'Interface, continuous p',
  description:
    'A displacement in H(div) and a total pressure that may jump, for porous and elastic regions of ' +
    'any contrast. It estimates its own error, so it can adapt the mesh.',
  ...interfaceScheme(true),
});

export const interfaceDiscontinuous = defineScheme({
  title: 'Interface, discontinuous p',
  description:
    'The interface scheme with an interior penalty for the fluid, which balances its mass in every cell.',
  ...interfaceScheme(false),
});
