import { mapAllCells, valueIn, type CellValues } from '../../fem/cell-values.ts';
import { invertDefinite, semidefiniteRank } from '../../linalg/dense.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import { lame, type Network, type OnCells } from '../../physics/poroelasticity/problem.ts';
import { functionOn, placeOfCell, sampleCells } from './cell-samples.ts';
import { RANGES, type MaterialLayer, type MaterialValue } from './material-values.ts';
import type { FluidData, ScenarioData } from './data.ts';
import { elasticPart } from './elastic-regions.ts';
import { refuse } from '../../refusals/errors.ts';
import { toFunction } from '../../expressions/reader.ts';
import type { Scenario } from '../schema.ts';
import { unknownName } from '../../refusals/suggest.ts';

/** Cells that have one material: the scenario's, under the regions that they are in. */
interface Zone {
  /** All cells if absent. */
  cells?: Int32Array;
  /** Later regions override earlier ones. */
  regions: string[];
}

type Choice = (layer: MaterialLayer) => MaterialValue | undefined;

/** Takes k as one entry or a tensor by rows, and refuses it unless it is positive definite. */
function invertMobility(
  entries: CellValues[],
  refuseTensor: (values: number[]) => never,
): Pick<Network, 'k' | 'resistivity'> {
  if (entries.length === 1) return { k: entries[0] };
  const d = Math.sqrt(entries.length);
  const [k, ...resistivity] = mapAllCells(entries, (values) => {
    const rows = Array.from({ length: d }, (_, a) => values.slice(a * d, a * d + d));
    const unit = rows.map((row, a) =>
      row.map((value, b) => value / Math.sqrt(rows[a][a] * rows[b][b])),
    );
    if (rows.some((row, a) => row[a] < 1e-50) || semidefiniteRank(unit, 1e-12) < d) {
      refuseTensor(values);
    }
    const inverse = invertDefinite(rows);
    return [d / inverse.reduce((trace, row, a) => trace + row[a], 0), ...inverse.flat()];
  });
  return { k, resistivity };
}

const asOneIfEqual = (values: CellValues) =>
  typeof values !== 'number' && values.every((value) => value === values[0]) ? values[0] : values;

/** Each region splits the zones that it meets, so the work is that of its own cells. */
function zonesOf(mesh: Mesh, regions: Scenario['regions']): Zone[] {
  if (Object.keys(regions).length === 0) return [{ regions: [] }];
  type Part = { regions: string[]; cells: number[]; parts: Part[] };
  const whole: Part = { regions: [], cells: [], parts: [] };
  const partOf = new Array<Part>(mesh.cellCount).fill(whole);
  for (const [name, { discs }] of Object.entries(regions)) {
    const members = mesh.regions.get(name);
    if (!members) refuse(`regions.${name}`, unknownName('region', name, mesh.regions.keys()));
    if (members.length === 0 && !discs)
      refuse(`regions.${name}`, 'This group is empty. Check it in the mesh file.');
    for (const cell of members) {
      const outer = partOf[cell];
      if (outer.regions.at(-1) === name) continue;
      if (outer.parts.at(-1)?.regions.at(-1) !== name) {
        outer.parts.push({ regions: [...outer.regions, name], cells: [], parts: [] });
      }
      partOf[cell] = outer.parts.at(-1)!;
    }
  }
  partOf.forEach(({ cells }, cell) => cells.push(cell));
  const zones: Zone[] = [];
  for (const stack = [whole]; stack.length > 0;) {
    const { regions, cells, parts } = stack.pop()!;
    if (cells.length > 0) zones.push({ regions, cells: Int32Array.from(cells) });
    for (const part of parts) stack.push(part);
  }
  return zones;
}

