import { smoothers } from '../../../scenario/registry.ts';
import type { MultigridSettings } from '../../../solvers/multigrid/hierarchy.ts';
import { smoothingOptions } from '../../../solvers/multigrid/options.ts';
import { titlesOf } from '../../../solvers/option.ts';
import { CELLWISE } from '../../../solvers/multigrid/smoothers.ts';
import { NumberField } from '../../controls/NumberField.tsx';
import { ScenarioNumber } from '../../controls/ScenarioNumber.tsx';
import { OptionControl } from '../../panels/OptionControl.tsx';
import { editScenario, useScenario } from '../../state/scenario.ts';

/** The scenario's own multigrid options. What it leaves open is shown as it is in use. */
export function CycleSettings({ settings }: { settings: MultigridSettings }) {
  const given = useScenario(({ scenario }) => scenario.solver.sweeps) ?? settings.sweeps;
  const sweeps = typeof given === 'number' ? [given, given] : given;
  const interpolates = settings.smoother !== CELLWISE;
  const sweepField = (label: string, side: number) => (
    <NumberField
      label={label}
      value={sweeps[side]}
      onChange={(count) => editScenario('solver.sweeps', sweeps.with(side, count))}
      onClear={() => editScenario('solver.sweeps', undefined)}
    />
  );
  return (
    <div className="cycle-settings">
      <p className="note">
        {smoothers[settings.smoother].title},{' '}
        {interpolates && `${settings.interpolation} interpolation, `}no FGMRES
      </p>
      <OptionControl
        section="solver"
        name="smoother"
        option={smoothingOptions.smoother}
        values={titlesOf(smoothers)}
      />
      {interpolates && (
        <OptionControl
          section="solver"
          name="interpolation"
          option={smoothingOptions.interpolation}
        />
      )}
      <OptionControl section="solver" name="cycle" option={smoothingOptions.cycle} />
      <div className="pairs">
        {sweepField('Sweeps before', 0)}
        {sweepField('Sweeps after', 1)}
        <ScenarioNumber
          path="solver.levels"
          label="Levels"
          placeholder={String(settings.levels)}
          optional
        />
        <ScenarioNumber
          path="solver.omega"
          label="Damping"
          symbol="ω"
          placeholder={String(settings.omega)}
          optional
        />
      </div>
    </div>
  );
}
