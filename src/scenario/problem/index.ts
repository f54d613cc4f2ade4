import { cellsAt } from '../../mesh/locate.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { VARIABLES, type Algebra } from '../../expressions/algebra.ts';
import { derivative } from '../../expressions/derivative.ts';
import type { ExactSolution, Problem } from '../../physics/poroelasticity/problem.ts';
import { illPosedness, isUnheld, piecesOf } from '../../physics/poroelasticity/well-posed.ts';
import { placeConditions } from './boundary.ts';
import { readData, type ScenarioData } from './data.ts';
import { confineFlow, dryConditions } from './elastic-regions.ts';
import { refuse } from '../../refusals/errors.ts';
import { withRegionalLoads } from './exact-regions.ts';
import { placeMaterials } from './materials.ts';
import { presets } from '../presets/index.ts';
import { toFunction, type Formula } from '../../expressions/reader.ts';
import { resolveScenario } from '../resolve.ts';
import type { Scenario } from '../schema.ts';
import { varyingIn } from './material-values.ts';
import type { CellPoint } from '../../mesh/geometry.ts';
import { hasSingularConditions } from '../../physics/poroelasticity/drains.ts';
import { freeBodyOf } from './free-body.ts';
import { joinReservoirs } from './reservoirs.ts';
import { withLeakageAt } from '../../physics/poroelasticity/varying-leakage.ts';
import { firstStep } from '../../time/time-steps.ts';

const THIN_DRAIN =
  'A pressure at a point, or along a line in a solid, acts like a drain whose radius is a fraction of a cell. It draws less fluid on a finer mesh.';

/** The presets as they are without changes. */
const originals = new Map<string, Scenario>();

/** The exact solution, unless it is a preset's and the scenario has changed what it solves. */
function exactSolution(scenario: Scenario, data: ScenarioData, notices: string[]) {
  const typed: ExactSolution | undefined = data.exact && {
    displacement: toFunction(data.exact.displacement),
    displacementGradient: toFunction(data.exact.displacementGradient),
    pressures: data.exact.pressures.map(toFunction),
    slopes: {
      pressures: data.exact.slopes.pressures.map(toFunction),
      fluxes: data.exact.slopes.fluxes.map(toFunction),
      dilation: toFunction(data.exact.slopes.dilation),
    },
  };
  if (scenario.preset === undefined) return typed;
  const { solution, followsRegions, holdsFor } = presets[scenario.preset];
  const original = originals.get(scenario.preset) ?? resolveScenario({ preset: scenario.preset });
  originals.set(scenario.preset, original);
  const isKept = (key: keyof Scenario) =>
    JSON.stringify(scenario[key], (_, value) =>
      typeof value === 'function' ? 'a function' : value,
    ) === JSON.stringify(original[key]);
  if (!isKept('exact') || (!typed && !solution)) return typed;

  const groupsOf = ({ mesh }: Scenario) => JSON.stringify([mesh.regions, mesh.boundaries]);
  const holds =
    !data.loadsOverridden &&
    // The loads follow a material that varies, but a preset's tractions may not.
    (varyingIn(data.materials.body).length === 0 ||
      scenario.boundary.some(
        ({ on, displacement }) => on === '*' && displacement && scenario.boundary.length === 1,
      )) &&
    !scenario.material.networks.some(({ viscosity }) => viscosity) &&
    (holdsFor?.(scenario) ?? true) &&
    (followsRegions || isKept('regions')) &&
    !scenario.axisymmetric === !original.axisymmetric &&
    groupsOf(scenario) === groupsOf(original) &&
    (['boundary', 'initial', 'gravity', 'pointSources'] as const).every(isKept);
  const exact = holds ? (typed ?? solution?.(scenario)) : undefined;
  if (!exact) {
    notices.push(
      `The exact solution of "${scenario.preset}" is not known to hold after these changes, so no errors are reported.`,
    );
  }
  return exact;
}

