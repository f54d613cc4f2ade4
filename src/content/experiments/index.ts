import type { Experiment } from '../../studies/experiment.ts';
import { adaptivity } from './adaptivity.ts';
import { aggregation } from './aggregation.ts';
import { blockShapes } from './block-shapes.ts';
import { brinkman } from './brinkman.ts';
import { conservation } from './conservation.ts';
import { damping } from './damping.ts';
import { decoupling } from './decoupling.ts';
import { edema } from './edema.ts';
import { falseConvergence } from './false-convergence.ts';
import { heartbeat } from './heartbeat.ts';
import { fittedNorms } from './fitted-norms.ts';
import { fixedStress } from './fixed-stress.ts';
import { diagonalBubbles } from './diagonal-bubbles.ts';
import { highContrast, patchWeights } from './high-contrast.ts';
import { hybridBlocks } from './hybrid-blocks.ts';
import { hybridisation } from './hybridisation.ts';
import { interpolation } from './interpolation.ts';
import { jumpPenalty } from './jump-penalty.ts';
import { locking } from './locking.ts';
import { oscillations } from './oscillations.ts';
import { overStabilisation } from './over-stabilisation.ts';
import { polygons } from './polygons.ts';
import { plateWaves } from './plate-waves.ts';
import { quadrature } from './quadrature.ts';
import { stokesBubbles } from './stokes-bubbles.ts';
import { sumOfInverses } from './sum-of-inverses.ts';
import { sawtooth } from './sawtooth.ts';
import { tearing } from './tearing.ts';
import { timeOrder } from './time-order.ts';
import { totalPressure } from './total-pressure.ts';
import { twoNetworks } from './two-networks.ts';
import { twoSweeps } from './two-sweeps.ts';
import { uzawa } from './uzawa.ts';

/** In the order of the gallery. */
export const experiments: Experiment[] = [
  locking,
  oscillations,
  polygons,
  sawtooth,
  diagonalBubbles,
  stokesBubbles,
  jumpPenalty,
  conservation,
  hybridisation,
  totalPressure,
  adaptivity,
  timeOrder,
  twoNetworks,
  heartbeat,
  edema,
  brinkman,
  plateWaves,
  quadrature,
  interpolation,
  damping,
  aggregation,
  blockShapes,
  falseConvergence,
  fixedStress,
  uzawa,
  twoSweeps,
  decoupling,
  hybridBlocks,
  sumOfInverses,
  overStabilisation,
  fittedNorms,
  tearing,
  highContrast,
  patchWeights,
];
