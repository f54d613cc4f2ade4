import type { CellQuality } from '../../../../mesh/quality.ts';
import { formatNumber } from '../../../../io/figures/format.ts';
import { Table } from '../../../results/ResultTables.tsx';
import type { SectionProps } from '../editor.ts';
import { Group } from '../fields/Group.tsx';

const MEASURES = ['Points', 'Length', 'Area', 'Volume'];

function qualityRows({ aspectRatio, angles, edges }: CellQuality, dimension: number): string[][] {
  const range = ({ min, max }: typeof edges, unit = '') =>
    `${formatNumber(min)}${unit} to ${formatNumber(max, unit ? 4 : 3)}${unit}`;
  return [
    ['Edges', range(edges)],
    [dimension === 2 ? 'Angles' : 'Dihedral angles', range(angles, '°')],
    ['Median aspect ratio', formatNumber(aspectRatio.median)],
    ['Largest aspect ratio', formatNumber(aspectRatio.max)],
    ['Most stretched at', `(${aspectRatio.at.map((x) => formatNumber(x, 4)).join(', ')})`],
  ];
}

const measureRows = (measures: Record<string, number>) =>
  Object.entries(measures).map(([name, size]) => [name, formatNumber(size, 5)]);

/** What the checks of the mesh found, the shapes of its cells, and the sizes of its groups. */
export function MeshReport({ mesh }: SectionProps) {
  const { dimension, quality, measure, measures, notices } = mesh;
  const regions = [['Whole body', formatNumber(measure, 5)], ...measureRows(measures.regions)];
  const boundaries = dimension > 1 ? measureRows(measures.boundaries) : [];
  return (
    <Group title="This mesh">
      {notices.map((notice) => (
        <p key={notice} className="note">
          {notice}
        </p>
      ))}
      <div className="figures mesh-report">
        {quality && (
          <Table
            id="cell-quality"
            head={['Cells', 'Quality']}
            rows={qualityRows(quality, dimension)}
          />
        )}
        <Table id="region-sizes" head={['Region', MEASURES[dimension]]} rows={regions} />
        {boundaries.length > 0 && (
          <Table
            id="boundary-sizes"
            head={['Boundary', MEASURES[dimension - 1]]}
            rows={boundaries}
          />
        )}
      </div>
      {quality && (
        <p className="note">
          The aspect ratio of a cell is its longest edge over its least height.
        </p>
      )}
    </Group>
  );
}
