// What every scheme must do, in every dimension and with every solver that accepts it.
import type { RunOptions } from '../run/options.ts';
import { lookUp } from '../refusals/suggest.ts';
import { registryOf, withPlugins, type Registry } from '../scenario/registry.ts';
import { CENTRAL_SCHEME } from '../scenario/schema.ts';
import type { SystemOutline } from '../solvers/definition.ts';
import { solversFor } from '../solvers/registry.ts';
import { demandNear, under, type Check } from './check.ts';
import { solveOnCube, type Subject } from './cube.ts';
import { featureChecks } from './features.ts';
import { checkOrders } from './orders.ts';
import { patch } from './problems.ts';
import { onLoadedCube, type Solver } from './solvers.ts';
import { usualOutline } from '../scenario/outline.ts';

async function checkPatch({ method, dimension, options }: Subject): Promise<void> {
  const scenario = { ...patch(dimension), method, solver: { type: 'direct' } };
  const cube = { dimension, divisions: dimension === 3 ? 2 : 4 };
  const errors = (await solveOnCube(scenario, cube, options)).errors!;
  demandNear('The error of ∇u', [errors.displacementH1], [0], 1e-10, errors.exactDisplacementH1);
  demandNear('The error of p', [errors.pressureL2], [0], 1e-10, errors.exactPressureL2);
}

export function outlineFor(
  { scheme, method, dimension }: Subject,
  registry: Registry,
): SystemOutline {
  const { preconditioners, splittings } = scheme;
  return { fields: scheme.fields(dimension, 1, method), preconditioners, splittings, registry };
}

const allButFirst = (table: object = {}) => Object.keys(table).slice(1);

/** Settings besides each solver's default. A scheme's further preconditioners may be weak on purpose. */
function solverVariants(outline: SystemOutline): Solver[] {
  const smoothers = Object.entries(outline.registry!.smoothers)
    .filter(([, smoother]) => !smoother.obstacle?.(outline))
    .map(([name]) => name);
  return [
    ...smoothers.map((smoother) => ({ type: 'multigrid', smoother })),
    { type: 'multigrid', cycle: 'W', sweeps: [0, 2] },
    { type: 'multigrid', interpolation: 'canonical', omega: 0.9 },
    { type: 'block', inner: 'iterative' },
    ...allButFirst(outline.preconditioners).map((preconditioner) => ({
      type: 'block',
      preconditioner,
      maxIterations: 2000,
    })),
    ...allButFirst(outline.splittings).map((splitting) => ({ type: 'split', splitting })),
  ];
}

function checksOf(subject: Subject, isDefault: boolean): Check[] {
  const { method, dimension } = subject;
  const isMain = isDefault && dimension === 2;
  const isCentral = isDefault && method.scheme === CENTRAL_SCHEME;
  const { balance, agreement, units } = onLoadedCube(subject, isCentral ? 3 : 2);
  const always = [
    {
      name: 'reproduces a linear displacement and a constant pressure',
      run: () => checkPatch(subject),
    },
    balance(),
  ];
  // A variant gets the costly checks in 2D only.
  if (!isDefault && dimension !== 2) return always;

  const outline = outlineFor(subject, registryOf({}));
  // A scenario is judged before its mesh is read, and again after.
  const unread = solversFor(usualOutline(subject.scheme, registryOf({})));
  const types = solversFor(outline).filter((type) => unread.includes(type));
  const iterative = types.filter((type) => type !== 'direct' && type !== 'auto');
  const compared = [
    ...(isMain ? ['auto', ...iterative] : iterative).map((type) => ({ type })),
    ...(isMain || isCentral ? solverVariants(outline) : []),
  ].filter(({ type }) => types.includes(type!));
  return [
    ...always,
    { name: 'converges at its order in every field', run: () => checkOrders(subject) },
    ...compared.map(agreement),
    ...['direct', ...(isMain ? iterative : [])].map((type) => units({ type })),
    ...(isMain ? featureChecks(subject) : []),
  ];
}

/** The checks of a built-in scheme or of one from the plugins, in each of its `dimensions` and `variants`. */
export function schemeChecks(name: string, options: Pick<RunOptions, 'plugins'> = {}): Check[] {
  const scheme = lookUp(registryOf(withPlugins({}, options)).schemes, name, 'scheme', '');
  return [{}, ...(scheme.variants ?? [])].flatMap((variant, n) =>
    scheme.dimensions.flatMap((dimension) => {
      const subject = { scheme, method: { scheme: name, ...variant }, dimension, options };
      const title = `${name} ${n > 0 ? `${JSON.stringify(variant)} ` : ''}in ${dimension}D`;
      return under(title, checksOf(subject, n === 0));
    }),
  );
}
