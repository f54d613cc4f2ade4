import { useRef, type ReactNode } from 'react';
import { MESH_FILES } from '../meshes/endings.ts';
import { openFiles } from '../meshes/openFiles.ts';

export function FileButton({ accept, children }: { accept: string; children: ReactNode }) {
  const chooser = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" onClick={() => chooser.current?.click()}>
        {children}
      </button>
      <input
        ref={chooser}
        type="file"
        accept={accept}
        multiple
        hidden
        onChange={({ target }) => {
          void openFiles([...(target.files ?? [])]);
          // Otherwise choosing the same file again would go unnoticed.
          target.value = '';
        }}
      />
    </>
  );
}

export const MESHES_AND_SCENARIOS = `${MESH_FILES},.json,.jsonc`;
