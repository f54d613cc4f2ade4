import { schemeOf, schemes, solvers } from '../../scenario/registry.ts';
import { optionsFor, valuesOf } from '../../solvers/choices.ts';
import { outlineOf } from '../../scenario/outline.ts';
import { solversFor } from '../../solvers/registry.ts';
import { ScenarioNumber } from '../controls/ScenarioNumber.tsx';
import { choicesOf, named, Select } from '../controls/Select.tsx';
import { openChooser, openEditor } from '../state/display.ts';
import { useRuns } from '../state/runs.ts';
import { useScenario } from '../state/scenario.ts';
import { chooseScheme, editSolver } from './edits.ts';
import { Fold } from './Fold.tsx';
import { OptionControl } from './OptionControl.tsx';
import { TypedConstants } from './TypedConstants.tsx';

const schemeChoices = [
  { value: 'auto', title: 'Automatic' },
  ...choicesOf(schemes).map((choice) => ({
    ...choice,
    group: schemes[choice.value].family ?? 'Others',
  })),
];

export function MethodControls() {
  const scenario = useScenario((state) => state.scenario);
  const { method, solver } = scenario;
  const system = outlineOf(scenario);
  const scheme = schemeOf(scenario);
  // An automatic choice is made with the mesh, so only the run knows it.
  const ran = useRuns(({ shown }) => shown?.scenario.method.automatic && shown.method?.scheme);
  const { title, description } = method.automatic && ran ? schemes[ran] : scheme;
  return (
    <>
      <Fold title="Discretisation" summary={title}>
        <Select
          label="Scheme"
          value={method.automatic ? 'auto' : method.scheme}
          choices={
            method.form ? [{ value: method.scheme, title }, ...schemeChoices] : schemeChoices
          }
          onChange={chooseScheme}
        />
        <p className="note">
          {method.automatic && `The run has chosen ${title}. `}
          {description}
        </p>
        <button type="button" onClick={openChooser}>
          Which method for my problem?
        </button>
        <button type="button" onClick={openEditor}>
          Edit this method
        </button>
        {method.form && <TypedConstants method={method} />}
        {Object.entries(scheme.options)
          .filter(([name]) => name !== 'reducedQuadrature')
          .map(([name, option]) => (
            <OptionControl key={name} section="method" {...{ name, option }} />
          ))}
      </Fold>
      <Fold title="Solver" summary={solvers[solver.type].title}>
        <Select
          label="Solver"
          value={solver.type}
          choices={choicesOf(solvers).filter(({ value }) => solversFor(system).includes(value))}
          onChange={(type) => editSolver('type', type)}
        />
        <ScenarioNumber path="solver.tolerance" label="Tolerance" />
        <Select
          label="Norm"
          value={solver.norm}
          choices={named(valuesOf('norm', solver, system)!)}
          onChange={(norm) => editSolver('norm', norm)}
        />
        {optionsFor(solver, system).map(([name, option]) => (
          <OptionControl
            key={name}
            section="solver"
            {...{ name, option }}
            values={valuesOf(name, solver, system)}
          />
        ))}
      </Fold>
    </>
  );
}
