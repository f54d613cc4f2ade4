import { defaultScheme } from '../../../analysis/multigrid-remedies.ts';
import { outlineOf } from '../../../scenario/outline.ts';
import { hasDefiniteBlocks } from '../../../solvers/roles.ts';
import { schemeOf } from '../../../scenario/registry.ts';
import type { Scenario } from '../../../scenario/schema.ts';
import { withChanges, type Changes } from '../../../studies/grid.ts';
import { named, Select } from '../../controls/Select.tsx';
import { applyRemedy } from '../../panels/applyRemedy.ts';
import { showAlert } from '../../state/display.ts';
import { linkedStore } from '../../state/options.ts';
import { setScenario, useScenario } from '../../state/scenario.ts';
import { AxisControls } from '../studies/AxisControls.tsx';
import { axisCheck, axisFor } from '../studies/settings.ts';
import { SpectrumPanels } from './SpectrumPanels.tsx';
import { firstStepOnly } from '../../../studies/time-changes.ts';

const useAxes = linkedStore(
  'spectrum',
  { across: axisFor('material.nu'), up: axisFor('material.networks.0.k') },
  { across: axisCheck, up: axisCheck },
);

function describePreconditioner({ method, solver }: Scenario): string {
  const { title, preconditioners = {} } = schemeOf({ method });
  const blocks = preconditioners[solver.preconditioner ?? Object.keys(preconditioners)[0]];
  const isInUse =
    solver.type === 'block' &&
    (solver.shape ?? 'diagonal') === 'diagonal' &&
    (solver.inner ?? 'exact') === 'exact';
  return (
    `Under the block-diagonal preconditioner of ${title}${blocks ? ` (${blocks})` : ''}, with exact blocks.` +
    (isInUse ? '' : ' Your scenario’s solver uses another.')
  );
}

export default function SpectrumView() {
  const { input, scenario } = useScenario();
  const { across, up } = useAxes();
  const { title, preconditioners } = schemeOf(scenario);
  const { preconditioner } = scenario.solver;
  const valueAt = (path: string) =>
    path.split('.').reduce<unknown>((part, key) => Object(part)[key], scenario);
  const change = (changes: Changes) => setScenario(withChanges(input, changes));
  if (!hasDefiniteBlocks(outlineOf(scenario))) {
    const { remedy, remove } = defaultScheme(scenario);
    return (
      <section className="wide-panel" aria-label="Spectrum">
        <div className="placeholder">
          <p>{title} has no block-diagonal preconditioner, so there is no spectrum to show.</p>
          <button type="button" onClick={() => applyRemedy(remove(input))}>
            {remedy}
          </button>
        </div>
      </section>
    );
  }
  return (
    <SpectrumPanels
      input={input}
      mesh={scenario.mesh}
      shortcuts={{
        ...firstStepOnly(scenario),
        adapt: { cycles: 0 },
        solver: { type: 'direct', preconditioner },
      }}
      axes={[across, up]}
      preconditioner={describePreconditioner(scenario)}
      valueAt={valueAt}
      onChoose={(changes) => showAlert(change(changes))}
    >
      {preconditioners && (
        <Select
          label="Blocks"
          value={preconditioner ?? Object.keys(preconditioners)[0]}
          choices={named(preconditioners)}
          onChange={(name) =>
            change(
              scenario.solver.type === 'block'
                ? { 'solver.preconditioner': name }
                : { solver: { type: 'block', preconditioner: name } },
            )
          }
        />
      )}
      <AxisControls
        label="Across"
        axis={across}
        onChange={(across) => useAxes.setState({ across })}
      />
      <AxisControls label="Up" axis={up} onChange={(up) => useAxes.setState({ up })} />
      <p className="note">
        In a sealed and clamped body, only storage resists a constant pressure. That gives one lone
        eigenvalue near zero, which costs MINRES only a few iterations.
      </p>
    </SpectrumPanels>
  );
}
