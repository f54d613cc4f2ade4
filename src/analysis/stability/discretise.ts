// An example's forms as dense matrices, without constrained unknowns and constant modes.
import {
  bilinear,
  ds,
  grad,
  tangentialPart,
  test,
  type WeakForm,
} from '../../fem/algebra/index.ts';
import { dot } from '../../linalg/plain-vectors.ts';
import { cholesky, whitened } from '../../linalg/cholesky.ts';
import {
  gram,
  plus,
  submatrix,
  transposed,
  zeros,
  type Dense,
} from '../../linalg/dense-products.ts';
import { assemble } from '../../fem/assemble.ts';
import { fixedDofs } from '../../fem/constraints.ts';
import { Space, type Field } from '../../fem/space.ts';
import { supportOn, unsupportedDofs } from '../../fem/support.ts';
import { withArena } from '../../kernels/heap.ts';
import { forEachEntry } from '../../linalg/sparse-products.ts';
import { symmetricEigenvectors } from '../../linalg/symmetric-eigenvectors.ts';
import { toSparse } from '../../linalg/to-sparse.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import { refuse } from '../../refusals/errors.ts';
import { basisIntegrals, measureOf } from '../../fem/separate-mean.ts';
import type { SaddleForms, Unknown } from './example.ts';

export const MOST_UNKNOWNS = 1200;

export const tooLarge = () =>
  refuse('mesh', `Fitted norms are dense. Use a mesh with at most ${MOST_UNKNOWNS} unknowns.`);

function denseMatrix(space: Space, form: WeakForm): Dense {
  const dense = zeros(space.size);
  const terms = bilinear(space.mesh, form);
  if (terms.length === 0) return dense;
  withArena((arena) => {
    const { matrix } = toSparse(assemble(space, terms, new Int32Array(0), arena));
    forEachEntry(matrix, (i, j, entry) => (dense[i][j] = entry));
  });
  return dense;
}

/** Adds weight·M U Λ^(−1/2) Uᵀ M, with the M-orthonormal eigenpairs of I − Δ on the facets. */
function addInterfaceNorm(space: Space, D: Dense, on: NonNullable<SaddleForms['dOnInterface']>) {
  const [mass, laplacian] = [on.field, tangentialPart(grad(on.field))].map((operand) =>
    denseMatrix(space, ds(on.facets)(operand, test(operand))),
  );
  const largest = Math.max(...mass.map((row, i) => row[i]));
  const dofs = mass.flatMap((row, i) => (row[i] > 1e-12 * largest ? i : []));
  const L = cholesky(submatrix(mass, dofs));
  const helmholtz = whitened(submatrix(plus(mass, laplacian), dofs), L);
  const { values, vectors } = symmetricEigenvectors(helmholtz.map((row) => [...row]));
  const modes = transposed(vectors.map((row) => Float64Array.from(row)));
  const root = L.map((row) => row.map((_, k) => dot(row, modes[k]) / values[k] ** 0.25));
  gram(root).forEach((row, i) => row.forEach((h, j) => (D[dofs[i]][dofs[j]] += on.weight * h)));
}

function seminorm(space: Space, { d, dWithoutMeanOf = [], dOnInterface }: SaddleForms): Dense {
  const D = denseMatrix(space, d);
  if (dOnInterface) addInterfaceNorm(space, D, dOnInterface);
  const integrals = dWithoutMeanOf.map((field) => basisIntegrals(space, field));
  const m = D.map((_, i) => integrals.reduce((sum, each) => sum + each[i], 0));
  const measure = measureOf(space.mesh);
  return D.map((row, i) => row.map((entry, j) => entry - (m[i] * m[j]) / measure));
}

/** The function φ_dof − share·φ_partner. The share makes its mean zero, where that is asked for. */
interface BasisFunction {
  dof: number;
  partner: number;
  share: number;
}

function basisOf(space: Space, field: Unknown, fixed: Set<number>): BasisFunction[] {
  const { start, end } = space.range(field);
  const free = [...indexRange(end)].filter((dof) => dof >= start && !fixed.has(dof));
  if (!field.hasZeroMean) return free.map((dof) => ({ dof, partner: dof, share: 0 }));
  const [integrals, partner] = [basisIntegrals(space, field), free.pop()!];
  return free.map((dof) => ({ dof, partner, share: integrals[dof] / integrals[partner] }));
}

const tested = (basis: BasisFunction[], load: Float64Array) =>
  Float64Array.from(basis, ({ dof, partner, share }) => load[dof] - share * load[partner]);

function restricted(matrix: Dense, rows: BasisFunction[], columns = rows): Dense {
  const narrow = matrix.map((row) => tested(columns, row));
  return rows.map(({ dof, partner, share }) =>
    narrow[dof].map((entry, j) => entry - share * narrow[partner][j]),
  );
}

export function discretise(mesh: Mesh, forms: SaddleForms) {
  const fields = [...forms.V, ...forms.Q];
  const space = new Space(mesh, fields);
  const confined = fields.map((field): Field => {
    return { ...field, support: field.cells && supportOn(mesh, field.cells) };
  });
  const absent = unsupportedDofs(new Space(mesh, confined));
  const fixed = new Set([...fixedDofs(space, forms.constraints), ...absent]);
  if (space.size - fixed.size > MOST_UNKNOWNS) tooLarge();
  const [V, Q] = [forms.V, forms.Q].map((part) => part.flatMap((f) => basisOf(space, f, fixed)));
  if (V.length === 0 || Q.length === 0)
    refuse('mesh', 'A field has no unknowns. Use a finer mesh.');

  const matrixOf = (form: WeakForm, rows: BasisFunction[], columns = rows) =>
    restricted(denseMatrix(space, form), rows, columns);
  const system = { A: matrixOf(forms.a, V), B: matrixOf(forms.b, Q, V), C: matrixOf(forms.c, Q) };
  return {
    space,
    system,
    D: restricted(seminorm(space, forms), Q),
    E: matrixOf(forms.e, V),
    practicalC: forms.simplerC ? matrixOf(forms.simplerC, Q) : system.C,
    /** A load on the whole space, as its parts on V and Q. */
    restrict: (load: Float64Array) => [tested(V, load), tested(Q, load)],
    /** From coefficients on V and then Q to the whole space. */
    extend(coefficients: number[]): Float64Array {
      const x = new Float64Array(space.size);
      [...V, ...Q].forEach(({ dof, partner, share }, n) => {
        x[dof] += coefficients[n];
        x[partner] -= share * coefficients[n];
      });
      return x;
    },
  };
}

export type Discretised = ReturnType<typeof discretise>;
