// The words of the heat equation in the language of methods.
import type { Field } from '../../fem/space.ts';
import { geometry, vertexRule, type Vocabulary } from '../../language/vocabulary.ts';
import type { Mesh } from '../../mesh/mesh.ts';

export const heat: Vocabulary<{ mesh: Mesh; T: Field; k: number }> = {
  roles: {
    temperature: {
      ...{ about: 'The temperature', names: ['T', 'S'], isRequired: true, families: ['P'] },
      ...{ unit: { K: 1 }, equationUnit: { K: 2, s: -1 }, fields: ({ T }) => [T] },
    },
  },
  quantities: {
    k: { tex: 'k', about: 'The conductivity', unit: { m: 2, s: -1 }, value: ({ k }) => k },
    ...geometry,
  },
  boundaries: {},
  rules: { vertex: vertexRule },
  parts: {},
  blockUnit: { K: 2 },
  networks: () => 1,
};

export const heatText = (
  element: string,
) => `# The source and the boundary values follow from the role.
temperature T, S in ${element}

equation dt(T)*S*dx + k*dot(grad(T), grad(S))*dx
`;
