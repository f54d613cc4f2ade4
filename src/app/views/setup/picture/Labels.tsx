import type { Mark, Point } from '../../../../worker/sketch.ts';
import type { Projection } from '../../../field/camera.ts';
import { inForce, namesInUse, type Condition } from '../../../meshes/conditions.ts';
import { useEdited } from '../stageLens.ts';
import { solidColours } from '../colours.ts';
import { namesOn, type SectionProps } from '../editor.ts';
import { describeGroup, scenarioOn } from '../groups.ts';
import { describeMaterial } from '../sections/Materials.tsx';
import type { Emphasis } from './MeshLayer.tsx';

const ARROW = 18;
const LABEL = { width: 100, height: 28 };
/** With more boundaries than this, only those that have conditions are labelled. */
const FEW = 12;

/** The direction of a constant load at a place with this normal. Expressions get no arrows. */
function pushOf({ traction, normalLoad, plate }: Condition, normal: Point): Point | undefined {
  const inwards = normalLoad ?? plate?.force ?? 0;
  const push = normal.map((n, a) => Number(traction?.[a] ?? 0) - Number(inwards) * n);
  const length = Math.hypot(...push);
  return length > 0 ? [push[0] / length, push[1] / length] : undefined;
}

/** Drawn outside the body: a push ends at the boundary, and a pull starts there. */
function arrowPath([x, y]: Point, [dx, dy]: Point, normal: Point): string {
  const outwards = dx * normal[0] + dy * normal[1];
  const ahead = outwards > 0.3 ? ARROW : outwards < -0.3 ? 0 : ARROW / 2;
  const gap = ahead === ARROW / 2 ? 9 : 4;
  const tip = [x + gap * normal[0] + ahead * dx, y - gap * normal[1] - ahead * dy];
  const back = (along: number, across: number) =>
    `${tip[0] - along * dx + across * dy} ${tip[1] + along * dy + across * dx}`;
  return `M${back(ARROW, 0)} ${back(0, 0)}M${back(5, 3)} ${back(0, 0)} ${back(5, -3)}`;
}

function Label(props: {
  at: Point;
  angle?: number;
  name: string;
  detail: string;
  kind: 'boundary' | 'region';
}) {
  const { at, angle = 0, name, detail, kind } = props;
  return (
    <text
      className="part-label"
      transform={`translate(${at.join(' ')}) rotate(${angle})`}
      {...{ [`data-${kind}`]: name }}
    >
      <tspan x={0} y={-2}>
        {name}
      </tspan>
      <tspan x={0} y={11}>
        {detail}
      </tspan>
    </text>
  );
}

export function Labels(props: SectionProps & Emphasis & { projection: Projection }) {
  const { mesh, projection, colours, boundary } = props;
  const scenario = useEdited((state) => state.scenario);
  const isFlat = mesh.dimension < 3;
  if (colours === 'regions') {
    return [...mesh.sketch.regionCentres].map(([name, at]) => (
      <Label
        key={name}
        kind="region"
        at={projection.toPixel(...at)}
        name={name}
        detail={props.stage === undefined ? describeMaterial(scenario, name) : ''}
      />
    ));
  }

  const taken: Point[] = [];
  /** Along the boundary and outside it, further out if another label is there. */
  function place({ at, normal: [nx, ny] }: Mark, clearance: number) {
    const [x, y] = projection.toPixel(...at);
    if (!isFlat) return { at: [x, y] as Point };
    const collides = ([px, py]: Point) =>
      taken.some(
        ([tx, ty]) =>
          Math.abs((px - tx) * ny + (py - ty) * nx) < LABEL.width &&
          Math.abs((px - tx) * nx - (py - ty) * ny) < LABEL.height - 1,
      );
    const spots = [0, 1, 2]
      .map((row) => clearance + row * LABEL.height)
      .map((d): Point => [x + d * nx, y - d * ny]);
    const spot = spots.find((one) => !collides(one)) ?? spots[0];
    taken.push(spot);
    const angle = (Math.atan2(nx, ny) * 180) / Math.PI;
    return { at: spot, angle: Math.abs(angle) > 90.5 ? angle + 180 : angle };
  }

  const inUse = [boundary, ...namesInUse(scenario.boundary)];
  const shown = [...mesh.sketch.marks].filter(
    ([name, marks]) => marks.length > 0 && (mesh.boundaries.length <= FEW || inUse.includes(name)),
  );
  return shown.map(([name, marks]) => {
    const { solid } = inForce(scenarioOn(scenario, mesh, name).boundary, namesOn(mesh, name), 0);
    const arrows = (isFlat ? marks : []).flatMap(({ at, normal }) => {
      const push = pushOf(solid, normal);
      return push ? arrowPath(projection.toPixel(...at), push, normal) : [];
    });
    return (
      <g key={name}>
        <path className="load-arrows" d={arrows.join('')} stroke={solidColours.loaded} />
        <Label
          kind="boundary"
          {...place(marks[0], 22 + (arrows.length > 0 ? ARROW : 0))}
          name={name}
          detail={describeGroup(scenario, mesh, name)}
        />
      </g>
    );
  });
}
