// Small files in every format. Those in samples/ are test/cli/built/section.geo, meshed by Gmsh and
// written by test/cli/built/write-meshes.py.
import { readdirSync, readFileSync } from 'node:fs';
import { readMesh } from '../../src/io/meshes/read.ts';
import { groupMeasures } from '../../src/mesh/quality.ts';

export const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url));
export const SAMPLES = readdirSync(new URL('samples', import.meta.url)).filter(
  (name) => !name.endsWith('.h5'),
);

export const read = (content, others) =>
  readMesh(Buffer.from(content), {
    readCompanion: (path) => (others ? Buffer.from(others[path]) : sample(path)),
  });

/** The lengths, areas and volumes of the groups, to ten digits. */
export const measures = (mesh) =>
  JSON.parse(
    JSON.stringify(groupMeasures(mesh), (_, value) =>
      typeof value === 'number' ? Number(value.toPrecision(10)) : value,
    ),
  );

/** Classic NetCDF. A variable is [name, shape, values or text, attributes]; names with "coord" are doubles. */
export function writeNetCdf(variables) {
  const int = (...values) => Buffer.from(Int32Array.from(values).buffer).swap32();
  const padded = (text) => Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4), '\0'));
  const name = (text) => [int(text.length), padded(text)];
  const list = (tag, items) => [int(items.length && tag, items.length), ...items.flat(2)];
  const typeOf = ([key, , values]) =>
    typeof values === 'string' ? 2 : /coord|attrib\d/.test(key) ? 6 : 4;
  const sizes = [...new Set(variables.flatMap(([, shape]) => shape))];
  const data = variables.map((variable) =>
    ({
      2: padded,
      4: (values) => int(...values),
      6: (values) => Buffer.from(Float64Array.from(values).buffer).swap64(),
    })[typeOf(variable)](variable[2]),
  );
  const header = (offset) =>
    Buffer.concat([
      Buffer.from('CDF\x01\0\0\0\0'),
      ...list(
        10,
        sizes.map((size) => [name(`n${size}`), int(size)]),
      ),
      ...list(12, []),
      ...list(
        11,
        variables.map((variable, n) => [
          name(variable[0]),
          int(variable[1].length, ...variable[1].map((size) => sizes.indexOf(size))),
          list(
            12,
            Object.entries(variable[3] ?? {}).map(([key, text]) => [name(key), int(2), name(text)]),
          ),
          int(typeOf(variable), data[n].length, (offset += data[n].length) - data[n].length),
        ]),
      ),
    ]);
  return Buffer.concat([header(header(0).length), ...data]);
}

/** A 1 × 2 × 3 brick. Its sides 1 to 6 are side sets, and its corner at the origin is a node set. */
export const exodusBrick = (changes = {}) =>
  writeNetCdf(
    Object.entries({
      coordx: [[8], [0, 1, 1, 0, 0, 1, 1, 0]],
      coordy: [[8], [0, 0, 2, 2, 0, 0, 2, 2]],
      coordz: [[8], [0, 0, 0, 0, 3, 3, 3, 3]],
      connect1: [[1, 8], [1, 2, 3, 4, 5, 6, 7, 8], { elem_type: 'HEX8' }],
      eb_prop1: [[1], [10]],
      attrib1: [[1, 1], [2.5]],
      attrib_name1: [[1, 4], 'E'],
      ...Object.fromEntries(
        [1, 2, 3, 4, 5, 6].flatMap((side) => [
          [`elem_ss${side}`, [[1], [1]]],
          [`side_ss${side}`, [[1], [side]]],
        ]),
      ),
      node_ns1: [[1], [1]],
      node_ns2: [[4], [5, 6, 7, 8]],
      ns_names: [[2, 4], 'pin\0\0'],
      ...changes,
    }).map(([name, rest]) => [name, ...rest]),
  );

/** As Abaqus/CAE writes it: a 2 × 1 part, moved by (5, 0) and then turned by 90° about the origin. */
export const ABAQUS = `*Heading
** Job name: column
*Part, name=Soil
*Node
      1,   0.,   0.
      2,   1.,   0.
      3,   2.,   0.
      4,   0.,   1.
      5,   1.,   1.
      6,   2.,   1.
*Element, type=CPE4P
1, 1, 2, 5, 4
*Element, type=CPE3,
  elset="Sand lens"
2, 2, 3,
   6
3, 2, 6, 5
*Elset, elset=_Picked, internal, generate
 1, 1, 1
*Solid Section, elset=_picked, material=Clay
,
*End Part
*Assembly, name=Assembly
*Instance, name=Soil-1, part=Soil
 5., 0., 0.
 0., 0., 0., 0., 0., 1., 90.
*End Instance
*Nset, nset=base, instance=Soil-1
 1, 2, 3,
*Nset, nset=pin
 Soil-1.4
*Nset, nset=drain, instance=Soil-1
 2, 5
*Elset, elset=_top_S3, internal, instance=Soil-1
 1,
*Surface, type=ELEMENT, name=top
_top_S3, S3
Soil-1.3, S2
*End Assembly
*Step, name=Load
*Node Output
U, POR
*End Step
`;

/** As FEniCSx writes a mesh with its tags, but with the numbers in place. */
export const FENICS = `<?xml version="1.0"?>
<!DOCTYPE Xdmf SYSTEM "Xdmf.dtd" []>
<Xdmf Version="3.0" xmlns:xi="https://www.w3.org/2001/XInclude"><Domain>
  <Grid Name="mesh" GridType="Uniform">
    <Topology TopologyType="Triangle" NumberOfElements="2" NodesPerElement="3">
      <DataItem Dimensions="2 3" NumberType="Int">0 1 2 0 2 3</DataItem></Topology>
    <Geometry GeometryType="XY"><DataItem Dimensions="4 2">0 0 2 0 2 1 0 3</DataItem></Geometry>
  </Grid>
  <Grid Name="Cell tags" GridType="Uniform">
    <xi:include xpointer="xpointer(/Xdmf/Domain/Grid[@GridType='Uniform'][1]/Geometry)" />
    <Topology TopologyType="Triangle"><DataItem Dimensions="2 3" NumberType="Int">0 2 3 0 1 2</DataItem></Topology>
    <Attribute Name="Cell tags" Center="Cell"><DataItem Dimensions="2 1">4 5</DataItem></Attribute>
  </Grid>
  <Grid Name="Facet tags" GridType="Uniform">
    <Geometry Reference="XML">/Xdmf/Domain/Grid/Geometry</Geometry>
    <Topology TopologyType="PolyLine" NodesPerElement="2"><DataItem Dimensions="2 2" NumberType="Int">0 1 1 2</DataItem></Topology>
    <Attribute Name="Facet tags" Center="Cell"><DataItem Dimensions="2 1">9 0</DataItem></Attribute>
  </Grid>
  <Grid GridType="Collection" CollectionType="Temporal">${[0.5, 1.5].map(
    (
      k,
    ) => `<Grid><xi:include xpointer="xpointer(//Grid[@Name='mesh']/*[self::Topology or self::Geometry])" />
      <Attribute Name="k" Center="Cell"><DataItem Dimensions="2">${k} 7</DataItem></Attribute></Grid>`,
  )}</Grid>
</Domain></Xdmf>`;
