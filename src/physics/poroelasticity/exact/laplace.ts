// Consolidation has short closed forms in the Laplace domain. Inverting them numerically costs the
// same at every time, whereas the series of their residues needs ever more terms as t → 0.

export class Complex {
  constructor(
    readonly re: number,
    readonly im = 0,
  ) {}

  plus(z: Complex | number): Complex {
    return typeof z === 'number'
      ? new Complex(this.re + z, this.im)
      : new Complex(this.re + z.re, this.im + z.im);
  }

  minus(z: Complex): Complex {
    return new Complex(this.re - z.re, this.im - z.im);
  }

  times(z: Complex | number): Complex {
    return typeof z === 'number'
      ? new Complex(this.re * z, this.im * z)
      : new Complex(this.re * z.re - this.im * z.im, this.re * z.im + this.im * z.re);
  }

  over({ re, im }: Complex): Complex {
    const size = Math.hypot(re, im);
    return this.times(new Complex(re / size / size, -im / size / size));
  }

  exp(): Complex {
    return new Complex(Math.cos(this.im), Math.sin(this.im)).times(Math.exp(this.re));
  }
}

/** Σ z²ⁿ / ∏ₘ₌₁ⁿ 2m(2m + offset), for |z| < 1. */
function evenSeries(z: Complex, offset: number): Complex {
  const square = z.times(z);
  let sum = new Complex(1);
  for (let m = 9; m > 0; m--) sum = sum.times(square.times(0.5 / m / (2 * m + offset))).plus(1);
  return sum;
}

const isSmall = ({ re, im }: Complex) => re * re + im * im < 1;

// The next three are 1 at z = 0 and carry the factor e^(−z), so that they cannot overflow.

/** e^(−z) cosh z */
export function scaledCosh(z: Complex): Complex {
  return z.times(-2).exp().plus(1).times(0.5);
}

/** e^(−z) sinh z / z, the mean of cosh over an interval and of e^(z·x) over the unit sphere. */
export function scaledSinhc(z: Complex): Complex {
  if (isSmall(z)) return evenSeries(z, 1).times(z.times(-1).exp());
  return z.times(-2).exp().plus(-1).over(z.times(-2));
}

/** e^(−z) · 3(z cosh z − sinh z)/z³, the mean of sinh r / r over the ball of radius z. */
export function scaledBallMean(z: Complex): Complex {
  if (isSmall(z)) return evenSeries(z, 3).times(z.times(-1).exp());
  return scaledCosh(z).minus(scaledSinhc(z)).over(z).over(z).times(3);
}

/** From here on the asymptotic series of the Bessel functions reach full precision. */
const LARGE = 30;
const ANGLES = Array.from({ length: 40 }, (_, n) => (Math.PI * (n + 0.5)) / 40);

/** The mean of weight(θ) e^(z (cos θ − 1)) over a half turn. */
const meanOverTurn = (z: Complex, weight: (angle: number) => number) =>
  ANGLES.reduce(
    (sum, angle) =>
      sum.plus(
        z
          .times(Math.cos(angle) - 1)
          .exp()
          .times(weight(angle) / ANGLES.length),
      ),
    new Complex(0),
  );

/** e^(−z) Iₙ(z), for a large z well inside the right half plane. */
function asymptoticBessel(z: Complex, order: number): Complex {
  let sum = new Complex(1);
  for (let m = 16; m > 0; m--)
    sum = sum
      .times(((2 * m - 1) ** 2 - 4 * order ** 2) / (8 * m))
      .over(z)
      .plus(1);
  const inverseRoot = new Complex(
    -Math.log(2 * Math.PI * Math.hypot(z.re, z.im)),
    -Math.atan2(z.im, z.re),
  );
  return sum.times(inverseRoot.times(0.5).exp());
}

/** e^(−z) I₀(z) */
export const scaledBessel = (z: Complex) =>
  Math.hypot(z.re, z.im) < LARGE ? meanOverTurn(z, () => 1) : asymptoticBessel(z, 0);

/** e^(−z) · 2 I₁(z)/z, the mean of I₀ over the disc of radius z. */
export const scaledDiscMean = (z: Complex) =>
  Math.hypot(z.re, z.im) < LARGE
    ? meanOverTurn(z, (angle) => 2 * Math.sin(angle) ** 2)
    : asymptoticBessel(z, 1).over(z).times(2);

const NODES = 24;

/** The upper half of Talbot's contour, with the constants of Trefethen, Weideman and Schmelzer. */
const CONTOUR = Array.from({ length: NODES / 2 }, (_, n) => {
  const theta = (Math.PI * (2 * n + 1)) / NODES;
  const cot = 1 / Math.tan(0.6407 * theta);
  const z = new Complex(0.5017 * theta * cot - 0.6122, 0.2645 * theta).times(NODES);
  const slope = new Complex(0.5017 * (cot - 0.6407 * theta * (1 + cot * cot)), 0.2645);
  const half = new Complex(0, Math.atan2(z.im, z.re) / 2).exp();
  return {
    root: half.times(Math.sqrt(Math.hypot(z.re, z.im))),
    weight: z.exp().times(slope).over(z).times(2),
  };
});

/** Takes q = √s, and gives s times the transforms of some functions of one coordinate. */
export type Transfer = (q: Complex) => (x: number) => Complex[];

/**
 * Those functions at a time, to about 1e-12 of their size. Every pole must lie on the negative real
 * axis. Time 0 gives the limit from above.
 */
export function stepResponse(transfer: Transfer, time: number): (x: number) => number[] {
  const scale = 1 / Math.sqrt(Math.max(time, 1e-100));
  const atNodes = CONTOUR.map(({ root }) => transfer(root.times(scale)));
  return (x) => {
    const sums: number[] = [];
    CONTOUR.forEach(({ weight }, n) =>
      atNodes[n](x).forEach((value, c) => (sums[c] = (sums[c] ?? 0) + value.times(weight).im)),
    );
    return sums;
  };
}
