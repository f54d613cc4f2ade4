import { useMemo } from 'react';
import { CellGeometry } from '../../../mesh/geometry.ts';
import { Mesh } from '../../../mesh/mesh.ts';
import type { FieldView, MeshView } from '../../../run/events.ts';
import { ColumnHeads } from '../../controls/ColumnHeads.tsx';
import { FieldCanvas } from '../../field/FieldCanvas.tsx';
import { boundsOf, extentOf } from '../../field/locate.ts';
import type { Picture } from '../../field/picture.ts';
import { rangeOf } from '../../field/values.ts';
import { formatCount, formatNumber } from '../../../io/figures/format.ts';
import { choose, useChoices } from './choices.ts';
import { isCellwise, levelName } from './labels.ts';
import type { Shown } from './useTrace.ts';

const cellCountOf = ({ cells, dimension }: MeshView) => cells.length / (dimension + 1);

/** log₁₀ of the side of the square or cube that a cell is half or a sixth of. */
function cellSizes({ dimension, coordinates, cells }: MeshView): FieldView {
  const mesh = new Mesh({ dimension, coordinates, cells });
  const geometry = new CellGeometry(mesh);
  const values = new Float64Array(mesh.cellCount).map(
    (_, cell) => Math.log10(geometry.moveTo(cell).measure * (dimension === 2 ? 2 : 6)) / dimension,
  );
  return { name: 'log h', quantity: 'cell size', location: 'cell', components: 1, values };
}

/** The finer of the two levels on show: that of the stage, unless it is the coarsest. */
const finerLevel = ({ trace, position }: Shown) =>
  Math.min(trace.stages[position].level, trace.meshes.length - 2);

/** A level's mesh beside the next coarser one. */
export function MeshPictures(shown: Shown) {
  const { trace } = shown;
  const camera = useChoices((state) => state.camera);
  const { pictures, box } = useMemo(() => {
    const fields = trace.meshes.map(cellSizes);
    const ranges = fields.map(rangeOf);
    const min = Math.min(...ranges.map((range) => range.min));
    const max = Math.max(...ranges.map((range) => range.max));
    const pictures = trace.meshes.map((mesh, level): Picture => ({
      mesh,
      field: fields[level],
      scale: { min, max, map: 'sequential' },
      title: 'Cell size, log₁₀',
      caption: `${levelName(trace, level)}: ${formatCount(cellCountOf(mesh))} cells`,
    }));
    const [finest] = trace.meshes;
    return {
      pictures,
      box: finest.dimension === 2 ? { bounds: boundsOf(finest) } : { extent: extentOf(finest) },
    };
  }, [trace]);
  const level = finerLevel(shown);
  return pictures
    .slice(level, level + 2)
    .map((picture, n) => (
      <FieldCanvas
        key={n}
        picture={picture}
        camera={camera}
        onCamera={(moved) => choose({ camera: moved })}
        {...box}
      />
    ));
}

/** The sizes of all levels. A click on one goes to the first stage on it. */
export function MeshPanel(shown: Shown) {
  const { trace } = shown;
  const { meshes, stages, cycle } = trace;
  const counts = meshes.map(cellCountOf);
  return (
    <>
      <table className="level-table">
        <ColumnHeads titles={['Level', 'Vertices', 'Cells', 'Fewer by']} />
        <tbody>
          {meshes.map(({ coordinates, dimension }, level) => (
            <tr key={level}>
              <th scope="row">
                <button
                  type="button"
                  aria-pressed={level === stages[shown.position].level}
                  onClick={() =>
                    choose({ cycle, stage: stages.findIndex((stage) => stage.level === level) })
                  }
                >
                  {levelName(trace, level)}
                </button>
              </th>
              <td>{formatCount(coordinates.length / dimension)}</td>
              <td>{formatCount(counts[level])}</td>
              <td>{level > 0 && `×${formatNumber(counts[level - 1] / counts[level], 2)}`}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="note">
        {isCellwise(trace)
          ? 'Each mesh is made from the one before by collapsing short edges, so stretched cells coarsen in one direction. Materials, supports and corners are kept, and curved surfaces become rougher.'
          : 'Each mesh is a uniform refinement of the next. Cellwise Gauss–Seidel makes coarse meshes of its own, for any mesh.'}
      </p>
    </>
  );
}
