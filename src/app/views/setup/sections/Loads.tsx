import { useEdited } from '../stageLens.ts';
import { change, changeAt } from '../change.ts';
import { downwards, type SectionProps } from '../editor.ts';
import { Group, Switch } from '../fields/Group.tsx';
import { Issue } from '../fields/Issue.tsx';
import { useNetworkTitles } from '../fields/NetworkChooser.tsx';
import { PointFields } from '../fields/PointFields.tsx';
import { Field } from '../fields/ValueField.tsx';
import { NetworkFields, OptionalVector, VectorFields } from '../fields/VectorFields.tsx';
import { Placing } from './Probes.tsx';
import { perThickness } from './boundaryKinds.ts';

/** Wet soil and water on Earth, in SI units. */
const [GRAVITY, BULK_DENSITY, FLUID_DENSITY] = [9.81, 2000, 1000];

const switchGravity = (isOn: boolean, dimension: number) =>
  change((draft) => {
    draft.gravity = isOn ? downwards(dimension, GRAVITY) : undefined;
    if (!isOn) return;
    draft.material.density ??= BULK_DENSITY;
    for (const network of draft.material.networks) network.density ??= FLUID_DENSITY;
  });

export function Loads({ mesh }: SectionProps) {
  const scenario = useEdited((state) => state.scenario);
  const { gravity, exact, pointSources = [] } = scenario;
  const titles = useNetworkTitles();
  const { dimension } = mesh;
  const networks = titles.map((title, i) => ({
    at: ['material', 'networks', i],
    suffix: titles.length > 1 ? `, ${title}` : '',
  }));
  return (
    <>
      <Group
        title="Weight"
        note={
          gravity &&
          'Regions take their densities under Materials. For a body at rest under its weight, start from equilibrium under Time.'
        }
      >
        <Switch
          label="Gravity"
          isOn={Boolean(gravity)}
          onChange={(isOn) => switchGravity(isOn, dimension)}
        />
        {gravity && (
          <>
            <VectorFields
              id="gravity"
              label="Gravity in"
              values={gravity}
              onChange={(values) => changeAt(['gravity'], values)}
            />
            <Field at={['material', 'density']} label="Density, with its fluid" />
            {networks.map(({ at, suffix }, i) => (
              <Field key={i} at={[...at, 'density']} label={`Fluid density${suffix}`} blank="0" />
            ))}
          </>
        )}
      </Group>
      <Group
        title="Throughout the body"
        note={
          exact
            ? 'The exact solution supplies the force and sources, unless you give some here.'
            : 'Force per volume, and fluid volume added per volume and time.'
        }
      >
        <OptionalVector at={['bodyForce']} label="Body force in" dimension={dimension} />
        {networks.map(({ at, suffix }, i) => (
          <Field
            key={i}
            at={[...at, 'source']}
            label={`Source${suffix}`}
            expression
            blank={exact ? 'exact' : '0'}
          />
        ))}
      </Group>
      <Group
        title="Point sources"
        note={`Volume injected per time${perThickness(scenario, mesh)}. A negative rate pumps.`}
      >
        <Placing tool="source" noun="source" mesh={mesh} />
      </Group>
      {pointSources.map(({ at }, n) => (
        <Group
          key={n}
          title={`Source ${n + 1}`}
          onRemove={() => changeAt(['pointSources'], pointSources.toSpliced(n, 1))}
        >
          <PointFields at={['pointSources', n, 'at']} label="" point={at} />
          <Issue under={[`pointSources.${n}.at`]} />
          <NetworkFields at={['pointSources', n, 'rate']} label="Rate" />
        </Group>
      ))}
    </>
  );
}