/** Of a tensor, row by row. */
function divergenceOf({ path, components }: Formula, algebra: Algebra, mesh: Mesh): Formula {
  const axes = VARIABLES.slice(0, mesh.dimension);
  // With σθθ = σrr, only the shear stress has a term of its own around an axis.
  const around = (row: number) =>
    mesh.axisymmetric && row === 1
      ? [algebra.apply('/', components[1], algebra.variable('x'))]
      : [];
  const ofRow = (row: number) =>
    axes.map((x, a) => derivative(algebra, components[row * axes.length + a], x));
  return { path, components: axes.map((_, row) => algebra.sum(...ofRow(row), ...around(row))) };
}

function gradientOf({ path, components: [f] }: Formula, algebra: Algebra, mesh: Mesh): Formula {
  const axes = VARIABLES.slice(0, mesh.dimension);
  return { path, components: axes.map((x) => derivative(algebra, f, x)) };
}

/** A scenario's data on the last of the meshes, whether or not they determine a solution. */
export function placeProblem(scenario: Scenario, meshes: readonly Mesh[], notices: string[]) {
  const mesh = meshes[meshes.length - 1];
  const data = readData(scenario, mesh.dimension);
  notices.push(...data.notices);
  const { networks, ...solid } = placeMaterials(mesh, scenario, data);
  const { mechanics, flows, sources } = placeConditions(mesh, data);
  notices.push(...dryConditions(mesh, flows, solid.elastic));
  const porousAmong = (cells: CellPoint[], path: string) => {
    if (cells.length === 0) refuse(path, 'This lies outside the mesh. Move it inside.');
    const porous = cells.filter(({ cell }) => !solid.elastic?.isElastic[cell]);
    if (porous.length === 0)
      refuse(path, 'This lies in an elastic region. Move it to a porous one.');
    return porous;
  };
  const sites = (scenario.pointSources ?? []).map(({ at }, n) =>
    porousAmong(cellsAt(meshes, at), `pointSources.${n}.at`),
  );
  const confined = flows.map((flow) => confineFlow(mesh, flow, solid.elastic));
  const fluids = networks.map((network, i) => ({
    ...network,
    initialPressure: toFunction(data.initial.pressures[i]),
  }));
  const { reservoirs, pressures, walls } = joinReservoirs(
    mesh,
    confined.map(({ pressure }) => pressure),
    fluids,
  );
  const problem: Problem = {
    mesh,
    ...solid,
    ...mechanics,
    normalLoad: [...mechanics.normalLoad, ...walls],
    reservoirs,
    networks: fluids.map((network, i) => ({
      ...network,
      ...confined[i],
      pressure: pressures[i],
      pointSources: [
        ...data.pointRates.flatMap((rates, n) =>
          rates[i] ? { point: sites[n], f: toFunction(rates[i]) } : [],
        ),
        ...sources[i].map(({ point, f, path }) => ({ point: porousAmong(point, path), f })),
      ],
      initialPressureGradient: toFunction(
        gradientOf(data.initial.pressures[i], data.algebra, mesh),
      ),
    })),
    initialDisplacement: toFunction(data.initial.displacement),
    initialStress: toFunction(data.initial.stress),
    initialStressDivergence: toFunction(divergenceOf(data.initial.stress, data.algebra, mesh)),
    exact: exactSolution(scenario, data, notices),
    dataInTime: [...data.inTime],
  };
  return { problem: withLeakageAt(problem, firstStep(scenario), false), data };
}

/** The equations that a scenario poses on the last of the meshes. */
export function buildProblem(
  scenario: Scenario,
  meshes: readonly Mesh[],
  notices: string[],
): Problem {
  const { problem, data } = placeProblem(scenario, meshes, notices);
  if (scenario.freeBody) problem.freeBody = freeBodyOf(problem, meshes[0]);
  if (scenario.adapt?.cycles && hasSingularConditions(problem))
    refuse(
      'adapt.cycles',
      'The estimator knows no drains inside the mesh, wells or conditions at points. Set the cycles to 0.',
    );
  if (problem.networks.some(({ pressure }) => pressure.some(({ sites }) => sites)))
    notices.push(THIN_DRAIN);
  const flaw = illPosedness(problem, meshes[0]);
  if (flaw) {
    const remedy = { title: 'Make it a free body', changes: { freeBody: true } };
    refuse(
      'boundary',
      flaw,
      isUnheld(problem, piecesOf(problem.mesh, meshes[0])) ? { remedy } : {},
    );
  }
  return withRegionalLoads(problem, scenario, data);
}
