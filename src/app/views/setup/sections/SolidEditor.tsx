import { conditionOn, isMechanical, type Condition } from '../../../meshes/conditions.ts';
import { useEdited } from '../stageLens.ts';
import { Switch } from '../fields/Group.tsx';
import { VectorFields } from '../fields/VectorFields.tsx';
import { loadKindOf, loadKinds, supportKindOf, supportKinds } from './boundaryKinds.ts';
import {
  Given,
  INHERIT,
  inheriting,
  Menu,
  setCondition,
  surroundings,
  type EditorProps,
} from './conditionControls.tsx';

export function SolidEditor({ name, mesh }: EditorProps) {
  const scenario = useEdited((state) => state.scenario);
  const condition = conditionOn(scenario.boundary, name);
  const { displacement, normalDisplacement, tangentialDisplacement, plate } = condition;
  const { traction, normalLoad, ...unloaded } = condition;
  const { pressure, flux, leakage, rate, windkessel } = condition;
  const owner = `boundary ${name}`;
  const canInherit = isMechanical(surroundings(scenario, { mesh, name }).solid);
  const support = canInherit && !isMechanical(condition) ? INHERIT : supportKindOf(condition);
  const isFixed = support === 'clamped' || support === 'exact';

  const update = (part: Condition) => setCondition(name, { ...condition, ...part });
  const replace = (whole: Condition) =>
    setCondition(name, canInherit && !isMechanical(whole) ? { ...whole, normalLoad: 0 } : whole);
  function chooseSupport(part: Condition, kind: string) {
    const flow = { pressure, flux, leakage, rate, windkessel };
    if (kind === INHERIT) return setCondition(name, flow);
    const bearsLoad = ['none', 'components', 'tangential'].includes(kind);
    return replace({ ...part, ...(bearsLoad && { traction, normalLoad }), ...flow });
  }

  return (
    <>
      <Menu
        label="Support"
        kinds={{ ...(canInherit && inheriting), ...supportKinds(scenario, mesh) }}
        kind={support}
        onChange={chooseSupport}
      />
      {Array.isArray(displacement) && (
        <VectorFields
          id={`${owner} displacement`}
          label="Displacement in"
          expression
          blank="free"
          values={displacement}
          onChange={(values) => update({ displacement: values })}
        />
      )}
      <Given
        owner={owner}
        label="Normal displacement"
        value={normalDisplacement}
        onChange={(value) => update({ normalDisplacement: value })}
      />
      <Given
        owner={owner}
        label="Total force"
        value={plate?.force}
        onChange={(force) => update({ plate: { force } })}
      />
      {(support === 'normal' || support === 'plate') && (
        <Switch
          label="No sliding"
          isOn={tangentialDisplacement === 0}
          onChange={(isOn) => update({ tangentialDisplacement: isOn ? 0 : undefined })}
        />
      )}
      {(!isFixed || loadKindOf(condition) !== 'none') && (
        <Menu
          label="Load"
          kinds={loadKinds(scenario, mesh)}
          kind={loadKindOf(condition)}
          onChange={(part) => replace({ ...unloaded, ...part })}
        />
      )}
      {traction && (
        <VectorFields
          id={`${owner} traction`}
          label="Traction in"
          expression
          values={traction}
          onChange={(values) => update({ traction: values.map((value) => value ?? 0) })}
        />
      )}
      <Given
        owner={owner}
        label="Normal load"
        value={normalLoad}
        onChange={(value) => update({ normalLoad: value })}
      />
    </>
  );
}
