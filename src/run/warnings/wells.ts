import {
  openings,
  wellCellRatio,
  WIDE_FOR_CONSTANTS,
} from '../../physics/poroelasticity/soundness/wells.ts';
import { NODAL_SCHEME } from '../default-method.ts';
import type { Warning } from '../events.ts';
import { switchTo, type Snapshot } from './warning.ts';

/** A linear pressure finds the drop across such a cell 13 % too small. */
const WIDE_FOR_LINEARS = 4;

export function coarseWell({ scenario, problem, discretisation }: Snapshot): Warning | undefined {
  const isCellwise = discretisation.pressures[0].element.degree === 0;
  // Between its nodes a linear pressure is good. It is that in the well itself which suffers.
  const doubtful = problem.networks.flatMap((network) =>
    isCellwise ? openings(network) : network.pressure,
  );
  const ratio = wellCellRatio(problem, doubtful);
  if (ratio <= (isCellwise ? WIDE_FOR_CONSTANTS : WIDE_FOR_LINEARS)) return undefined;
  return {
    code: 'coarse-well',
    message:
      `The cells beside the well reach out to ${Number(ratio.toPrecision(2))} times its radius, and the pressure ` +
      `varies as ln r there. ${isCellwise ? 'Pressures near the well' : 'Its pressure and its flow'} may be far off. ` +
      'Grade the mesh so that the first cells are no wider than the well’s radius.',
    ...(isCellwise && { remedy: switchTo(scenario, NODAL_SCHEME, 'Use a continuous pressure') }),
  };
}
