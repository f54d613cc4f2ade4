// The conditions on groups that have no area: points, the lines of a solid, and the axis.
import {
  conditionOn,
  ofNetwork,
  packNetworks,
  type Condition,
} from '../../../meshes/conditions.ts';
import { zeros } from '../editor.ts';
import { useNetworkTitles } from '../fields/NetworkChooser.tsx';
import { ValueField } from '../fields/ValueField.tsx';
import { VectorFields } from '../fields/VectorFields.tsx';
import { perThickness } from './boundaryKinds.ts';
import { setCondition, type EditorProps } from './conditionControls.tsx';
import { ReservoirEditor } from './ReservoirEditor.tsx';
import { useEdited } from '../stageLens.ts';

function NetworkValues(props: { name: string; quantity: 'pressure' | 'source'; label: string }) {
  const { name, quantity, label } = props;
  const condition = conditionOn(
    useEdited((state) => state.scenario.boundary),
    name,
  );
  const titles = useNetworkTitles();
  const values = titles.map((_, i) => ofNetwork(condition[quantity], i));
  return titles.map((title, i) => (
    <ValueField
      key={i}
      id={`boundary ${name} ${quantity} ${i}`}
      label={titles.length > 1 ? `${label}, ${title}` : label}
      expression
      blank="none"
      value={values[i]}
      onChange={(value) =>
        setCondition(name, { ...condition, [quantity]: packNetworks(values.with(i, value)) })
      }
    />
  ));
}

export function SiteEditor({ name, mesh }: EditorProps) {
  const scenario = useEdited((state) => state.scenario);
  const condition = conditionOn(scenario.boundary, name);
  const { displacement, force, rate, windkessel } = condition;
  const update = (part: Condition) => setCondition(name, { ...condition, ...part });
  const isPoints = mesh.points.has(name);
  return (
    <>
      <VectorFields
        id={`boundary ${name} displacement`}
        label="Displacement in"
        expression
        blank="free"
        values={Array.isArray(displacement) ? displacement : zeros(mesh.dimension).map(() => null)}
        onChange={(values) =>
          update({ displacement: values.some((v) => v !== null) ? values : undefined })
        }
      />
      {isPoints && (
        <VectorFields
          id={`boundary ${name} force`}
          label="Force in"
          expression
          values={force ?? zeros(mesh.dimension)}
          onChange={(values) =>
            update({ force: values.some(Boolean) ? values.map((v) => v ?? 0) : undefined })
          }
        />
      )}
      {(rate ?? windkessel) === undefined && (
        <NetworkValues name={name} quantity="pressure" label="Pressure" />
      )}
      {isPoints && <NetworkValues name={name} quantity="source" label="Source" />}
      {isPoints && (
        <p className="note">
          A force and a source, which is a volume per time, are totals at each point
          {perThickness(scenario, mesh)}.
        </p>
      )}
      <ReservoirEditor name={name} mesh={mesh} />
    </>
  );
}

export function AxisEditor({ name }: EditorProps) {
  const { source, ...others } = conditionOn(
    useEdited((state) => state.scenario.boundary),
    name,
  );
  return (
    <>
      <p className="note">
        This is the axis, which needs no conditions. A source on it is a total volume per time,
        spread evenly along it. A negative one pumps.
      </p>
      <NetworkValues name={name} quantity="source" label="Source" />
      {Object.keys(others).length > 0 && (
        <button type="button" onClick={() => setCondition(name, { source })}>
          Remove its other conditions
        </button>
      )}
    </>
  );
}
