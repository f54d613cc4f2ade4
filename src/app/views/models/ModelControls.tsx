import { Suspense, type ReactNode } from 'react';
import { ScenarioError } from '../../../refusals/errors.ts';
import type { MeshSpec } from '../../../scenario/meshes/schema.ts';
import type { Parameter } from '../../../physics/model.ts';
import { models } from '../../../scenario/models/registry.ts';
import { solvers } from '../../../scenario/registry.ts';
import { optionsFor, valuesOf } from '../../../solvers/choices.ts';
import { NumberField } from '../../controls/NumberField.tsx';
import { Segments } from '../../controls/Segments.tsx';
import { choicesOf, named, Select } from '../../controls/Select.tsx';
import { Fold } from '../../panels/Fold.tsx';
import { useDisplay } from '../../state/display.ts';
import { openProblem, useScenario } from '../../state/scenario.ts';
import { ParameterControl } from './ParameterControl.tsx';
import { useTabs } from './tabs.ts';
import { parametersOf, useModel, type OpenModel } from './useModel.ts';
import './models.css';
import { methodOptions } from '../../../physics/poroelasticity/schemes/options.ts';

const shapes = { rectangle: 'Square', box: 'Cube', playground: 'As in Set up' };
const stops = {
  rectangle: [2, 4, 8, 16, 32, 64, 128],
  box: [2, 4, 8, 12, 16],
  refine: [0, 1, 2, 3, 4],
};

/** Both have about as many cells as the model's own mesh. */
function unitMeshes({ mesh }: OpenModel['model']): Record<string, object> {
  const [side = 16] = (mesh as { cells?: number[] }).cells ?? [];
  const cube = Math.max(2, Math.round(Math.sqrt(side)));
  return {
    rectangle: { type: 'rectangle', cells: [side, side] },
    box: { type: 'box', cells: [cube, cube, cube] },
  };
}

function MeshControls({ mesh, model, change }: { mesh: MeshSpec } & OpenModel) {
  const isGrid = mesh.type === 'rectangle' || mesh.type === 'box';
  const isUnit = isGrid && mesh.size.every((side) => side === 1);
  const resize = (cells: number[], most: number) =>
    cells.map((count) => Math.max(1, Math.round((count * most) / Math.max(...cells))));
  return (
    <>
      <Select
        label="Domain"
        value={isUnit ? mesh.type : 'playground'}
        choices={named(shapes)}
        onChange={(shape) =>
          change({ mesh: unitMeshes(model)[shape] ?? useScenario.getState().scenario.mesh })
        }
      />
      {isGrid && (
        <NumberField
          label="Mesh, cells per side"
          value={Math.max(...mesh.cells)}
          stops={stops[mesh.type]}
          onChange={(most, gesture) => change({ 'mesh.cells': resize(mesh.cells, most) }, gesture)}
        />
      )}
      {'refine' in mesh && (
        <NumberField
          label="Mesh refinements"
          value={mesh.refine}
          stops={stops.refine}
          onChange={(refine, gesture) => change({ 'mesh.refine': refine }, gesture)}
        />
      )}
    </>
  );
}

function TimeControls({ scenario: { time, method }, change }: OpenModel) {
  const { step, steps } = time!;
  return (
    <Fold title="Time">
      {step !== undefined && steps !== undefined && (
        <>
          <NumberField
            label="Time step"
            value={step}
            onChange={(to) => change({ 'time.step': to })}
          />
          <NumberField
            label="Steps"
            value={steps}
            onChange={(to) => change({ 'time.steps': to })}
          />
        </>
      )}
      <ParameterControl
        id="model integrator"
        parameter={methodOptions.integrator}
        value={method?.integrator ?? 'backward-euler'}
        onChange={(integrator) => change({ 'method.integrator': integrator })}
      />
    </Fold>
  );
}

function SolverControls({ open, children }: { open: OpenModel; children: ReactNode }) {
  const { model, change } = open;
  const { solver } = open.scenario;
  const system = { fields: [] };
  const options = model.solvers ? optionsFor(solver, system) : [];
  return (
    <Fold title="Solver" summary={solvers[solver.type]?.title}>
      {model.solvers && (
        <Select
          label="Solver"
          value={solver.type}
          choices={choicesOf(solvers).filter(({ value }) => model.solvers!.includes(value))}
          onChange={(type) => change({ solver: { type } })}
        />
      )}
      {options.map(([key, option]) => (
        <ParameterControl
          key={key}
          id={`model solver ${key}`}
          parameter={{
            ...option,
            ...(valuesOf(key, solver, system) && { choices: valuesOf(key, solver, system) }),
          }}
          value={Reflect.get(solver, key)}
          onChange={(value) => change({ [`solver.${key}`]: value })}
        />
      ))}
      {children}
      <NumberField
        label="Tolerance"
        value={solver.tolerance}
        onChange={(tolerance) => change({ 'solver.tolerance': tolerance })}
      />
    </Fold>
  );
}

function Tabs(open: OpenModel) {
  const { tabs, tab } = useTabs(open);
  const choose = (topic: string) => useDisplay.setState({ topic });
  return tabs.length > 1 && <Segments label="Shown" value={tab} choices={tabs} onChange={choose} />;
}

const groupOf = ({ example, tunes }: Parameter) =>
  tunes ? 'solver' : example === undefined ? 'main' : 'data';

function Settings() {
  const open = useModel();
  if (open instanceof ScenarioError) return null;
  const { scenario, change } = open;
  const controls = (group: ReturnType<typeof groupOf>) =>
    parametersOf(open)
      .filter(([, parameter]) => groupOf(parameter) === group)
      .map(([key, parameter]) => (
        <ParameterControl
          key={`${scenario.model} ${key}`}
          id={`${scenario.model} ${key}`}
          parameter={parameter}
          value={scenario.parameters[key]}
          onChange={(value, gesture) =>
            change(
              parameter.resets
                ? { parameters: { [key]: value } }
                : { [`parameters.${key}`]: value },
              gesture,
            )
          }
        />
      ));
  const data = controls('data');
  return (
    <>
      <div className="rows">
        <Tabs {...open} />
        {controls('main')}
      </div>
      {scenario.mesh && (
        <Fold title="Mesh" open={parametersOf(open).length < 8}>
          <MeshControls mesh={scenario.mesh} {...open} />
        </Fold>
      )}
      {scenario.time && <TimeControls {...open} />}
      {data.length > 0 && <Fold title="Data">{data}</Fold>}
      <SolverControls open={open}>{controls('solver')}</SolverControls>
    </>
  );
}

export default function ModelControls() {
  const name = useScenario(({ model }) => String(model.input.model));
  const unknown = Object.hasOwn(models, name) ? [] : [{ value: name, title: 'Choose…' }];
  return (
    <aside className="controls model-controls" aria-label="Controls">
      <div className="rows">
        <Select
          label="Model"
          value={name}
          choices={[...unknown, ...choicesOf(models)]}
          onChange={(model) => openProblem({ model })}
        />
      </div>
      <Suspense>
        <Settings />
      </Suspense>
    </aside>
  );
}
