import { useRef, type ReactNode } from 'react';
import { MESH_FILES, TABLE_FILES } from '../meshes/endings.ts';
import { openFiles } from '../meshes/openFiles.ts';

interface FileButtonProps {
  accept: string;
  /** Takes one file, which is then not opened as the page's problem. */
  onFiles?(files: File[]): unknown;
  children: ReactNode;
}

export function FileButton({ accept, onFiles, children }: FileButtonProps) {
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
        multiple={!onFiles}
        hidden
        onChange={({ target }) => {
          if (target.files?.length) void (onFiles ?? openFiles)([...target.files]);
          // Otherwise choosing the same file again would go unnoticed.
          target.value = '';
        }}
      />
    </>
  );
}

export const MESHES_AND_SCENARIOS = `${MESH_FILES},${TABLE_FILES},.json,.jsonc,.form`;
