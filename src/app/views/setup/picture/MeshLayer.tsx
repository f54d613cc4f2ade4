import type { Patch } from '../../../../worker/sketch.ts';
import type { Projection } from '../../../field/camera.ts';
import { inForce, isOpen, namesInUse, THE_REST } from '../../../meshes/conditions.ts';
import { seenBy, useEdited } from '../stageLens.ts';
import { boundaryColour, regionColour } from '../colours.ts';
import type { SectionProps } from '../editor.ts';
import { scenarioOn } from '../groups.ts';

export interface Emphasis {
  /** Which kind of part a face is coloured and picked by. */
  colours: 'regions' | 'boundaries';
  boundary?: string;
  region?: string;
  /** Whose inactive regions are drawn as empty, in place of those of the stage being edited. */
  stage?: number;
}

/** The cells and boundaries. Elements name their part in `data-` attributes, for picking. */
export function MeshLayer(props: SectionProps & Emphasis & { projection: Projection }) {
  const { mesh, projection, colours, boundary, region } = props;
  const scenario = useEdited((state) => state.scenario);
  const { origin, unit, faces, edges } = mesh.sketch;
  const scale = unit * projection.pixelsPerUnit;
  const networks = scenario.material.networks.length;

  const inUse = namesInUse(scenario.boundary);
  const bearing = (names: string[]) => scenarioOn(scenario, mesh, names.at(-1) ?? THE_REST);
  const lookOf = ({ boundaries }: Patch) => ({
    name: boundaries.at(-1) ?? THE_REST,
    colour: boundaryColour(bearing(boundaries), boundaries),
    drains: inForce(bearing(boundaries).boundary, boundaries, networks).flows.some(isOpen),
    isChosen:
      boundary === THE_REST
        ? !boundaries.some((name) => inUse.includes(name))
        : boundaries.some((name) => name === boundary),
  });

  const { regions } = seenBy(scenario, scenario.stages && props.stage);
  const isAbsent = (patch: Patch) =>
    Object.entries(regions).findLast(
      ([name, { active }]) => active !== undefined && patch.regions.includes(name),
    )?.[1].active === false;

  function face(patch: Patch, n: number) {
    const own = patch.regions.at(-1);
    const side = mesh.dimension === 3 && colours === 'boundaries' ? lookOf(patch) : undefined;
    const colour = side?.colour ?? regionColour(own === undefined ? -1 : mesh.regions.indexOf(own));
    const isChosen = side?.isChosen ?? patch.regions.some((name) => name === region);
    const tint = `color-mix(in srgb, ${colour} ${isChosen ? 60 : 22}%, var(--paper))`;
    const fill = `color-mix(in srgb, ${tint}, black ${30 * (1 - patch.light)}%)`;
    return (
      <path
        key={n}
        className="cells"
        d={patch.path}
        style={{ fill }}
        data-region={own ?? ''}
        data-absent={isAbsent(patch) || undefined}
        data-boundary={side?.name}
      />
    );
  }

  const looks = edges.map(lookOf);
  return (
    <g
      className="mesh-layer"
      data-dimension={mesh.dimension}
      transform={`translate(${projection.toPixel(...origin).join(' ')}) scale(${scale} ${-scale})`}
    >
      {edges.map(({ path }, n) => looks[n].drains && <path key={n} className="drains" d={path} />)}
      {faces.map(face)}
      {edges.map(
        ({ path }, n) =>
          looks[n].drains &&
          mesh.interior.includes(looks[n].name) && (
            <path key={n} className="drains inside" d={path} />
          ),
      )}
      {edges.map(({ path }, n) => (
        <g
          key={n}
          className="side"
          data-chosen={looks[n].isChosen}
          style={{ color: looks[n].colour }}
        >
          <path className="side-line" d={path} />
          {colours === 'boundaries' && (
            <path className="side-reach" d={path} data-boundary={looks[n].name} />
          )}
        </g>
      ))}
    </g>
  );
}
