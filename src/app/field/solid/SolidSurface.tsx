import { useEffect, useMemo } from 'react';
import { BufferAttribute, BufferGeometry } from 'three';
import { fieldMaterial } from '../fieldMaterial.ts';
import type { SolidPane } from '../paneStore.ts';

export function SolidSurface({ pane: { corners, map, showMesh } }: { pane: SolidPane }) {
  const geometry = useMemo(() => {
    const built = new BufferGeometry();
    for (const [name, { values, size }] of Object.entries(corners)) {
      built.setAttribute(name, new BufferAttribute(values, size));
    }
    return built;
  }, [corners]);
  useEffect(() => () => geometry.dispose(), [geometry]);
  const material = fieldMaterial(map, showMesh, true);
  return <mesh geometry={geometry} material={material} frustumCulled={false} dispose={null} />;
}
