// Flow through rock of high contrast on a grid of squares, under several preconditioners.
import { readCsvGrid } from '../../io/csv-grid.ts';
import { TextError } from '../../io/text.ts';
import { hasConverged, type Outcome } from '../../solvers/solver.ts';
import { refuse } from '../../refusals/errors.ts';
import type { RunResult } from '../../run/events.ts';
import { Stopwatch } from '../../time/stopwatch.ts';
import type { Model } from '../model.ts';
import { solveWith } from './solve.ts';
import { parameters, type Values } from './parameters.ts';
import { generatePermeability, rangeOf, resample, type Rows } from './permeability.ts';
import { pose, squaresView } from './problem.ts';
import { preconditionersOf, transferOf } from './preconditioners.ts';
import type { MeshSources } from '../../scenario/meshes/sources.ts';

const PATH = 'parameters.permeability';
/** Beyond this, the mass of the most permeable cells drowns in the rounding of div·div. */
const MOST_CONTRAST = 1e10;

async function permeabilityOf(values: Values, { readFile }: MeshSources): Promise<Rows> {
  const given = values.permeability ?? generatePermeability(values);
  if (typeof given !== 'string') return given;
  if (!readFile) refuse(PATH, 'Files cannot be read here. Give the rows themselves.');
  try {
    return readCsvGrid(await readFile(given));
  } catch (error) {
    if (error instanceof TextError) refuse(PATH, `${given}: ${error.message}`);
    if (error instanceof Error) refuse(PATH, error.message);
    throw error;
  }
}

function shortfall(title: string, { status, iterations, residual }: Outcome): string {
  if (status === 'breakdown') return `${title} broke down.`;
  if (status === 'diverged') return `${title} diverged.`;
  return `${title} stopped at ${residual.toExponential(1)} after ${iterations} iterations.`;
}

function check({ parameters: values }: { parameters: Values }): void {
  const { cells, analysis, method, cycle, levels } = values;
  if (!Number.isInteger(Math.log2(cells))) {
    refuse('parameters.cells', 'Each level halves the grid. Give a power of two, such as 32.');
  }
  if (analysis === 'none' || analysis === 'schwarz') return;
  const isLinear =
    (cycle.startsWith('linear') || levels === 2) &&
    ['diagonal', 'exact'].includes(transferOf(values));
  if (
    method === 'ilue' ||
    method === 'amg' ||
    (preconditionersOf(values)[0].id === 'asmg' && isLinear)
  )
    return;
  refuse(
    'parameters.analysis',
    'Eigenvalues need a fixed definite preconditioner: ILUE, AMG, or a linear cycle with the diagonal or exact transfer.',
  );
}

export const model: Model<typeof parameters> = {
  parameters,
  figures: {
    asmg: 'Steps of ASMG',
    amg: 'Steps of AMG',
    ilue: 'Steps of ILUE',
    ilut: 'Steps of ILUT',
    ilu: 'Steps of ILU(p)',
    ilu0: 'Steps of ILU(0)',
    meanFactor: 'Mean factor',
    fluxSteps: 'Most cycles for a flux',
    innerSteps: 'Most inner steps',
    cycleCost: 'Products per unknown and cycle',
    factorEntries: 'Entries of L',
    smallestEigenvalue: 'Smallest eigenvalue',
    largestEigenvalue: 'Largest eigenvalue',
    conditionNumber: 'Condition number',
    localEigenvalue: 'Largest local eigenvalue',
    scaledSchwarz: 'κ with scaled Schwarz',
    unscaledSchwarz: 'κ with unscaled Schwarz',
    scaledPatches: 'κ of the scaled patches',
  },
  check,
  async *run({ model, parameters: values, solver: { tolerance } }, options, arena) {
    const { cells } = values;
    const given = await permeabilityOf(values, options);
    const { min, max } = rangeOf(given);
    if (max > MOST_CONTRAST * min) {
      refuse(PATH, `A contrast above 1e10 is lost in rounding. Raise the least value, ${min}.`);
    }
    const stopwatch = new Stopwatch();
    const problem = stopwatch.time('assemble', () => pose(values, resample(given, cells)));
    const unknowns = problem.system.rows;
    yield { type: 'start', mesh: squaresView(cells), unknowns, steps: 1 };
    if (cells % given.length || cells % given[0].length) {
      const message = `The ${given.length} × ${given[0].length} values are sampled at the centres of ${cells} × ${cells} cells.`;
      yield { type: 'notice', message };
    }

    const [first, ...others] = preconditionersOf(values);
    const titles = [first, ...others].map(({ title }) => title).join(', ');
    const description = `${values.equation === 'darcy' ? 'MINRES' : 'CG'} with ${titles}`;
    yield { type: 'solver', solver: first.title, description };
    const comparison = { problem, values, tolerance, stopwatch };
    const { outcome, x, figures } = yield* solveWith(first, comparison, arena);
    const { iterations, residual } = outcome;
    const converged = hasConverged(outcome);
    if (converged && others.length > 0) figures[first.id] = iterations;
    for (const other of others) {
      const its = (yield* solveWith(other, comparison, arena)).outcome;
      if (hasConverged(its)) figures[other.id] = its.iterations;
      else yield { type: 'notice', message: shortfall(other.title, its) };
    }

    const result: RunResult = {
      ...{ converged, unknowns, scheme: model, solver: first.title, seconds: stopwatch.seconds },
      ...{
        time: 0,
        iterations: [iterations],
        residuals: [residual],
        probes: [],
        notices: [],
        warnings: [],
      },
    };
    if (!converged) {
      const failure = `${shortfall(first.title, outcome)} Raise parameters.maxIterations or solver.tolerance, or change the preconditioner.`;
      return yield { type: 'done', result: { ...result, failure } };
    }
    const fields = options.frameBudget ? problem.fields(x) : undefined;
    yield { type: 'step', step: 1, time: 0, iterations, residual, probes: [], fields };
    yield { type: 'done', result: { ...result, figures } };
  },
};
