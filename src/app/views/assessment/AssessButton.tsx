import { useDisplay } from '../../state/display.ts';

export function AssessButton() {
  return (
    <button
      type="button"
      title="Measure what a paper would report about this method"
      onClick={() => useDisplay.setState({ view: 'studies', topic: 'assessment' })}
    >
      Assess
    </button>
  );
}
