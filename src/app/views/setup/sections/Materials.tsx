import type { Scenario } from '../../../../scenario/schema.ts';
import { Select } from '../../../controls/Select.tsx';
import { formatInput, formatNumber } from '../../../../io/figures/format.ts';
import { useEdited } from '../stageLens.ts';
import { changeAt, valueAt, type Place } from '../change.ts';
import { regionColour } from '../colours.ts';
import { useEditor, type SectionProps } from '../editor.ts';
import { Group } from '../fields/Group.tsx';
import { NetworkChooser, useNetwork } from '../fields/NetworkChooser.tsx';
import { PartList } from '../fields/PartList.tsx';
import { Field } from '../fields/ValueField.tsx';
import { Discs, NewPaintedRegion } from './Discs.tsx';
import { MobilityFields } from './MobilityFields.tsx';
import { NamedParts } from './NamedParts.tsx';
import { NetworkName, NetworkButtons, Transfer } from './Networks.tsx';
import { spelledScenario } from '../../../state/spelling.ts';

const WHOLE_BODY = '';
const KINDS = [
  { value: 'porous', title: 'Porous' },
  { value: 'elastic', title: 'Elastic, no fluid' },
];

/** An elastic region keeps only its solid. */
function chooseKind(scenario: Scenario, region: string, kind: string): void {
  const dry = { elastic: true, networks: undefined, transfer: undefined };
  const changes = kind === 'elastic' ? dry : { elastic: undefined };
  changeAt(['regions', region], { ...scenario.regions[region], ...changes });
}

/** The modulus and the first network's mobility, which is what tells materials apart at a glance. */
export function describeMaterial(scenario: Scenario, region?: string): string {
  const [E, k] = [['E'], ['networks', 0, 'k']].map(
    (place) =>
      valueAt(scenario.regions, [region ?? '', ...place]) ?? valueAt(scenario.material, place),
  );
  const modulus = typeof E === 'number' ? `E = ${formatNumber(E)}` : 'E varies';
  if (region && scenario.regions[region]?.elastic) return `${modulus}, elastic`;
  const mobility =
    typeof k === 'number'
      ? `k = ${formatNumber(k)}`
      : Array.isArray(k)
        ? 'k anisotropic'
        : 'k varies';
  return `${modulus}, ${mobility}`;
}

export function useRegions(ofMesh: string[]) {
  const regions = useEdited((state) => state.scenario.regions);
  const names = [...new Set([...ofMesh, ...Object.keys(regions)])];
  const wanted = useEditor((state) => state.region);
  return { names, chosen: names.find((name) => name === wanted) };
}

export function Materials({ mesh }: SectionProps) {
  const scenario = useEdited((state) => state.scenario);
  const { names, chosen } = useRegions(mesh.regions);
  const network = useNetwork();
  const isRegion = chosen !== undefined;
  const layer: Place = isRegion ? ['regions', chosen] : ['material'];
  const fluid = ['networks', network];

  /** In a region an empty field takes the whole body's value, and shows it faintly. */
  const bind = (place: Place, absent?: string) => {
    const written = valueAt(spelledScenario().material, place);
    const base =
      (typeof written === 'string' ? written : valueAt(scenario.material, place)) ?? absent;
    const inherited = typeof base === 'number' ? formatInput(base) : String(base);
    return { at: [...layer, ...place], blank: isRegion ? inherited : absent, expression: true };
  };
  const parts = [undefined, ...names].map((name) => ({
    name: name ?? WHOLE_BODY,
    title: name ?? 'Whole body',
    summary:
      name && !mesh.regions.includes(name)
        ? '⚠ not on this mesh'
        : describeMaterial(scenario, name),
    colour: regionColour(mesh.regions.indexOf(name ?? WHOLE_BODY)),
  }));
  const fields = mesh.cellFields
    .slice(0, 8)
    .map((name) => `field(${name})`)
    .join(', ');
  const isElastic = isRegion && scenario.regions[chosen]?.elastic;
  const discs = isRegion ? scenario.regions[chosen]?.discs : undefined;
  const reset = isRegion && valueAt(scenario, layer) !== undefined && (
    <button type="button" onClick={() => changeAt(layer, discs && { discs })}>
      Use the whole body’s material
    </button>
  );

  return (
    <>
      {names.length > 0 && (
        <PartList
          label="Region"
          parts={parts}
          chosen={chosen ?? WHOLE_BODY}
          onChoose={(region) => useEditor.setState({ region })}
        />
      )}
      <NamedParts kind="regions" mesh={mesh} />
      <NewPaintedRegion mesh={mesh} />
      <Group
        title={isRegion ? `Solid in ${chosen}` : 'Solid'}
        note={
          isRegion
            ? 'An empty field takes the whole body’s value.'
            : `A value may carry a unit, as in 5 MPa, or vary in space, as in 1e6 * (2 - y).${fields && ` The mesh file offers ${fields}.`}`
        }
      >
        {isRegion && (
          <Select
            label="Kind"
            value={isElastic ? 'elastic' : 'porous'}
            choices={KINDS}
            onChange={(kind) => chooseKind(scenario, chosen, kind)}
          />
        )}
        <Field {...bind(['E'])} label="Young’s modulus" symbol="E" />
        <Field {...bind(['nu'])} label="Poisson ratio" symbol="ν" />
        <Field
          {...bind(['density'], '0')}
          label={isElastic ? 'Density' : 'Density, with its fluid'}
        />
        {isElastic && reset}
      </Group>
      {!isElastic && (
        <Group title={isRegion ? `Fluid in ${chosen}` : 'Fluid'}>
          <NetworkChooser />
          {!isRegion && <NetworkName network={network} />}
          <MobilityFields
            {...bind([...fluid, 'k'])}
            base={scenario.material.networks[network].k}
            dimension={mesh.dimension}
          />
          <Field {...bind([...fluid, 'alpha'])} label="Biot coefficient" symbol="α" />
          <Field {...bind([...fluid, 'storage'])} label="Storage" symbol="s" />
          <Field {...bind([...fluid, 'density'], '0')} label="Fluid density" />
          <Field {...bind([...fluid, 'viscosity'], '0')} label="Brinkman viscosity" />
          {isRegion && <Field {...bind([...fluid, 'source'], '0')} label="Source" />}
          {!isRegion && <NetworkButtons network={network} />}
          {reset}
        </Group>
      )}
      {!isElastic && <Transfer layer={layer} />}
      {isRegion && <Discs mesh={mesh} region={chosen} />}
    </>
  );
}
