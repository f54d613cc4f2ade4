// What it means for a computed number to reproduce a printed one.

export interface Agreement {
  /** Completes "agrees …". */
  text: string;
  /** What a row that passes has shown. */
  status: 'matches' | 'trend';
  /** A run that does not converge has the value Infinity. */
  holds(computed: number, published: string): boolean;
}

/** Keeps the ends of an interval inside it, whatever the rounding of their binary forms. */
const SLACK = 1 + 1e-9;

/** The place value of the last printed digit: 1e-4 for "0.0350", 1e-5 for "3.13e-3". */
function lastPlace(printed: string): number {
  const [mantissa, exponent = '0'] = printed.toLowerCase().split('e');
  return 10 ** (Number(exponent) - (mantissa.split('.')[1]?.length ?? 0));
}

const within = (text: string, distance: (published: string) => number): Agreement => ({
  text,
  status: 'matches',
  holds: (computed, published) =>
    Math.abs(computed - Number(published)) <= distance(published) * SLACK,
});

/** Within one unit of the last place, since papers both round and truncate. */
export const digits = within('to the printed digits', lastPlace);

/** Never tighter than the rounding of the printed value. */
export const relative = (fraction: number) =>
  within(`within ${Number((100 * fraction).toPrecision(3))}%`, (published) =>
    Math.max(fraction * Math.abs(Number(published)), lastPlace(published) / 2),
  );

export const absolute = (distance: number) =>
  within(distance === 0 ? 'exactly' : `within ${distance}`, () => distance);

/** The published value is an upper bound. */
export const atMost: Agreement = {
  text: 'as an upper bound',
  status: 'matches',
  holds: (computed, published) => computed <= Number(published),
};

/** The published value is a lower bound. */
export const atLeast: Agreement = {
  text: 'as a lower bound',
  status: 'matches',
  holds: (computed, published) => Number.isFinite(computed) && computed >= Number(published),
};

/** The published value is a proven order, which a computation may exceed. */
export const order = (shortfall = 0.1): Agreement => ({
  text: `as an order, at most ${shortfall} lower`,
  status: 'matches',
  holds: (computed, published) => atLeast.holds(computed + shortfall, published),
});

/** The paper prints a mark such as "*" or ">500" where its iteration fails. */
export const diverges: Agreement = {
  text: 'in not converging',
  status: 'matches',
  holds: (computed) => computed === Infinity,
};

/** Marks a test as too loose to be called a match: `trend(absolute(5))`. */
export const trend = (agreement: Agreement): Agreement => ({ ...agreement, status: 'trend' });

export const withinFactor = (factor: number): Agreement => ({
  text: `within a factor of ${factor}`,
  status: 'trend',
  holds(computed, published) {
    const ratio = computed / Number(published);
    return ratio > 0 && Math.max(ratio, 1 / ratio) <= factor * SLACK;
  },
});

/** A claim about every series of computed values that differ only in one parameter. */
export interface Trend {
  text: string;
  along: string;
  /** The values are in the table's order, and at least two. */
  holds(series: number[]): boolean;
  /** Restricts the claim to rows with these parameters or this `quantity`; `text` need not say so. */
  where?: Record<string, string | number>;
  /** Why it is known to fail. */
  cause?: string;
}

type Scope = Pick<Trend, 'where' | 'cause'>;

export const flat = (along: string, factor: number, scope?: Scope): Trend => ({
  text: `Varies with ${along} by at most a factor of ${factor}`,
  along,
  holds: (series) => Math.max(...series) <= factor * Math.min(...series) * SLACK,
  ...scope,
});

/** Unlike `flat`, this lets the values fall. */
export const bounded = (along: string, factor: number, scope?: Scope): Trend => ({
  text: `Stays below ${factor} times its first value along ${along}`,
  along,
  holds: (series) => Math.max(...series) <= factor * series[0] * SLACK,
  ...scope,
});

export const rises = (along: string, scope?: Scope): Trend => ({
  text: `Ends higher than it starts along ${along}`,
  along,
  holds: (series) => series[series.length - 1] > series[0],
  ...scope,
});

export const falls = (along: string, scope?: Scope): Trend => ({
  text: `Ends lower than it starts along ${along}`,
  along,
  holds: (series) => series[series.length - 1] < series[0],
  ...scope,
});
