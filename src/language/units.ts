/** The exponent of each base unit, such as { m: 2, s: -1 }. */
export type Unit = Readonly<Record<string, number>>;

/** a · b^exponent */
export function combined(a: Unit, b: Unit, exponent = 1): Unit {
  const result = { ...a };
  for (const [base, power] of Object.entries(b)) {
    result[base] = (result[base] ?? 0) + exponent * power;
    if (Math.abs(result[base]) < 1e-9) delete result[base];
  }
  return result;
}

export const isSameUnit = (a: Unit, b: Unit) => Object.keys(combined(a, b, -1)).length === 0;

/** As it is typed: m^2/(Pa*s). */
export function unitText(unit: Unit): string {
  const side = (sign: number) =>
    Object.entries(unit)
      .filter(([, power]) => sign * power > 0)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([base, power]) =>
        sign * power === 1 ? base : `${base}^${Number((sign * power).toPrecision(4))}`,
      );
  const [above, below] = [side(1).join('*') || '1', side(-1)];
  if (below.length === 0) return above;
  return `${above}/${below.length > 1 ? `(${below.join('*')})` : below[0]}`;
}
