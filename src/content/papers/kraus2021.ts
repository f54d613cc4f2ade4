import type { ErrorNorms } from '../../run/events.ts';
import { solve } from '../../run/run.ts';
import { countsOf, type Counts } from './hdg/counts.ts';
import { manufactured, MOBILITY } from './hdg/problems.ts';
import {
  absolute,
  digits,
  grid,
  order,
  relative,
  trend,
  withinFactor,
  type Compute,
  type Table,
} from '../../studies/reproduction/table.ts';
import { orderOf } from './total-pressure/runs.ts';
import printed from './values/kraus2021.json' with { type: 'json' };

const NORMS = {
  'u in H¹': (errors) => errors.displacementH1,
  'u in L²': (errors) => errors.displacementL2,
  'p in H¹': (errors) => errors.pressureH1,
  'p in L²': (errors) => errors.pressureL2,
  '∇p in L², from w': ({ fluxL2 = NaN }) => fluxL2 / MOBILITY,
} satisfies Record<string, (errors: ErrorNorms) => number | undefined>;

type Norm = keyof typeof NORMS;

const errorIn =
  (norm: Norm, d: number, cells: number, l: number): Compute =>
  async (lab) => {
    const scenario = manufactured(d, cells, { order: l });
    const { errors } = await lab.once({ allErrors: scenario }, (options) =>
      solve(scenario, { ...options, allErrors: true }),
    );
    return errors && NORMS[norm](errors);
  };

const BELOW_BEST =
  'The printed error is smaller than that of the best approximation on this mesh, probably ' +
  'because its quadrature was too coarse.';

const COARSE =
  'Cause unknown. The errors have not reached their final order on this mesh, and the paper ' +
  'gives neither its mesh nor its penalty.';

/** The rows that differ before the asymptotic range, as "l, cells, quantity of norm". */
const EARLY = [
  '4, 24, Error of u in L²',
  '4, 24, Order of u in H¹',
  '4, 24, Order of u in L²',
  '4, 24, Order of ∇p in L², from w',
  '1, 3072, Order of u in L²',
  '2, 3072, Order of u in H¹',
  '2, 3072, Order of u in L²',
];

const convergence = (d: number, l: number[], Cells: number[], values: string[]) =>
  grid({
    down: { l, Cells },
    across: { Norm: Object.keys(NORMS) as Norm[], quantity: ['Error', 'Order'] },
    values,
    row: ({ l, Cells, Norm, quantity }) => {
      const error = errorIn(Norm, d, Cells, l);
      const row = {
        quantity,
        scenario: manufactured(d, Cells, { order: l }),
        quick: Cells === 24 || (Cells === 48 && l !== 2),
        ...(EARLY.includes(`${l}, ${Cells}, ${quantity} of ${Norm}`) && { cause: COARSE }),
      };
      if (quantity === 'Order') {
        const compute = orderOf(errorIn(Norm, d, Cells / 2 ** d, l), error);
        return { ...row, compute, agreement: Cells > 384 ? order() : trend(absolute(0.5)) };
      }
      const isHighest = l === (d === 2 ? 4 : 3);
      return {
        ...row,
        compute: error,
        agreement: d === 3 && Norm.startsWith('p') ? digits : withinFactor(1.5),
        ...(isHighest && Norm === 'p in L²' && { cause: BELOW_BEST }),
      };
    },
  });

/** The faces follow from the unknowns that the paper prints for the lowest orders. */
const CUBE = { cells: 166, faces: 386, interiorFaces: 278 };

const COLUMNS = {
  Unknowns: ({ unknowns }) => unknowns,
  Coupled: ({ coupled }) => coupled,
  'Nonzeros/1000': ({ nonzeros }) => nonzeros / 1000,
} satisfies Record<string, (counts: Counts) => number>;

const costs = (Method: (keyof typeof countsOf)[], l: number[], values: string[]) =>
  grid({
    down: { Method, l },
    across: { quantity: Object.keys(COLUMNS) as (keyof typeof COLUMNS)[] },
    values,
    row: ({ Method, l, quantity }) => {
      const ofNonzeros = Method === 'DG' ? trend(relative(0.03)) : absolute(0.5);
      return {
        quantity,
        compute: async (lab) =>
          COLUMNS[quantity](await lab.once({ Method, l }, () => countsOf[Method](CUBE, l))),
        agreement: quantity === 'Nonzeros/1000' ? ofNonzeros : absolute(0),
        quick: l <= 2,
      };
    },
  });

const COUNTED =
  'The paper’s mesh is not available, so no matrix is assembled. The elements’ unknowns per face ' +
  'and cell are applied to 166 cells and 386 faces, 278 of them interior.';

const GIVEN =
  'The exact pressure is given on the boundary, since it violates the sealed one that the paper ' +
  'states. The penalty is the default; the paper gives none.';

export const tables: Table[] = [
  {
    id: '1',
    caption: 'Errors and orders of HDG with hybrid flow on the square',
    note: `${GIVEN} Nor does it describe its mesh. This one cuts four corners off the square and halves the rest.`,
    rows: convergence(2, [1, 2, 3, 4], [6, 24, 96, 384, 1536, 6144], printed.tables['1']),
  },
  {
    id: '2',
    caption: 'Errors and orders of HDG with hybrid flow in the cube',
    note: `${GIVEN} The mesh has six tetrahedra to a cube.`,
    rows: convergence(3, [1, 2, 3], [48, 384, 3072, 24576], printed.tables['2']),
  },
  {
    id: '3',
    caption: 'The size of the elasticity matrix for DG, HDG and projected HDG',
    note: `${COUNTED} The nonzeros of DG depend on the mesh, and are an upper bound here.`,
    rows: costs(['DG', 'HDG', 'PHDG'], [1, 2, 3, 4, 5, 6], printed.tables['3']),
  },
  {
    id: '4',
    caption: 'The size of the Darcy matrix for the mixed and hybrid mixed methods, with RT_l – P_l',
    note: COUNTED,
    rows: costs(['M', 'HM'], [0, 1, 2, 3, 4, 5], printed.tables['4']),
  },
];