/** The coefficients and the loads that regions can override. */
export function placeMaterials(mesh: Mesh, scenario: Scenario, data: ScenarioData) {
  const { material } = scenario;
  const zones = zonesOf(mesh, scenario.regions);
  const lastOf = <T>(zone: Zone, pick: (region: string) => T | undefined) =>
    zone.regions.map(pick).findLast((value) => value !== undefined);
  const given = (zone: Zone, pick: Choice) =>
    lastOf(zone, (name) => pick(data.materials.regions.get(name)!)) ?? pick(data.materials.body);
  const formulaOf = (zone: Zone, i: number, key: keyof FluidData) =>
    lastOf(zone, (name) => data.regions.get(name)![i]?.[key]) ?? data.networks[i][key];

  const isElastic = (zone: Zone) => lastOf(zone, (name) => scenario.regions[name].elastic) ?? false;
  const porous = zones.filter((zone) => !isElastic(zone));
  const elasticCells = Int32Array.from(
    zones.filter(isElastic).flatMap(({ cells }) => [...cells!]),
  ).sort();

  /** A formula is taken at each centroid. */
  const coefficient = (valueOf: (zone: Zone) => number | MaterialValue): CellValues => {
    const values = zones
      .map(valueOf)
      .map((value) => (typeof value === 'number' ? value : (value.components[0].value ?? value)));
    if (typeof values[0] === 'number' && values.every((v) => v === values[0])) return values[0];
    const perCell = new Float64Array(mesh.cellCount);
    values.forEach((value, n) => {
      const { cells } = zones[n];
      if (typeof value === 'number') return cells!.forEach((cell) => (perCell[cell] = value));
      sampleCells(mesh, cells, value, perCell);
    });
    return perCell;
  };
  const load = (i: number, key: keyof FluidData): OnCells[] =>
    porous.map((zone) => ({ cells: zone.cells, f: toFunction(formulaOf(zone, i, key)) }));
  const ofPores = (pick: Choice) =>
    coefficient((zone) => (isElastic(zone) ? 0 : (given(zone, pick) ?? 0)));
  const weight = (densityOf: Choice): OnCells[] => {
    // The weight is integrated as it is written. Its values at the centroids are only checked.
    coefficient((zone) => given(zone, densityOf) ?? 0);
    return zones.map((zone) => {
      const {
        path,
        components: [density],
      } = given(zone, densityOf) ?? data.zero;
      const components = (scenario.gravity ?? []).map((g) => data.algebra.product(density, g));
      return { cells: zone.cells, f: functionOn(mesh, zone.cells, { path, components }) };
    });
  };
  const mobility = (i: number) => {
    const d = mesh.dimension;
    const formulas = zones.map((zone) => formulaOf(zone, i, 'k'));
    const isTensor = formulas.some(({ components }) => components.length > 1);
    const entries = Array.from({ length: isTensor ? d * d : 1 }, (_, n) =>
      coefficient((zone) => {
        const { path, components } = formulas[zones.indexOf(zone)];
        if (components.length > 1) return { path, components: [components[n]] };
        return n % (d + 1) === 0 ? { path, components, range: RANGES.k } : 0;
      }),
    );
    return invertMobility(entries, (values) => {
      const cell = indexRange(mesh.cellCount).find((own) =>
        values.every((value, n) => value === valueIn(entries[n], own)),
      )!;
      const { path } = formulas[zones.findIndex(({ cells }) => cells?.includes(cell) ?? true)];
      return refuse(
        path,
        `k must be positive definite everywhere, but is not at ${placeOfCell(mesh, cell)}. Keep the diagonal above 0, and reduce the entries off it.`,
      );
    });
  };
  const moduli = (['E', 'nu'] as const).map((key) =>
    coefficient((zone) => given(zone, (layer) => layer[key])!),
  );
  const [mu, lambda] = mapAllCells(moduli, ([E, nu]) => Object.values(lame(E, nu))).map(
    asOneIfEqual,
  );

  const forces =
    elasticCells.length === 0
      ? [{ f: toFunction(data.bodyForce) }]
      : zones.map((zone) => ({
          cells: zone.cells,
          f: toFunction(isElastic(zone) ? data.elasticBodyForce : data.bodyForce),
        }));

  return {
    elastic: elasticPart(mesh, elasticCells),
    bodyForce: [...forces, ...weight((layer) => layer.density)],
    mu,
    lambda,
    networks: material.networks.map((_, i) => ({
      ...mobility(i),
      alpha: ofPores((layer) => layer.networks?.[i]?.alpha),
      storage: ofPores((layer) => layer.networks?.[i]?.storage),
      transfer: material.networks.map((_, j) =>
        i === j ? 0 : ofPores((layer) => layer.transfer?.[i][j]),
      ),
      viscosity: ofPores((layer) => layer.networks?.[i]?.viscosity),
      source: load(i, 'source'),
      fluidWeight: [...load(i, 'fluidWeight'), ...weight((layer) => layer.networks?.[i]?.density)],
    })),
  };
}
