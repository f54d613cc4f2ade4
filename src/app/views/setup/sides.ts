// Which side of an edited outline is which of the old one. Side n runs from corner n to n + 1.

export type Ring = number[][];

/** What it costs to split a side or to lose one, in the units of `unlikeness`. */
const REGROUPING = 0.3;

export function boxOf(ring: Ring): { min: number[]; max: number[] } {
  const bound = (pick: typeof Math.min) => [0, 1].map((a) => pick(...ring.map((p) => p[a])));
  return { min: bound(Math.min), max: bound(Math.max) };
}

const isAt = (a: number[], b: number[]) => a[0] === b[0] && a[1] === b[1];
const next = (ring: Ring, n: number) => ring[(n + 1) % ring.length];

const turnOf = (ring: Ring) =>
  Math.sign(ring.reduce((sum, [x, y], n) => sum + x * next(ring, n)[1] - y * next(ring, n)[0], 0));

/** Within the unit box, so that neither a shift nor a change of units matters. */
function sidesOf(ring: Ring) {
  const { min, max } = boxOf(ring);
  const scaled = ring.map((point) => point.map((x, a) => (x - min[a]) / (max[a] - min[a] || 1)));
  return scaled.map(([x, y], n) => {
    const [dx, dy] = [next(scaled, n)[0] - x, next(scaled, n)[1] - y];
    return { x, y, dx, dy, length: Math.hypot(dx, dy) || 1, ends: [ring[n], next(ring, n)] };
  });
}

type Side = ReturnType<typeof sidesOf>[number];

/** How far the middle of `side` is from `old`, plus 1 − cos of the angle between them. */
function unlikeness(side: Side, old: Side): number {
  if (isAt(side.ends[0], old.ends[0]) && isAt(side.ends[1], old.ends[1])) return 0;
  const [x, y] = [side.x + side.dx / 2 - old.x, side.y + side.dy / 2 - old.y];
  const along = Math.max(0, Math.min(1, (x * old.dx + y * old.dy) / old.length ** 2));
  const cosine = (side.dx * old.dx + side.dy * old.dy) / (side.length * old.length);
  return Math.hypot(x - along * old.dx, y - along * old.dy) + 1 - cosine;
}

/** The assignment of least total unlikeness that keeps the order round the ring. */
function align(olds: Side[], sides: Side[]): number[] {
  let start = { side: 0, old: 0, cost: Infinity };
  sides.forEach((one, side) =>
    olds.forEach((other, old) => {
      const cost = unlikeness(one, other);
      if (cost < start.cost) start = { side, old, cost };
    }),
  );
  const sideAt = (step: number) => (start.side + step) % sides.length;
  const oldAt = (offset: number) => (start.old + offset) % olds.length;

  // By the offset among the old sides that is reached. The last step returns to the start.
  let costs = Array.from({ length: olds.length + 1 }, (_, at): number => (at ? Infinity : 0));
  const sources = sides.map((_, n) => {
    const from: number[] = [];
    let earlier = { offset: 0, cost: Infinity };
    costs = costs.map((cost, offset) => {
      const best = cost + REGROUPING < earlier.cost ? { offset, cost: cost + REGROUPING } : earlier;
      const skipping = { ...earlier, cost: earlier.cost + REGROUPING };
      earlier = cost < skipping.cost ? { offset, cost } : skipping;
      from.push(best.offset);
      return best.cost + unlikeness(sides[sideAt(n + 1)], olds[oldAt(offset)]);
    });
    return from;
  });
  const origins: number[] = [];
  for (let step = sides.length - 1, offset = olds.length; step >= 0; step--) {
    offset = sources[step][offset];
    origins[sideAt(step)] = oldAt(offset);
  }
  return origins;
}

/** For each side of `after`, the side of `before` that it descends from. */
export function sideOrigins(before: Ring, after: Ring): number[] {
  // One corner that is moved or added leaves no doubt, however far away it goes.
  const first = after.findIndex((corner, n) => !before[n] || !isAt(corner, before[n]));
  const added = after.length - before.length;
  const restStays = () => after.every((at, n) => n <= first || isAt(at, before[n - added]));
  if (added === 0 && restStays()) return [...after.keys()];
  if (added === 1 && restStays())
    return after.map((_, n) => (n < first ? n : (n - 1 + before.length) % before.length));

  const isReversed = turnOf(before) !== turnOf(after);
  const origins = align(sidesOf(before), sidesOf(isReversed ? after.toReversed() : after));
  return isReversed ? after.map((_, n) => origins.at(after.length - 2 - n)!) : origins;
}
