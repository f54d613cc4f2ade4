// Pointers that read like arrays, and the small dense algebra of the set-up.

@unmanaged
export class Ints {
  @inline @operator('[]') get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((<usize>index) << 2));
  }

  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((<usize>index) << 2), value);
  }

  @inline from(index: i32): Ints {
    return changetype<Ints>(changetype<usize>(this) + ((<usize>index) << 2));
  }
}

@unmanaged
export class Reals {
  @inline @operator('[]') get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + ((<usize>index) << 3));
  }

  @inline @operator('[]=') set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + ((<usize>index) << 3), value);
  }

  @inline from(index: i32): Reals {
    return changetype<Reals>(changetype<usize>(this) + ((<usize>index) << 3));
  }

  @inline pair(index: i32): v128 {
    return v128.load(changetype<usize>(this) + ((<usize>index) << 3));
  }

  @inline setPair(index: i32, value: v128): void {
    v128.store(changetype<usize>(this) + ((<usize>index) << 3), value);
  }

  @inline twice(index: i32): v128 {
    return v128.load64_splat(changetype<usize>(this) + ((<usize>index) << 3));
  }

  /** Points and vectors have three components, also in the plane. */
  @inline dot(other: Reals): f64 {
    return this[0] * other[0] + this[1] * other[1] + this[2] * other[2];
  }
}

/** A list of coefficients, each one number or one per cell: an address and a mask for the cell. */
@unmanaged
export class Coefficients {
  @inline of(index: i32, cell: i32): f64 {
    const words = changetype<Ints>(this);
    return changetype<Reals>(words[2 * index])[cell & words[2 * index + 1]];
  }
}

/** Turns counts in start[1 … n] into the starts of n lists. */
export function accumulate(start: Ints, n: i32): i32 {
  for (let i = 0; i < n; i++) start[i + 1] += start[i];
  return start[n];
}

/** Filling the lists has moved each start to its list's end. This moves them back. */
export function rewind(start: Ints, n: i32): void {
  for (let i = n; i > 0; i--) start[i] = start[i - 1];
  start[0] = 0;
}

/** Inverts a symmetric, definite matrix by sweeps over its lower half. A row of zeros stays zero. */
export function invert(a: Reals, n: i32, column: Reals): void {
  for (let k = 0; k < n; k++) {
    if (a[k * n + k] == 0) continue;
    const inverse = 1 / a[k * n + k];
    for (let i = 0; i < n; i++) column[i] = a[i < k ? k * n + i : i * n + k];
    for (let i = 0; i < n; i++) {
      const factor = column[i] * inverse;
      if (factor == 0) continue;
      const row = a.from(i * n);
      const factors = f64x2.splat(factor);
      let j = 0;
      for (; j < i; j += 2)
        row.setPair(j, f64x2.sub(row.pair(j), f64x2.mul(factors, column.pair(j))));
      if (j == i) row[j] -= factor * column[j];
    }
    for (let i = 0; i < n; i++) a[i < k ? k * n + i : i * n + k] = column[i] * inverse;
    a[k * n + k] = -inverse;
  }
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const entry = -a[i * n + j];
      a[i * n + j] = entry;
      a[j * n + i] = entry;
    }
  }
}
