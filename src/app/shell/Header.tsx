import { useState } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { showAlert, showsProblem, useDisplay } from '../state/display.ts';
import { redo, undo } from '../state/history.ts';
import { startOver, useScenario } from '../state/scenario.ts';
import { currentLink } from '../state/sharing.ts';
import { Navigation } from './Navigation.tsx';
import { RecentMenu } from './RecentMenu.tsx';

function CopyLink() {
  const [isCopied, setCopied] = useState(false);
  async function copy(): Promise<void> {
    const { fragment, isWhole } = currentLink();
    if (!isWhole) {
      return showAlert(
        'This problem is too large for a link, so none was copied. It is kept under Recent, where it can be saved as a file.',
      );
    }
    try {
      await navigator.clipboard.writeText(new URL(fragment, location.href).href);
      setCopied(true);
      setTimeout(() => setCopied(false), 2000);
    } catch {
      showAlert('The browser did not allow copying. The address bar holds the same link.');
    }
  }
  const label = isCopied ? 'Link copied' : 'Copy a link to this scenario';
  return <IconButton icon={isCopied ? 'check' : 'link'} label={label} onClick={copy} />;
}

function switchTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  useDisplay.setState(({ theme = system }) => ({ theme: theme === 'dark' ? 'light' : 'dark' }));
}

export function Header() {
  const isInSight = useDisplay((state) => showsProblem(state.view));
  const canUndo = useScenario(({ past }) => past.length > 0) && isInSight;
  const canRedo = useScenario(({ future }) => future.length > 0) && isInSight;
  return (
    <header>
      <h1>
        <img src="./icon.svg" alt="" width={20} height={20} />
        Poroscope
      </h1>
      <Navigation />
      <div className="inline push">
        <RecentMenu />
        <button type="button" className="quiet" onClick={startOver}>
          Start over
        </button>
        <IconButton icon="undo" label="Undo" disabled={!canUndo} onClick={undo} />
        <IconButton icon="redo" label="Redo" disabled={!canRedo} onClick={redo} />
        <CopyLink />
        <IconButton icon="theme" label="Switch between light and dark" onClick={switchTheme} />
      </div>
    </header>
  );
}
