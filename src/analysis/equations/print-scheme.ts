// A scheme in the language of methods, read from the equations that its code returns.
import { unprintable } from '../../language/print/fold.ts';
import { elementName, readForm } from '../../language/print/form.ts';
import { equationLines, textOf } from '../../language/print/text.ts';
import { formText } from '../../language/options.ts';
import type { Role } from '../../language/vocabulary.ts';
import type { Biot } from '../../physics/poroelasticity/schemes/unknowns.ts';
import { biotFor } from '../../physics/poroelasticity/schemes/define.ts';
import { roles } from '../../physics/poroelasticity/typed/roles.ts';
import { poroelasticity } from '../../physics/poroelasticity/typed/vocabulary.ts';
import { schemeOf } from '../../scenario/registry.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { sampleProblem } from './sample.ts';

/** Three networks tell a sum over all of them from a difference of two. */
const NETWORKS = 3;

/** The text of a scenario's method, with the terms that its options choose. */
export function printScheme(scenario: Pick<Scenario, 'method'>, dimension = 2): string {
  const { method } = scenario;
  const typed = formText(method);
  if (typed !== undefined) return typed;
  const { title, definition, dimensions, limits, viscous } = schemeOf(scenario);
  if (!definition) unprintable('it was not made by defineScheme');
  const problem = sampleProblem(dimension, limits?.networks ? 1 : NETWORKS, viscous);
  const biot = biotFor(definition, problem, method);
  const { equations, parts, definitions } = readForm(definition.equations(biot), {
    vocabulary: poroelasticity,
    context: biot,
  });

  // Several elements coincide on an interval, and the name that holds in the plane too is the best.
  const plane =
    dimension === 1 && dimensions.includes(2)
      ? biotFor(definition, sampleProblem(2, 1), method)
      : undefined;
  const inPlane = (role: Role<Biot>) =>
    plane && elementName(role.fields(plane)[0].element, role, plane.mesh);
  const declared = Object.entries(roles).filter(([, role]) => role.fields(biot).length > 0);
  const width = Math.max(...declared.map(([name]) => name.length));
  const fields = declared.map(([name, role]) => {
    const [{ element, support }] = role.fields(biot);
    const isUnbroken = role === roles.total_pressure && element.dofsPerEntity[0] > 0 && !support;
    return `${name.padEnd(width)} ${role.names.join(', ')} in ${elementName(element, role, problem.mesh, inPlane(role))}${isUnbroken ? ' across materials' : ''}`;
  });
  const hasOwnSolvers = definition.blocks ?? definition.splitting;
  const eliminatesBubbles = definition
    .eliminated?.(biot, 1)
    .some(({ entity }) => entity === dimension - 1);
  const paragraphs = [
    [`# ${title}`, '# The loads and the boundary conditions follow from the roles.', ...fields],
    definitions,
    equations.flatMap(({ terms }) => equationLines(terms)),
    [
      ...parts.flatMap(({ node, about }) => [`# ${about}.`, `include ${textOf(node)}`]),
      ...(eliminatesBubbles ? ['eliminate bubbles'] : []),
      ...(hasOwnSolvers || biot.content.length > 0 ? [`solvers as "${method.scheme}"`] : []),
    ],
  ];
  return `${paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}
