import { DataTexture, DoubleSide, LinearFilter, ShaderMaterial } from 'three';
import { colourTable, type ColourMapName } from './colourMaps.ts';

// `seams` marks the sides of a triangle that lie inside a polygon, by their opposite corners.
// A small part of a curved triangle has `inWhole`, its barycentric coordinates in that triangle.
// A solid's corners also have a `paint` that covers the field's colour, and a `finish`: whether the
// side opposite the second corner is only a seam inside a cell, whether light falls on the face, and
// the size of the cell. Edges fade by that size, since a cut leaves slivers of large cells.
const vertexShader = `
  attribute float tone;
  attribute vec3 inWhole;
  varying float shade;
  varying vec3 hidden;
  varying vec3 weights;
  #ifdef SOLID
    attribute vec4 paint;
    attribute vec3 finish;
    attribute vec3 facing;
    varying vec4 coat;
    varying float light;
    varying vec3 inCells;
  #else
    attribute vec3 seams;
  #endif
  void main() {
    #ifdef SOLID
      vec3 toViewer = -normalize(transpose(mat3(projectionMatrix))[2]);
      vec3 upward = normalize(transpose(mat3(projectionMatrix))[1]);
      vec3 lamp = normalize(toViewer + 0.6 * upward + 0.3 * cross(toViewer, upward));
      light = 1.0 - 0.15 * finish.y * (1.0 - abs(dot(facing, lamp)));
      inCells = position / finish.z;
      coat = paint;
      hidden = vec3(0.0, finish.x, 0.0);
    #else
      hidden = seams;
    #endif
    shade = tone;
    weights = vec3(equal(ivec3(gl_VertexID % 3), ivec3(0, 1, 2)));
    if (inWhole != vec3(0.0)) weights = inWhole;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

// Edges come from the distance to them in pixels, and fade before they would crowd out the colour.
// Colours pass through unconverted, so that they equal those of the colour bar.
const fragmentShader = `
  uniform sampler2D colours;
  uniform float edgeOpacity;
  varying vec3 hidden;
  varying float shade;
  varying vec3 weights;
  #ifdef SOLID
    varying vec4 coat;
    varying float light;
    varying vec3 inCells;
  #endif
  void main() {
    vec3 colour = texture2D(colours, vec2((0.5 + 255.0 * shade) / 256.0, 0.5)).rgb;
    if (shade < -10.0) colour = vec3(0.6);
    vec3 slope = fwidth(weights);
    vec3 pixels = weights / slope + 2.0 * hidden;
    float cellsPerPixel = max(slope.x, max(slope.y, slope.z));
    #ifdef SOLID
      colour = light * mix(colour, coat.rgb, coat.a);
      cellsPerPixel = max(length(dFdx(inCells)), length(dFdy(inCells)));
    #else
      // A part of a polygon may be thin, so its longest side counts, not its height.
      float overArea = abs(determinant(mat2(dFdx(weights.xy), dFdy(weights.xy))));
      if (length(hidden) > 0.5) cellsPerPixel = 2.0 * overArea / cellsPerPixel;
    #endif
    float onEdge = 1.0 - smoothstep(0.0, 1.0, min(pixels.x, min(pixels.y, pixels.z)));
    float room = smoothstep(3.0, 10.0, 1.0 / cellsPerPixel);
    float brightness = dot(colour, vec3(0.3, 0.6, 0.1));
    vec3 ink = mix(vec3(1.0), 0.2 * colour, smoothstep(0.35, 0.55, brightness));
    gl_FragColor = vec4(mix(colour, ink, edgeOpacity * onEdge * room), 1.0);
  }`;

const materials = new Map<string, ShaderMaterial>();

/** Shared by all panes and never disposed: there are few, and compiling a shader is slow. */
export function fieldMaterial(
  map: ColourMapName,
  showEdges: boolean,
  isSolid = false,
): ShaderMaterial {
  const key = `${map} ${showEdges} ${isSolid}`;
  const known = materials.get(key);
  if (known) return known;
  const colours = new DataTexture(colourTable(map), 256, 1);
  colours.magFilter = colours.minFilter = LinearFilter;
  colours.needsUpdate = true;
  const material = new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms: { colours: { value: colours }, edgeOpacity: { value: showEdges ? 0.24 : 0 } },
    side: DoubleSide,
    depthTest: isSolid,
    defines: isSolid ? { SOLID: '' } : {},
  });
  Object.assign(material.defaultAttributeValues, { inWhole: [0, 0, 0] });
  materials.set(key, material);
  return material;
}
