import { lazy } from 'react';
import { methodOptions } from '../../../physics/poroelasticity/schemes/options.ts';
import {
  describeBoundary,
  namesInUse,
  THE_REST,
  titleOfBoundary,
} from '../../meshes/conditions.ts';
import { EDITING, openEditor, useDisplay } from '../../state/display.ts';
import { useScenario } from '../../state/scenario.ts';
import { AssessButton } from '../assessment/AssessButton.tsx';
import { CopyLatex } from './CopyLatex.tsx';
import { Numbers } from './Numbers.tsx';
import { ResultPicture } from './ResultPicture.tsx';
import { Tex } from './Tex.tsx';
import { useEquations } from './useEquations.ts';
import { Legend, StrongForm, WeakForm } from './WeakForm.tsx';

const MethodEditor = lazy(() => import('./MethodEditor.tsx'));

function Conditions() {
  const scenario = useScenario((state) => state.scenario);
  const names = namesInUse(scenario.boundary).filter((name) => name !== THE_REST);
  const parts = Object.keys(scenario.mesh.boundaries ?? {});
  return (
    <ul className="sheet-conditions">
      {[...names, THE_REST].map((name) => (
        <li key={name}>
          <b>{names.length > 0 ? titleOfBoundary(name) : 'Whole boundary'}</b>:{' '}
          {describeBoundary(scenario, name, parts.includes(name) ? ['free', 'sealed'] : [])}
        </li>
      ))}
    </ul>
  );
}

function Reading() {
  const sheet = useEquations();
  const { method, material, axisymmetric } = useScenario((state) => state.scenario);
  const integrator = methodOptions.integrator.choices[method.integrator ?? 'backward-euler'];
  return (
    <>
      <section className="field-panel sheet" aria-label="Equations">
        <div className="toolbar">
          <h2>{sheet.title}</h2>
          <CopyLatex sheet={sheet} />
          <AssessButton />
          <button type="button" className="primary" onClick={openEditor}>
            Edit this method
          </button>
        </div>
        <div className="sheet-body" tabIndex={0} role="group" aria-label="The method">
          <h3>Strong form{material.networks.length > 1 && <small>for each network i</small>}</h3>
          <StrongForm sheet={sheet} />
          <h3>
            Weak form
            <small>
              as assembled; ∂ₜ by {integrator}
              {axisymmetric && '; around the axis, so with the weight 2πr and the hoop strain'}
            </small>
          </h3>
          <WeakForm sheet={sheet} />
          <Legend sheet={sheet} />
          <h3>
            Spaces<small>test functions vanish where the unknown is given</small>
          </h3>
          <table className="spaces">
            <tbody>
              {sheet.spaces.map(({ role, tex, about, held }) => (
                <tr key={role}>
                  <td>
                    <Tex>{[tex, ...held].join(',\\quad ')}</Tex>
                  </td>
                  <td className="note">{about}</td>
                </tr>
              ))}
            </tbody>
          </table>
          <h3>Conditions</h3>
          <Conditions />
        </div>
      </section>
      <section className="side-panel sheet-side" aria-label="Numbers and result">
        <Numbers />
        <ResultPicture />
      </section>
    </>
  );
}

export default function EquationsView() {
  return useDisplay((state) => state.topic) === EDITING ? <MethodEditor /> : <Reading />;
}
