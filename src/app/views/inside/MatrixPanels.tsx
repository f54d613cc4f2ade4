import type { ReactNode } from 'react';
import * as z from 'zod';
import type { BlockField, MatrixBlock } from '../../../analysis/inside/matrix-blocks.ts';
import { WorkerClient } from '../../../worker/client.ts';
import { readMeshFile } from '../../meshes/files.ts';
import { formatCount, formatNumber, formatPercent } from '../../../io/figures/format.ts';
import { useOption } from '../../state/options.ts';
import { useScenario } from '../../state/scenario.ts';
import { useJob } from '../../state/useJob.ts';
import { useEquations } from '../equations/useEquations.ts';
import { Legend, WeakForm } from '../equations/WeakForm.tsx';
import { BlockGrid } from './BlockGrid.tsx';
import { roleInWords, symbolOfField } from './wording.ts';

const client = new WorkerClient(readMeshFile);

const NAMES = z.array(z.string()).length(2);
const FIRST_BLOCK = ['', ''];

interface BlockFiguresProps {
  block: MatrixBlock;
  test: BlockField;
  trial: BlockField;
}

function BlockFigures({ block, test, trial }: BlockFiguresProps) {
  const share = formatPercent(block.nonzeros / (test.size * trial.size));
  const rows = {
    Size: `${formatCount(test.size)} × ${formatCount(trial.size)}`,
    'Nonzero entries': block.nonzeros > 0 ? `${formatCount(block.nonzeros)} (${share})` : 'none',
    'Most in one row': formatCount(block.widestRow),
    'Frobenius norm': formatNumber(block.frobenius),
    'Largest row sum, ‖·‖∞': formatNumber(block.rowSum),
    'Largest entry in size': formatNumber(block.largest),
  };
  return (
    <dl className="block-figures" data-testid="block-figures">
      {Object.entries(rows).map(([title, value]) => (
        <div key={title}>
          <dt>{title}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** The matrix of the first step by blocks, beside the terms that make the chosen one. */
export function MatrixPanels({ children }: { children: ReactNode }) {
  const sheet = useEquations();
  const { input, scenario } = useScenario();
  const job = useJob(client, 'matrixBlocks', input);
  const [names, setNames] = useOption('block', FIRST_BLOCK, NAMES);

  const [matrix] = job.events;
  const fields = matrix?.fields ?? [];
  const symbols = fields.map(({ name }) => symbolOfField(name, scenario.material.networks.length));
  const indexOf = (wanted: string) => fields.findIndex(({ name }) => name === wanted);
  const [row, column] = names.map((name) => Math.max(0, indexOf(name)));
  const [test, trial, block] = [fields[row], fields[column], matrix?.blocks[row]?.[column]];
  const size = formatCount(fields.reduce((sum, { size }) => sum + size, 0));
  const absence = matrix ? 'The conditions fix every unknown.' : 'Assembling…';
  return (
    <>
      <section className="field-panel inside" aria-label="Matrix">
        <div className="toolbar">
          {children}
          {block && <h2>{`The matrix of the first step, ${size} × ${size}`}</h2>}
        </div>
        <div className="pictures" data-stale={block && job.input !== input}>
          {block ? (
            <BlockGrid
              {...{ matrix, symbols }}
              chosen={[row, column]}
              onChoose={(...chosen) => setNames(chosen.map((n) => fields[n].name))}
            />
          ) : (
            <p className="placeholder">{job.failure ?? absence}</p>
          )}
        </div>
        <p className="note">
          Each block shows where its entries lie, and its Frobenius norm. Unknowns that conditions
          fix are left out. For symmetry, mass balances are multiplied by −τ and Darcy’s law by τ.
          {matrix?.isCondensed && ' The solver eliminates some of these unknowns before it starts.'}
        </p>
      </section>
      <section className="side-panel inside" aria-label="The chosen block">
        {block && (
          <>
            <h2>
              Rows of the {roleInWords(test.role)} {symbols[row]}, columns of the{' '}
              {roleInWords(trial.role)} {symbols[column]}
            </h2>
            <BlockFigures {...{ block, test, trial }} />
          </>
        )}
        <h2>{block?.nonzeros ? 'Its terms in the weak form' : 'The weak form'}</h2>
        <div tabIndex={0} role="group" aria-label="The weak form" className="block-terms">
          <WeakForm
            sheet={sheet}
            marked={block?.nonzeros ? [test.role ?? '', trial.role ?? ''] : undefined}
          />
          <Legend sheet={sheet} />
        </div>
      </section>
    </>
  );
}
