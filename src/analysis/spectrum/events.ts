import { pencilOf } from './assemble.ts';
import { extremes, spectrumOf, type Spectrum } from './spectrum.ts';
import { assembleSystem, type WeakOperator } from '../../fem/system.ts';
import { Arena } from '../../kernels/heap.ts';
import { SingularMatrixError } from '../../linalg/direct/index.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { refuse } from '../../refusals/errors.ts';
import type { RunEvent } from '../../run/events.ts';
import type { RunOptions } from '../../run/options.ts';
import { basisIntegrals, type SeparateMean } from '../../fem/separate-mean.ts';
import { hasDefiniteBlocks } from '../../solvers/roles.ts';
import { pacer } from '../../run/pacer.ts';

export interface SpectrumSubject {
  mesh: Mesh;
  operator: WeakOperator;
  /** Of the preconditioner; by default the operator's first. */
  name?: string;
  mean?: SeparateMean;
}

/** The eigenvalue of the constant function, unless that is a null mode. */
function constantMode(mean?: SeparateMean): number[] {
  if (!mean?.stiffness || !mean.preconditioner) return [];
  return [mean.preconditioner.reduce((sum, each) => sum - mean.stiffness / each, 0)];
}

async function analyse(
  subject: SpectrumSubject,
  { signal }: RunOptions,
): Promise<Spectrum | undefined> {
  const { mesh, operator, name, mean } = subject;
  const [pace, arena] = [pacer(signal), new Arena()];
  try {
    const system = assembleSystem(mesh, operator, arena);
    const weights = mean && basisIntegrals(system.space, mean.field);
    const search = spectrumOf(pencilOf(system, name, weights), arena);
    let next = search.next();
    for (; !next.done; next = search.next()) await pace();
    const found = next.value;
    found?.eigenvalues.push(...constantMode(mean));
    found?.eigenvalues.sort((a, b) => a - b);
    return found;
  } catch (error) {
    if (error instanceof SingularMatrixError) return undefined;
    throw error;
  } finally {
    arena.dispose();
  }
}

/** Adds to a run's result the spectrum of its system under the block-diagonal preconditioner. */
export async function* withSpectrum(
  events: Iterable<RunEvent>,
  subject: SpectrumSubject,
  options: RunOptions,
): AsyncGenerator<RunEvent> {
  if (!subject.operator.blocks || !hasDefiniteBlocks(subject.operator)) {
    refuse(
      'spectrum',
      'This method has no definite block-diagonal preconditioner. Choose another.',
    );
  }
  for (const event of events) {
    if (event.type !== 'done') {
      yield event;
      continue;
    }
    const spectrum = await analyse(subject, options);
    if (!spectrum) {
      refuse('spectrum', 'Rounding hides the eigenvalues. Choose less extreme parameters.');
    }
    const { smallest, largest, ratio } = extremes(spectrum.eigenvalues);
    const figures = {
      ...event.result.figures,
      conditionNumber: ratio,
      smallestEigenvalue: smallest,
      largestEigenvalue: largest,
    };
    yield { ...event, result: { ...event.result, figures, spectrum } };
  }
}
