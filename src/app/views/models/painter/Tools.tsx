import { useRef } from 'react';
import { checkGridSize, readCsvGrid } from '../../../../io/csv-grid.ts';
import { TextError } from '../../../../io/text.ts';
import { Segments } from '../../../controls/Segments.tsx';
import { named } from '../../../controls/Select.tsx';
import { showAlert } from '../../../state/display.ts';
import type { PanelProps } from '../panelProps.ts';
import { adopt, useBrush, valuesOf } from './brush.ts';

const paints = named({ '1': 'Permeable', '0': 'Tight' });
const brushes = named({ '0.015': 'Fine', '0.04': 'Medium', '0.1': 'Broad' });
/** A finer file is sampled, until the user asks for more cells. */
const MOST_CELLS = 64;

export default function Tools({ open }: PanelProps) {
  const { share, radius } = useBrush();
  const chooser = useRef<HTMLInputElement>(null);
  const { seed, cells, background } = valuesOf(open);

  const randomise = () =>
    open.change({
      'parameters.permeability': undefined,
      'parameters.seed': (seed + 1) % 1e9,
      ...(['layers', 'uniform'].includes(background) && { 'parameters.background': 'random' }),
    });
  async function load(file: File) {
    try {
      checkGridSize(file.size);
      const rows = readCsvGrid(new Uint8Array(await file.arrayBuffer()));
      const enough = 2 ** Math.ceil(Math.log2(Math.max(rows.length, rows[0].length)));
      const refusal = adopt(open, rows, Math.max(cells, Math.min(enough, MOST_CELLS)));
      if (refusal) showAlert(`${file.name}: ${refusal}`);
    } catch (error) {
      if (!(error instanceof TextError)) throw error;
      showAlert(`${file.name}: ${error.message}`);
    }
  }

  return (
    <>
      <Segments
        label="Paint"
        value={String(share)}
        choices={paints}
        onChange={(value) => useBrush.setState({ share: Number(value) })}
      />
      <Segments
        label="Brush"
        value={String(radius)}
        choices={brushes}
        onChange={(value) => useBrush.setState({ radius: Number(value) })}
      />
      <button type="button" onClick={randomise}>
        Randomise
      </button>
      <button type="button" onClick={() => chooser.current?.click()}>
        Load CSV
      </button>
      <input
        ref={chooser}
        type="file"
        accept=".csv,.tsv,.txt"
        aria-label="CSV grid"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) void load(target.files[0]);
          target.value = '';
        }}
      />
    </>
  );
}
