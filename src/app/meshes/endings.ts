/** Of the files that may be a mesh, those of an earlier list are preferred. The contents tell the format. */
export const MESH_ENDINGS = [
  ['.msh'],
  ['.xdmf', '.xmf', '.pvtu'],
  ['.mesh', '.meshb', '.vtu', '.vtk', '.inp', '.exo', '.e', '.ex2', '.g', '.gen'],
];

/** What a chooser of files offers: meshes, and the files that come with them. */
export const MESH_FILES = [...MESH_ENDINGS.flat(), '.h5', '.hdf5', '.bin', '.inc'].join();

export const TABLE_FILES = '.csv,.tsv,.txt,.dat';
