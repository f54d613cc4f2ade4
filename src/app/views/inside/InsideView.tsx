import { Segments } from '../../controls/Segments.tsx';
import { named } from '../../controls/Select.tsx';
import { useDisplay } from '../../state/display.ts';
import { ElementPanels } from './ElementPanels.tsx';
import { MatrixPanels } from './MatrixPanels.tsx';
import './inside.css';

const TOPICS = named({ elements: 'Elements', matrix: 'Matrix' });

export default function InsideView() {
  const isMatrix = useDisplay((state) => state.topic === 'matrix');
  const Panels = isMatrix ? MatrixPanels : ElementPanels;
  return (
    <Panels>
      <Segments
        label="Look at"
        value={isMatrix ? 'matrix' : 'elements'}
        choices={TOPICS}
        onChange={(topic) => useDisplay.setState({ topic })}
      />
    </Panels>
  );
}
