import { outputFields, precision, type OutputChoices } from '../../../../scenario/output.ts';
import { named, Select } from '../../../controls/Select.tsx';
import { useScenario } from '../../../state/scenario.ts';
import { changeAt } from '../change.ts';
import { Group, Switch } from '../fields/Group.tsx';
import { Issue } from '../fields/Issue.tsx';
import { Field } from '../fields/ValueField.tsx';

const QUANTITIES = {
  displacement: 'Displacement',
  pressure: 'Pressure',
  flux: 'Flux',
  effectiveStress: 'Effective stress',
  strain: 'Strain',
  volumetricStrain: 'Volumetric strain',
  massDefect: 'Mass defect',
};

/** What the saved results hold as VTU. */
export function ResultFiles() {
  const { output = {}, material } = useScenario((state) => state.scenario);
  const change = (key: keyof OutputChoices, value: unknown) => changeAt(['output', key], value);
  const names = outputFields(material.networks.length);
  const fields = output.fields ?? Object.keys(QUANTITIES);
  const isPart = (name: string, quantity: string) =>
    name === quantity || names[quantity].includes(name);
  const choose = (quantity: string, isOn: boolean) => {
    const chosen = [
      ...fields.filter((name) => !isPart(name, quantity)),
      ...(isOn ? [quantity] : []),
    ];
    return change(
      'fields',
      Object.keys(QUANTITIES).every((each) => chosen.includes(each)) ? undefined : chosen,
    );
  };
  return (
    <Group
      title="Files for ParaView"
      note="What Export writes as VTU. The tables beside them have every step."
    >
      {Object.entries(QUANTITIES).map(([quantity, label]) => (
        <Switch
          key={quantity}
          label={label}
          isOn={fields.some((name) => isPart(name, quantity))}
          onChange={(isOn) => choose(quantity, isOn)}
        />
      ))}
      <Field
        at={['output', 'every']}
        label="Steps between files"
        blank={output.times ? 'by times' : '1'}
      />
      <Select
        label="Precision"
        value={output.precision ?? 'double'}
        choices={named(precision.choices)}
        onChange={(chosen) => change('precision', chosen === 'double' ? undefined : chosen)}
      />
      <Switch
        label="Second-order cells"
        isOn={output.order === 2}
        onChange={(isOn) => change('order', isOn ? 2 : undefined)}
      />
      <Switch
        label="Facets of the boundaries"
        isOn={!!output.boundaries}
        onChange={(isOn) => change('boundaries', isOn || undefined)}
      />
      <Switch
        label="Compress each file"
        isOn={!!output.compress}
        onChange={(isOn) => change('compress', isOn || undefined)}
      />
      <Issue under={['output']} />
    </Group>
  );
}
