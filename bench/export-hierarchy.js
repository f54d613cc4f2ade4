// Writes what PETSc needs: each level's matrix, interpolation and patch inverses, on free unknowns.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { facetVector } from '../src/fem/elements/facet-flux.ts';
import { vertexPatches } from '../src/fem/patches.ts';
import { withArena } from '../src/kernels/heap.ts';
import { BlockMatrix } from '../src/linalg/block-matrix.ts';
import { sumEntries } from '../src/linalg/sparse.ts';
import { toSparse } from '../src/linalg/to-sparse.ts';
import { CellGeometry } from '../src/mesh/geometry.ts';
import { prolongationMatrix } from '../src/run/export/prolongations.ts';
import { rowNumbers } from '../src/run/export/rows.ts';
import { prepare } from '../src/run/prepare.ts';
import { TimeStepper } from '../src/time/time-stepper.ts';
import { buildHierarchy, multigridSettings } from '../src/solvers/multigrid/hierarchy.ts';
import { patchInverses } from '../src/solvers/vanka/patch-solves.ts';

/** The flux of each vertex function through each edge, in the row of that edge's bubble. */
function vertexFluxes(system) {
  const { mesh, cellDofs, localSize } = system.space;
  const rankOf = rowNumbers(system);
  const cell = new CellGeometry(mesh);
  return sumEntries(system.matrix.freeCount, (visit) => {
    for (let edge = 0; edge < mesh.facets.count; edge++) {
      const side = mesh.facetSides[2 * edge];
      const [owner, facet] = [Math.floor(side / 3), side % 3];
      const bubble = rankOf[cellDofs[owner * localSize + 6 + facet]];
      cell.moveTo(owner);
      for (let local = 0; local < 6 && bubble >= 0; local++) {
        const vertex = rankOf[cellDofs[owner * localSize + local]];
        if (local >> 1 === 2 - facet || vertex < 0) continue;
        visit(bubble, vertex, facetVector(cell, facet, local % 2) / 2);
      }
    }
  });
}

export async function exportHierarchy({ scenario, meshText }, folder, withMultigrid) {
  const bytes = meshText && new TextEncoder().encode(meshText);
  const { meshes, discretisation } = await prepare(scenario, { readFile: () => bytes });
  const shapes = {};
  const save = (name, array) =>
    writeFileSync(
      join(folder, name),
      new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
    );
  const saveMatrix = (name, { rows, columns, rowStart, columnIndex, values }) => {
    shapes[name] = [rows, columns];
    save(`${name}.starts`, rowStart);
    save(`${name}.columns`, columnIndex);
    save(`${name}.values`, values);
  };

  withArena((arena) => {
    const stepper = new TimeStepper(meshes.at(-1), discretisation, arena);
    const { system } = stepper;
    const b = arena.f64(system.space.size);
    stepper.rightHandSide(1, b);
    const { matrix, free } = toSparse(system.matrix);
    saveMatrix('A0', matrix);
    save(
      'b',
      Float64Array.from(free, (dof) => b[dof]),
    );
    if (!withMultigrid) return;

    const input = { system, meshes, hints: discretisation.hints };
    const { levels, coarsest } = buildHierarchy(input, multigridSettings({}, input), arena);
    levels.forEach(({ system: fine, transfer: { prolongation } }, n) => {
      const coarse = levels[n + 1]?.system ?? coarsest;
      const { size, fixed } = fine.matrix;
      const patches = vertexPatches(fine.space, fixed);
      const inverses = new BlockMatrix(size, [patchInverses(fine, patches, false, arena)], fixed);
      const multiplicity = new Float64Array(size);
      for (const dof of patches.dofs.items) multiplicity[dof]++;
      saveMatrix(`A${n + 1}`, toSparse(coarse.matrix).matrix);
      saveMatrix(`P${n}`, prolongationMatrix(prolongation, fine, coarse));
      saveMatrix(`S${n}`, toSparse(inverses).matrix);
      saveMatrix(`F${n}`, vertexFluxes(fine));
      save(`multiplicity${n}`, multiplicity.filter(Boolean));
    });
  });
  writeFileSync(join(folder, 'shapes.json'), JSON.stringify(shapes));
}
