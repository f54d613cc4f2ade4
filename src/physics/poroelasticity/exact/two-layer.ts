import { solutionOf, uniaxial, type Medium } from './closed-form.ts';
import { gradedTable } from './graded-table.ts';
import { Complex, scaledCosh, scaledSinhc, stepResponse, type Transfer } from './laplace.ts';
import type { ExactSolution } from '../problem.ts';

export interface Layer extends Medium {
  thickness: number;
}

function underLoad(layer: Layer, load: number) {
  const { stiffness, capacity, diffusivity } = uniaxial(layer);
  return {
    ...layer,
    undrained: (load * layer.alpha) / (stiffness * capacity),
    /** √(h²/c) */
    rootTime: layer.thickness / Math.sqrt(diffusivity),
    conductance: layer.k / layer.thickness,
    /** The strain, averaged with the weight `share`, where the pressure so averaged is p. */
    strain: (p: number, share = 1) => (layer.alpha * p - load * share) / stiffness,
  };
}

/** sinh qη / sinh q and its integral from 0 to η. */
function rising(q: Complex, eta: number): Complex[] {
  const scale = q
    .times(eta - 1)
    .exp()
    .over(scaledSinhc(q))
    .times(eta);
  const half = scaledSinhc(q.times(eta / 2));
  return [scaledSinhc(q.times(eta)), half.times(half).times(eta / 2)].map((f) => f.times(scale));
}

/**
 * A column of two layers along y, fixed and sealed at y = 0, drained and loaded on top from t = 0.
 *
 * In the Laplace domain each layer has its undrained pressure plus hyperbolic functions of qη, with
 * η from 0 at its base to 1 at its top. Pressure and flux are continuous between the layers.
 */
export function twoLayer(lowerLayer: Layer, upperLayer: Layer, load: number): ExactSolution {
  const [lower, upper] = [lowerLayer, upperLayer].map((layer) => underLoad(layer, load));

  /** The pressure between the layers, at which their fluxes agree. */
  const atInterface = (root: Complex) => {
    const [q1, q2] = [lower, upper].map(({ rootTime }) => root.times(rootTime));
    const below = q1.times(q1).times(scaledSinhc(q1)).over(scaledCosh(q1)).times(lower.conductance);
    const perSinh = new Complex(upper.conductance).over(scaledSinhc(q2));
    // cosh q − 1 = 2 sinh²(q/2)
    const sinh = scaledSinhc(q2.times(0.5)).times(q2);
    const fromAbove = sinh
      .times(sinh)
      .times(perSinh)
      .times(upper.undrained / 2);
    return below
      .times(lower.undrained)
      .plus(fromAbove)
      .over(below.plus(perSinh.times(scaledCosh(q2))));
  };

  // Each gives p and its integral from 0 to η.
  const inLower: Transfer = (root) => {
    const q = root.times(lower.rootTime);
    const amplitude = atInterface(root).plus(-lower.undrained).over(scaledCosh(q));
    return (eta) => {
      const scale = q
        .times(eta - 1)
        .exp()
        .times(amplitude);
      const [p, mean] = [scaledCosh, scaledSinhc].map((f) =>
        f(q.times(eta)).times(scale).plus(lower.undrained),
      );
      return [p, mean.times(eta)];
    };
  };
  const inUpper: Transfer = (root) => {
    const q = root.times(upper.rootTime);
    const amplitude = atInterface(root).plus(-upper.undrained);
    const [, whole] = rising(q, 1);
    return (eta) => {
      const [up, down] = [rising(q, eta), rising(q, 1 - eta)];
      return [
        down[0].times(amplitude).plus(up[0].plus(-1).times(-upper.undrained)),
        whole.minus(down[1]).times(amplitude).plus(up[1].plus(-eta).times(-upper.undrained)),
      ];
    };
  };

  return solutionOf(2, (time) => {
    const within = (layer: typeof lower, transfer: Transfer, base: number, baseShift: number) => {
      const profile = gradedTable(stepResponse(transfer, time), Math.sqrt(time) / layer.rootTime);
      const { thickness, strain } = layer;
      const eta = (y: number) => (y - base) / thickness;
      return {
        strain,
        pressure: (y: number) => profile(eta(y))[0],
        shift: (y: number) => baseShift + thickness * strain(profile(eta(y))[1], eta(y)),
      };
    };
    const below = within(lower, inLower, 0, 0);
    const above = within(upper, inUpper, lower.thickness, below.shift(lower.thickness));
    const layerAt = (y: number) => (y < lower.thickness ? below : above);
    return {
      displacement(point, out) {
        out[1] = layerAt(point[1]).shift(point[1]);
      },
      gradient(point, out) {
        const { strain, pressure } = layerAt(point[1]);
        out[3] = strain(pressure(point[1]));
      },
      pressure(point, out) {
        out[0] = layerAt(point[1]).pressure(point[1]);
      },
    };
  });
}
