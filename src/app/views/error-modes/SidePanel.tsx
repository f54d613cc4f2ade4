import type { PatchView } from '../../../analysis/error-modes/patch-view.ts';
import { Segments } from '../../controls/Segments.tsx';
import { boundsOf } from '../../field/locate.ts';
import { choose, showAlternatingMode, useChoices, type Choices } from './choices.ts';
import { CycleSettings } from './CycleSettings.tsx';
import { chosenOf, hasPatches } from './labels.ts';
import { MeshPanel } from './MeshPanel.tsx';
import { NormPanel } from './NormPanel.tsx';
import { PatchPanel } from './PatchPanel.tsx';
import type { Shown } from './useTrace.ts';

const sides = [
  { value: 'cycle', title: 'Cycle' },
  { value: 'meshes', title: 'Meshes' },
  { value: 'patch', title: 'Patch', description: 'The Vanka patch of a vertex' },
];

function caveatFor({ trace: { settings, stages, meshes }, position }: Shown): string | undefined {
  if (stages[position].level === meshes.length - 1) {
    return 'This level is solved exactly, without patches.';
  }
  if (settings.smoother.startsWith('vanka')) return undefined;
  return 'Braess–Sarazin relaxation uses only the patch’s displacements and bubbles.';
}

export function SidePanel(props: Shown & { patch?: PatchView; failure?: string }) {
  const { trace, patch, failure } = props;
  const { side: wanted, picked } = useChoices();
  const offered = sides.filter(({ value }) => value !== 'patch' || hasPatches(trace));
  const side = chosenOf(offered, wanted).value;
  const { left, right, bottom, top } = boundsOf(trace.meshes[trace.meshes.length - 1]);
  const show = (key: string) =>
    choose({
      side: key as Choices['side'],
      picked: picked ?? [(left + right) / 2, (bottom + top) / 2],
    });
  return (
    <aside className="side-panel error-side" aria-label="Cycle and patch">
      <div className="toolbar">
        <Segments label="Details" value={side} choices={offered} onChange={show} />
        <button
          type="button"
          className="push"
          title="Load Fig. 2.1 of Adler et al.: exact quadrature at ν = 0.49, and its slowest mode"
          onClick={showAlternatingMode}
        >
          See it stall
        </button>
      </div>
      {side === 'cycle' && <NormPanel {...props} />}
      {side === 'cycle' && <CycleSettings settings={trace.settings} />}
      {side === 'meshes' && <MeshPanel {...props} />}
      {side === 'patch' && patch && <PatchPanel patch={patch} caveat={caveatFor(props)} />}
      {side === 'patch' && !patch && (
        <p className="note belated">{failure ?? 'Finding the patch…'}</p>
      )}
    </aside>
  );
}
