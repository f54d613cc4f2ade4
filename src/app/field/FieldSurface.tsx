import { useEffect, useMemo } from 'react';
import { BufferAttribute, BufferGeometry } from 'three';
import { toneOf } from './colourMaps.ts';
import { fieldMaterial } from './fieldMaterial.ts';
import { longerSide, type Bounds } from './locate.ts';
import type { PlanePane } from './paneStore.ts';
import { scalarsOf } from './values.ts';

/** The GPU has single precision, so the scene is of unit size whatever the mesh's coordinates. */
export function toSceneUnits(bounds: Bounds, x: number, y: number): [number, number] {
  const size = longerSide(bounds);
  return [(x - bounds.left) / size, (y - bounds.bottom) / size];
}

/** Cells share no vertices, so that a cellwise field keeps its jumps. */
function buildGeometry(shown: Pick<PlanePane, 'picture' | 'drawn' | 'curved' | 'bounds'>) {
  const { picture, drawn: mesh, curved, bounds } = shown;
  const { field, scale } = picture;
  const { cells, coordinates } = mesh;
  const scalars = curved?.scalars ?? scalarsOf(field);
  const perCell = 3 * (curved?.parts ?? 1);
  const size = longerSide(bounds);
  const positions = new Float32Array(3 * cells.length);
  const tones = new Float32Array(cells.length);
  for (let corner = 0; corner < cells.length; corner++) {
    const vertex = cells[corner];
    positions[3 * corner] = (coordinates[2 * vertex] - bounds.left) / size;
    positions[3 * corner + 1] = (coordinates[2 * vertex + 1] - bounds.bottom) / size;
    const value = scalars[field.location === 'cell' ? Math.floor(corner / 3) : vertex];
    tones[corner] = toneOf(field.absent?.cell[Math.floor(corner / perCell)] ? NaN : value, scale);
  }
  const seams = new Uint8Array(3 * cells.length);
  mesh.polygons?.seams.forEach((seam, corner) => {
    const first = corner - (corner % 3);
    for (let n = first; n < first + 3; n++) seams[3 * n + (corner % 3)] = seam;
  });
  const geometry = new BufferGeometry();
  if (curved) geometry.setAttribute('inWhole', new BufferAttribute(curved.inWhole, 3));
  return geometry
    .setAttribute('seams', new BufferAttribute(seams, 3))
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('tone', new BufferAttribute(tones, 1));
}

export function FieldSurface({ pane }: { pane: PlanePane }) {
  const { picture, drawn, curved, bounds, showMesh } = pane;
  const geometry = useMemo(
    () => buildGeometry({ picture, drawn, curved, bounds }),
    [picture, drawn, curved, bounds],
  );
  useEffect(() => () => geometry.dispose(), [geometry]);
  const material = fieldMaterial(picture.scale.map, showMesh);
  return <mesh geometry={geometry} material={material} frustumCulled={false} dispose={null} />;
}
