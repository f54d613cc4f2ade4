import { useEffect, useState } from 'react';
import { openFiles } from '../meshes/openFiles.ts';

/** Takes meshes and scenarios dropped anywhere on the page. */
export function DropZone() {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const onFiles = (
      type: 'dragover' | 'dragleave' | 'drop',
      handle: (event: DragEvent) => void,
    ) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        handle(event);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    onFiles('dragover', () => setOver(true));
    onFiles('dragleave', (event) => setOver(event.relatedTarget !== null));
    onFiles('drop', (event) => {
      setOver(false);
      void openFiles([...(event.dataTransfer?.files ?? [])]);
    });
    return () => listening.abort();
  }, []);
  return isOver && <div className="drop-zone">Drop a mesh or a scenario</div>;
}
