"""Writes one mesh in every way that meshio and VTK can, and lists the files.

Usage: write-meshes.py MESH.msh, with the results beside it. Cells get the field "depth", which is
ten times their physical tag and a half.
"""
import sys

import meshio
import vtk

stem = sys.argv[1].removesuffix(".msh")
source = meshio.read(sys.argv[1])
tags = source.cell_data["gmsh:physical"]
cell_data = {"gmsh:physical": tags, "depth": [10.0 * block + 0.5 for block in tags]}


def mesh(**data):
    return meshio.Mesh(source.points.copy(), [(c.type, c.data.copy()) for c in source.cells], **data)


def path(name):
    print(f"{stem}-{name}")
    return f"{stem}-{name}"


for name, file_format, options in [
    ("ascii.vtu", "vtu", {"binary": False}),
    ("plain.vtu", "vtu", {"compression": None}),
    ("zlib.vtu", "vtu", {}),
    ("wide.vtu", "vtu", {"header_type": "UInt64"}),
    ("42-ascii.vtk", "vtk42", {"binary": False}),
    ("42.vtk", "vtk42", {}),
    ("51-ascii.vtk", "vtk", {"binary": False}),
    ("51.vtk", "vtk", {}),
    ("xml.xdmf", "xdmf", {"data_format": "XML"}),
    ("raw.xdmf", "xdmf", {"data_format": "Binary"}),
    ("hdf.xdmf", "xdmf", {}),
    ("ascii.mesh", "medit", {}),
    ("binary.meshb", "medit", {}),
    ("hdf.exo", "exodus", {}),
    ("input.inp", "abaqus", {}),
]:
    if file_format == "abaqus" and "pyramid" in source.cells_dict:
        continue
    meshio.write(path(f"meshio-{name}"), mesh(cell_data=dict(cell_data)), file_format, **options)

reader = vtk.vtkXMLUnstructuredGridReader()
reader.SetFileName(f"{stem}-meshio-zlib.vtu")
reader.Update()
grid = reader.GetOutput()
# What users' files also hold, and a reader must pass over.
note = vtk.vtkStringArray()
note.SetName("a note")
note.InsertNextValue("two words")
grid.GetFieldData().AddArray(note)
grid.GetCellData().SetActiveScalars("depth")
grid.GetPoints().GetData().GetRange(-1)


def write(writer, name, *settings):
    writer.SetFileName(path(f"vtk-{name}"))
    writer.SetInputData(grid)
    for setting, *values in settings:
        getattr(writer, setting)(*values)
    writer.Write()


raw, inline = ("SetEncodeAppendedData", 0), ("SetDataModeToBinary",)
plain, small_blocks = ("SetCompressorTypeToNone",), ("SetBlockSize", 512)
for name, settings in {
    "ascii": [("SetDataModeToAscii",)],
    "inline": [inline, small_blocks],
    "inline-plain": [inline, plain],
    "appended": [],
    "appended-plain": [plain],
    "raw": [raw, ("SetHeaderTypeToUInt64",), small_blocks],
    "raw-plain": [raw, plain],
    "big-endian": [raw, ("SetByteOrderToBigEndian",)],
    "lz4": [("SetCompressorTypeToLZ4",)],
}.items():
    write(vtk.vtkXMLUnstructuredGridWriter(), f"{name}.vtu", *settings)
write(vtk.vtkXMLPUnstructuredGridWriter(), "pieces.pvtu", ("SetNumberOfPieces", 2), ("SetEndPiece", 1))
for version in (42, 51):
    for encoding in ("ASCII", "Binary"):
        settings = [("SetFileVersion", version), (f"SetFileTypeTo{encoding}",)]
        write(vtk.vtkUnstructuredGridWriter(), f"{version}-{encoding}.vtk", *settings)
write(vtk.vtkExodusIIWriter(), "blocks.exo", ("SetStoreDoubles", 1))
