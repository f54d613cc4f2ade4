import { Component, type ReactNode } from 'react';
import { startOver } from '../state/scenario.ts';

/** Shows a fault, or a part that did not load, in place of a blank page. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { message: error instanceof Error ? error.message : String(error) };
  }

  override render() {
    if (this.state.message === undefined) return this.props.children;
    const restart = () => {
      startOver();
      this.setState({ message: undefined });
    };
    return (
      <div className="wide-panel placeholder" role="alert">
        <p>This part of the page failed, but your scenario is kept. {this.state.message}</p>
        <div className="inline">
          <button type="button" onClick={() => location.reload()}>
            Reload
          </button>
          <button type="button" onClick={restart}>
            Start over
          </button>
        </div>
      </div>
    );
  }
}
