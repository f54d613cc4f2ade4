/** A block of two triangles and height 1 in Gmsh 2.2, with or without named floor and roof. */
export function block({ named = true, floor = 'floor', roof = 'roof', width = 2 } = {}) {
  const names = ['$PhysicalNames', 2, `1 1 "${floor}"`, `1 2 "${roof}"`, '$EndPhysicalNames'];
  const elements = [
    '1 2 0 1 2 3',
    '2 2 0 1 3 4',
    ...(named ? ['3 1 2 1 1 1 2', '4 1 2 2 2 3 4'] : []),
  ];
  return [
    ['$MeshFormat', '2.2 0 8', '$EndMeshFormat'],
    named ? names : [],
    ['$Nodes', 4, '1 0 0 0', `2 ${width} 0 0`, `3 ${width} 1 0`, '4 0 1 0', '$EndNodes'],
    ['$Elements', elements.length, ...elements, '$EndElements', ''],
  ]
    .flat()
    .join('\n');
}

/** The block under a load of 100. With ν = 0 it settles by 100/E once it has drained. */
export const pressed = (path, E = 1000) => ({
  mesh: { type: 'file', path, refine: 1 },
  material: { E, nu: 0, networks: [{ k: 1 }] },
  boundary: [
    { on: 'floor', displacement: [0, 0] },
    { on: 'roof', traction: [0, -100], pressure: 0 },
  ],
  time: { step: 1e6, steps: 1 },
});
