// The preconditioners of Boon, Kuchta, Mardal and Ruiz-Baier: (4.4), and B1 to B4 of Appendix B.
// They assume units in which the domain, 1/μ, the storage and α²/λ are of size one at most. Here
// a length ℓ and a compliance γ stand for those ones, so that units drop out.
import { dx, inverse, test, times } from '../../../../fem/algebra/index.ts';
import type { Form } from '../../../../fem/forms.ts';
import { termsWithin, type DiagonalBlock } from '../../../../fem/system.ts';
import { refuse } from '../../../../refusals/errors.ts';
import { boxSides } from '../../../../mesh/geometry.ts';
import { mixedFlowBlocks } from '../default-blocks.ts';
import type { Step } from '../scheme.ts';
import { discreteLaplacian } from '../mixed-pairs.ts';
import { networkMatrix } from '../network-matrix.ts';
import { facetsOf } from '../../parts/discontinuous-darcy.ts';
import { splitLambda } from '../../parts/total-pressure.ts';

export const fourFieldPreconditioners = {
  robust: 'Sum of inverses (robust)',
  b1: 'B1: mass matrices',
  b2: 'B2: mass matrices, scaled by k',
  b3: 'B3: sum of inverses, uncoupled',
  b4: 'B4: coupled, scaled by k',
};

/** τk/ℓ², or else γ I + τ·transfer with γ the largest of 1/μ, the storages and Σ α²/λ. */
function pressureWeights(step: Step, isScaledByK: boolean) {
  const [{ tau }, length] = [step, Math.max(...boxSides(step.mesh))];
  return networkMatrix(
    { ...step, lambda: splitLambda(step).inPressure },
    ({ mu, lambda, networks }) => {
      const solid = networks.reduce((sum, { alpha }) => sum + alpha ** 2 / lambda, 0);
      const gamma = Math.max(1 / mu, solid, ...networks.map(({ storage }) => storage));
      return networks.map(({ k, exchange }, i) =>
        exchange.map((rate, j) =>
          isScaledByK
            ? (Number(i === j) * tau * k) / length ** 2
            : Number(i === j) * gamma + tau * rate,
        ),
      );
    },
  );
}

export function fourFieldBlocks(step: Step, name = 'robust'): DiagonalBlock[] {
  const { mesh, mu, networks, tau, u, xi, p, terms, own } = step;
  const open = networks.map(({ pressure, leakage }) => facetsOf([...pressure, ...leakage]));
  if (name === 'b3' && open.some(({ length }) => length === 0)) {
    refuse(
      'solver.preconditioner',
      'B3 inverts a Laplacian, so each network needs a pressure on some boundary.',
      {
        code: 'unsuited-value',
        remedy: {
          title: 'Use the robust preconditioner',
          changes: { 'solver.preconditioner': 'robust' },
        },
      },
    );
  }
  const { pressures, fluxes } = mixedFlowBlocks(
    step,
    pressureWeights(step, name === 'b2' || name === 'b4'),
  );
  const solid = terms(xi.map((piece) => dx(-1, inverse(mu), piece, test(piece))));
  const coupled = [...solid, ...termsWithin(step.form, [...xi, ...p])];
  const laplacian = terms(
    networks.map(({ k }, i) => discreteLaplacian(mesh, times(-tau, k), p[i], open[i])),
  );

  const apart = (plusInversesOf?: Form[]) => [
    { fields: xi, form: solid },
    { ...pressures, plusInversesOf },
  ];
  const together = { fields: [...xi, ...p], form: [...coupled, ...pressures.form] };
  const last: Record<string, DiagonalBlock[]> = {
    robust: [{ ...together, plusInversesOf: [[...coupled, ...laplacian]] }],
    b1: apart(),
    b2: apart(),
    b3: apart([laplacian]),
    b4: [together],
  };
  return [own([u]), fluxes, ...last[name]];
}
