import { useEffect } from 'react';
import { FileButton, MESHES_AND_SCENARIOS } from '../../controls/FileButton.tsx';
import { Segments } from '../../controls/Segments.tsx';
import { saveScenario } from '../../export/scenarioFile.ts';
import { openSetup, useDisplay } from '../../state/display.ts';
import { useScenario } from '../../state/scenario.ts';
import { chooseTool } from './editor.ts';
import { Refusal } from './fields/Issue.tsx';
import { isUnder, useIssues } from './issues.ts';
import { Picture } from './picture/Picture.tsx';
import { Guidance, PictureBar } from './picture/PictureBar.tsx';
import { Result } from './Result.tsx';
import { sections } from './sections/index.ts';
import { MeshReport } from './sections/MeshReport.tsx';
import { Shape } from './sections/Shape.tsx';
import { startAfresh } from './shapes.ts';
import { usePreview } from './usePreview.ts';
import './setup.css';
import './picture/picture.css';
import { STAGED_SECTIONS } from './stageLens.ts';
import { StageChooser } from './sections/Stages.tsx';

export default function SetupView() {
  const topic = useDisplay((state) => state.topic);
  const { id, title, lead, Editor } =
    sections.find((section) => section.id === topic) ?? sections[0];
  const shape = useScenario(({ scenario: { mesh } }) =>
    mesh.type === 'file' ? mesh.path : mesh.type,
  );
  const { mesh, isStale, failure } = usePreview();
  const issues = useIssues();
  useEffect(() => () => chooseTool(undefined), [id, shape]);

  // A named part is mended beside the conditions or materials that it was made for.
  const faults = issues.map((issue) => ({
    ...issue,
    path: issue.path.replace(/^mesh\.boundaries/, 'boundary').replace(/^mesh\.regions/, 'regions'),
  }));
  const tabs = sections.map((section) => {
    const isFaulty = section.keys.some((key) => faults.some((fault) => isUnder(fault, key)));
    return { value: section.id, title: isFaulty ? `${section.title} ⚠` : section.title };
  });
  return (
    <div className="wide-panel setup">
      <div className="toolbar setup-tabs">
        <Segments label="Section" value={id} choices={tabs} onChange={openSetup} />
        <div className="inline push">
          <button type="button" onClick={startAfresh}>
            New problem
          </button>
          <FileButton accept={MESHES_AND_SCENARIOS}>Open…</FileButton>
          <button type="button" onClick={() => saveScenario(useScenario.getState().input)}>
            Save
          </button>
        </div>
      </div>
      <section className="setup-editor" key={id} aria-label={title}>
        {STAGED_SECTIONS.includes(id) && <StageChooser />}
        {!Editor ? (
          <>
            <Shape />
            {mesh && !failure && <MeshReport mesh={mesh} />}
          </>
        ) : mesh ? (
          <Editor mesh={mesh} />
        ) : (
          <p className="note setup-group">This needs a mesh first.</p>
        )}
        {Editor && !['probes', 'data', 'stages'].includes(id) && (
          <p className="note setup-group">
            The wide fields take expressions in x, y, z and t, such as{' '}
            <code>100 * sin(pi*x) * (t &lt; 5)</code>. They know units, your constants and tables,
            E, nu, mu, lambda, exp, log, sqrt, abs, min, max and the trigonometric functions.
          </p>
        )}
      </section>
      <section className="setup-stage" aria-label="Picture">
        <Guidance lead={lead} />
        <Refusal
          reason={
            failure && `${failure}${mesh ? ' The last mesh that could be built is drawn.' : ''}`
          }
        />
        {mesh ? (
          <>
            <Picture key={shape} mesh={mesh} section={id} isStale={isStale} />
            <PictureBar mesh={mesh} />
          </>
        ) : (
          <p className="placeholder setup-picture">{failure ? 'There is no mesh.' : 'Meshing…'}</p>
        )}
      </section>
      <Result />
    </div>
  );
}
