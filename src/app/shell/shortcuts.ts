import { setPressed } from '../state/gesture.ts';
import { redo, undo } from '../state/history.ts';
import { cancelSolve } from '../state/solving.ts';

export function listenForShortcuts(): void {
  addEventListener('pointerdown', () => setPressed(true), { capture: true });
  // After the handlers of the page, whose last change belongs to the drag.
  const release = () => setPressed(false);
  addEventListener('pointerup', release);
  addEventListener('pointercancel', release);
  addEventListener('keydown', (event) => {
    // With a menu open, Escape belongs to the menu.
    if (event.key === 'Escape' && !document.querySelector(':popover-open')) return cancelSolve();
    // While a value is being typed, undo belongs to the text.
    const isTyping =
      event.target instanceof Element && event.target.matches('[data-editing], textarea');
    if (isTyping || !(event.ctrlKey || event.metaKey)) return;
    const key = event.key.toLowerCase();
    if (key !== 'z' && key !== 'y') return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) redo();
    else undo();
  });
}
