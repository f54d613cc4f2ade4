// Each estimates the forces Σ H W S W Hᵀ r that close a gap r, with its own stiffness S of a subdomain.
// W gives the softer side more of the gap to close. Between equal materials it is 1/2 and has no effect.
import type { Arena } from '../../kernels/heap.ts';
import { selectColumns, selectRows } from '../../linalg/sparse-products.ts';
import { multiplySparse } from '../../linalg/sparse.ts';
import { refusal } from '../../refusals/errors.ts';
import type { Preconditioner } from '../solver.ts';
import { heldSolves } from './held-solves.ts';
import { vectorsOn, type Subdomain } from './tear.ts';
import type { TornSystem } from './torn-system.ts';

const onInterface = ({ links }: Subdomain) => links.map(({ at }) => at);

/** S = K_BB, less K_BI K_II⁻¹ K_IB if `relax` applies K_II⁻¹. B is the interface and I the rest. */
function stiffness({ subdomains, shares }: TornSystem, relax?: (forces: Float64Array[]) => void) {
  const blocks = subdomains.map((subdomain, n) => {
    const { matrix, links } = subdomain;
    const boundary = Int32Array.from(onInterface(subdomain));
    return {
      links: links.map((link) => ({ ...link, weight: 1 - shares[n][link.at] })),
      rows: selectRows(matrix, boundary),
      columns: selectColumns(matrix, boundary),
      trace: new Float64Array(links.length),
    };
  });
  const states = vectorsOn(subdomains);
  // A subdomain's sign would enter twice, so it is left out.
  const apply = (gap: Float64Array, forces: Float64Array) => {
    if (relax) {
      blocks.forEach(({ links, columns, trace }, n) => {
        links.forEach(({ row, weight }, k) => (trace[k] = -weight * gap[row]));
        multiplySparse(columns, trace, states[n]);
      });
      relax(states);
    }
    forces.fill(0);
    blocks.forEach(({ links, rows, trace }, n) => {
      for (const { at, row, weight } of links) states[n][at] = weight * gap[row];
      multiplySparse(rows, states[n], trace);
      links.forEach(({ row, weight }, k) => (forces[row] += weight * trace[k]));
    });
  };
  return { apply };
}

function dirichlet(torn: TornSystem, arena: Arena): Preconditioner {
  const ifSingular = refusal(
    'solver.preconditioner',
    'With its interface held, a sealed region without storage has no unique pressure.',
    {
      code: 'singular-region',
      remedy: {
        title: 'Use the lumped preconditioner',
        changes: { 'solver.preconditioner': 'lumped' },
      },
    },
  );
  return stiffness(torn, heldSolves(torn.subdomains, onInterface, ifSingular, arena).solve);
}

export const preconditioners: Record<string, typeof dirichlet> = {
  dirichlet,
  lumped: (torn) => stiffness(torn),
  none: () => ({ apply: (gap, forces) => forces.set(gap) }),
};
