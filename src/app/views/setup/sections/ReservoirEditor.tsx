import type { Scenario } from '../../../../scenario/schema.ts';
import { typicalModulus } from '../../../../scenario/values/typical.ts';
import type { MeshPreview } from '../../../../worker/previewMeshJob.ts';
import { conditionOn, flowOf, hasReservoir, ofNetwork } from '../../../meshes/conditions.ts';
import type { Condition, Value } from '../../../meshes/conditions.ts';
import { subscript } from '../../../../io/figures/format.ts';
import { roundDown } from '../../../../io/figures/ticks.ts';
import { sizeOf } from '../editor.ts';
import { Switch } from '../fields/Group.tsx';
import { useNetworkTitles } from '../fields/NetworkChooser.tsx';
import { ValueField } from '../fields/ValueField.tsx';
import { perThickness, typicalRate, type Kinds } from './boundaryKinds.ts';
import { Menu, setCondition, type EditorProps } from './conditionControls.tsx';
import { useEdited, useEditedSpelling } from '../stageLens.ts';

function reservoirKinds(scenario: Scenario, mesh: MeshPreview): Kinds<Condition> {
  const volume = sizeOf(mesh) ** (mesh.dimension + Number(scenario.axisymmetric ?? false));
  return {
    none: { title: 'Nothing', sets: {} },
    well: {
      title: 'A well',
      meaning: `This volume per time${perThickness(scenario, mesh)} leaves at one pressure, which the run finds. A negative rate injects.`,
      sets: { rate: typicalRate(scenario, mesh) },
    },
    windkessel: {
      title: 'A Windkessel',
      meaning:
        'A chamber whose pressure rises by the volume that enters over its compliance. It may drain through a resistance.',
      sets: { windkessel: { compliance: roundDown(volume / typicalModulus(scenario)) } },
    },
  };
}

const FIELDS = [
  { key: 'compliance', label: 'Compliance' },
  { key: 'resistance', label: 'Resistance', blank: 'closed' },
  { key: 'pressure', label: 'Reference p', blank: 'the fluid’s', expression: true },
  { key: 'initial', label: 'Initial p', blank: 'the reference' },
  { key: 'rate', label: 'Outward rate', blank: '0', expression: true },
] as const;

type Key = (typeof FIELDS)[number]['key'];
type Values = Partial<Record<Key, Value | (Value | null)[]>>;

/** A well or Windkessel on a boundary: one for all networks, or one for each. */
export function ReservoirEditor({ name, mesh }: EditorProps) {
  const scenario = useEdited((state) => state.scenario);
  const titles = useNetworkTitles();
  const condition = conditionOn(useEditedSpelling().boundary as Scenario['boundary'], name);
  const { rate, windkessel, pressure, flux, leakage, ...others } = condition;
  const kind = windkessel ? 'windkessel' : rate === undefined ? 'none' : 'well';
  const { wall, ...values }: Values & { wall?: boolean } = { ...windkessel, rate };
  const leading = windkessel ? 'compliance' : 'rate';
  const isShared = !Array.isArray(values[leading]);

  function set({ rate, ...chamber }: Values, isWall = wall) {
    const own = { rate, windkessel: windkessel && { ...chamber, wall: isWall || undefined } };
    const changed = { ...others, ...own } as Condition;
    // A network that is open to it has no other condition here.
    const apart = <T,>(given: T | (T | null)[] | undefined) => {
      const each = titles.map((_, i) =>
        hasReservoir(flowOf(changed, i)) ? null : (ofNetwork(given, i) ?? null),
      );
      return each.some((one) => one !== null) ? each : undefined;
    };
    const coefficient = apart(leakage?.coefficient);
    return setCondition(name, {
      ...changed,
      pressure: apart(pressure),
      flux: apart(flux),
      leakage: coefficient && { ...leakage, coefficient },
    });
  }
  const converted = (convert: (given: NonNullable<Values[Key]>) => Values[Key]): Values =>
    Object.fromEntries(
      Object.entries(values).map(([key, given]) => [
        key,
        given === undefined ? given : convert(given),
      ]),
    );
  const share = (isOn: boolean) =>
    isOn
      ? set(converted((given) => [given].flat().find((each) => each !== null)))
      : set(
          converted((given) => titles.map(() => given as Value)),
          false,
        );

  const field = ({ key, label, ...look }: (typeof FIELDS)[number], network?: number) => {
    const each = titles.map((_, i) => ofNetwork(values[key], i) ?? null);
    const optional = network === undefined ? undefined : 'not open';
    return (
      <ValueField
        key={`${key} ${network}`}
        id={`boundary ${name} ${key} ${network}`}
        label={
          network === undefined
            ? label
            : label.endsWith(' p')
              ? label + subscript(network + 1)
              : `${label}, ${titles[network]}`
        }
        {...look}
        {...(key === leading && { blank: optional })}
        value={each[network ?? 0]}
        onChange={(value) =>
          set({
            ...values,
            [key]: network === undefined ? value : each.with(network, value ?? null),
          })
        }
      />
    );
  };
  const shown = FIELDS.filter(({ key }) => windkessel ?? key === 'rate');
  const isOutside = mesh.boundaries.includes(name) && !mesh.interior.includes(name);
  return (
    <div className="rows" role="group" aria-label="Well or Windkessel">
      <Menu
        label="Opens into"
        kinds={reservoirKinds(scenario, mesh)}
        kind={kind}
        onChange={(part, chosen) =>
          setCondition(name, {
            ...others,
            ...part,
            ...(chosen === 'none' && { pressure, flux, leakage }),
          })
        }
      />
      {kind !== 'none' && titles.length > 1 && (
        <Switch label="One pressure for all networks" isOn={isShared} onChange={share} />
      )}
      {kind !== 'none' &&
        (isShared
          ? shown.map((each) => field(each))
          : titles.flatMap((_, i) =>
              shown
                .filter(({ key }) => key === leading || hasReservoir(flowOf(condition, i)))
                .map((each) => field(each, i)),
            ))}
      {windkessel && isOutside && (
        <Switch
          label="It presses on this wall"
          isOn={wall ?? false}
          onChange={(isOn) => set(values, isOn)}
        />
      )}
    </div>
  );
}
