// One-dimensional consolidation posed in 2D or 3D, on a column that is turned in space.
import { seededRandom } from '../../src/linalg/random.ts';
import { box } from '../../src/mesh/box.ts';
import { asFile, mapped, meshFile } from './meshes.js';

const [HEIGHT, LOAD, E, K] = [10, 1e5, 1e7, 1e-13];

/** A column with cells of any aspect, any anisotropy and rotation, and a resting pressure. */
export function randomColumn(seed, dimension) {
  const random = seededRandom(seed);
  random();
  const decades = (low, high) => 10 ** (low + (high - low) * random());
  const sometimes = (value, otherwise) => (random() < 0.6 ? value : otherwise);
  return {
    dimension,
    layers: 16 + Math.floor(5 * random()),
    across: dimension === 2 ? 4 : 2,
    aspect: sometimes(decades(-1, 3), decades(0, 0.7)),
    anisotropy: sometimes(decades(-6, 6), 1),
    angles: [0, 1, 2].map(() => sometimes(2 * Math.PI * random(), 0)),
    rest: sometimes(decades(4, 8), 0),
    nu: sometimes(0.5 - decades(-5, -1), 0.4 * random()),
    timeFactor: 0.2 + 0.3 * random(),
  };
}

function rotation(d, angles) {
  const planes = d === 2 ? [[0, 1]] : [0, 1, 2].map((a) => [a, (a + 1) % 3]);
  const turn = (point, [a, b], n) => {
    const [cos, sin] = [Math.cos(angles[n]), Math.sin(angles[n])];
    return point.with(a, cos * point[a] - sin * point[b]).with(b, sin * point[a] + cos * point[b]);
  };
  return (point) => planes.reduce(turn, point);
}

/** Terzaghi's series: the excess pressure at a height, and the settlement of the top, as shares. */
function series(timeFactor) {
  const waves = Array.from({ length: 50 }, (_, n) => (n + 0.5) * Math.PI);
  const sum = (term) => waves.reduce((s, w) => s + term(w) * Math.exp(-w * w * timeFactor), 0);
  return {
    pressure: (height) => sum((w) => (2 / w) * Math.sin(w * (1 - height / HEIGHT))),
    settlement: 1 - sum((w) => 2 / w ** 2),
  };
}

/** The scenario, the options that supply its mesh, and the errors of a result against the series. */
export function poseColumn(column, steps = 60) {
  const { dimension: d, layers, across, aspect, anisotropy, angles, rest, nu, timeFactor } = column;
  const turned = rotation(d, angles);
  const up = d - 1;
  const perAxis = (along, upwards) =>
    Array.from({ length: d }, (_, a) => (a < up ? along : upwards));
  const width = (across * aspect * HEIGHT) / layers;
  const upright = box(perAxis(width, HEIGHT), perAxis(across, layers));
  const axis = turned(perAxis(0, 1));
  const k = axis.map((x, a) =>
    axis.map((y, b) => K * (anisotropy * Number(a === b) + (1 - anisotropy) * (x * y))),
  );
  const modulus = (E * (1 - nu)) / ((1 + nu) * (1 - 2 * nu));
  const centroid = (cell) =>
    axis.map((_, a) =>
      upright.cells
        .subarray(cell * (d + 1), (cell + 1) * (d + 1))
        .reduce((sum, vertex) => sum + upright.coordinates[vertex * d + a] / (d + 1), 0),
    );
  const inside = Array.from({ length: 12 }, (_, n) =>
    centroid(Math.floor(((n + 0.37) * upright.cellCount) / 12)),
  );
  const onTop = [0.13, 0.5, 0.81].map((share) => perAxis(share * width, HEIGHT * (1 - 1e-9)));
  const walls = [...upright.boundaries.keys()].filter((name) => name !== 'top');
  const scenario = {
    mesh: meshFile(),
    material: { E, nu, networks: [{ k: anisotropy === 1 ? K : k }] },
    boundary: [
      { on: walls, normalDisplacement: 0 },
      { on: 'top', normalLoad: rest + LOAD, pressure: rest },
    ],
    initial: { pressure: rest },
    time: { step: (timeFactor * HEIGHT ** 2) / (K * modulus * steps), steps },
    probes: [...onTop, ...inside].map(turned),
  };
  const exact = series(timeFactor);
  const worst = (values) => Math.max(...values.map(Math.abs));
  const settlementOf = ({ u }) => -u.reduce((sum, each, a) => sum + each * axis[a], 0);
  const excessOf = ({ p }) => (p[0] - rest) / LOAD;
  const errorsOf = ({ probes }) => ({
    settlement: worst(
      onTop.map(
        (_, n) => settlementOf(probes[n]) / ((exact.settlement * LOAD * HEIGHT) / modulus) - 1,
      ),
    ),
    // In the root mean square, as a share of the series' own.
    pressure:
      Math.hypot(
        ...inside.map((point, n) => excessOf(probes[onTop.length + n]) - exact.pressure(point[up])),
      ) / Math.hypot(...inside.map((point) => exact.pressure(point[up]))),
  });
  // Five terms of the series as an exact solution, which they are to 1e-20 from a time factor of 0.2.
  const height = axis.map((n, a) => `(${n})*${'xyz'[a]}`).join('+');
  const terms = (term) =>
    [0.5, 1.5, 2.5, 3.5, 4.5]
      .map((n) => n * Math.PI)
      .map(
        (w) =>
          `${term(w, `${w}*(1-(${height})/${HEIGHT})`)}*exp(-${(w * w * K * modulus) / HEIGHT ** 2}*t)`,
      )
      .join('+');
  const rise = `${LOAD / modulus}*(${terms((w, phase) => `${(2 * HEIGHT) / w ** 2}*cos(${phase})`)}-(${height}))`;
  const withExact = {
    ...scenario,
    material: { E, nu, networks: [{ ...scenario.material.networks[0], source: 0 }] },
    bodyForce: axis.map(() => 0),
    exact: {
      displacement: axis.map((n) => `(${n})*${rise}`),
      pressure: `${rest}+${LOAD}*(${terms((w, phase) => `${2 / w}*sin(${phase})`)})`,
    },
  };
  return { scenario, withExact, options: asFile(mapped(upright, turned)), errorsOf };
}
