// Products of packets with the smoother's unknowns. `d` is a constant wherever one is inlined.
import { Bytes, SCALAR_PACKET, VECTOR } from './layout';

export class Packets {
  /** The four numbers whose addresses are at `at`. */
  @inline static gather(at: usize): v128 {
    let x = v128.load32_zero(load<usize>(at));
    x = v128.load32_lane(load<usize>(at, 4), x, 1);
    x = v128.load32_lane(load<usize>(at, 8), x, 2);
    return v128.load32_lane(load<usize>(at, 12), x, 3);
  }

  /** The first lane is written last, because empty lanes repeat its addresses. */
  @inline static scatter(at: usize, x: v128): void {
    v128.store32_lane(load<usize>(at, 12), x, 3);
    v128.store32_lane(load<usize>(at, 8), x, 2);
    v128.store32_lane(load<usize>(at, 4), x, 1);
    v128.store32_lane(load<usize>(at), x, 0);
  }

  /** The displacements of two vertices in the plane. */
  @inline static pair(at: usize): v128 {
    return v128.load64_lane(load<usize>(at, 4), v128.load64_zero(load<usize>(at)), 1);
  }

  /** sum + x times the entries at `at` */
  @inline static add(sum: v128, at: usize, x: v128): v128 {
    return f32x4.add(sum, f32x4.mul(v128.load(at), x));
  }

  /** a₀ + a₂, b₀ + b₂, a₁ + a₃, b₁ + b₃ */
  @inline static halve(a: v128, b: v128): v128 {
    return f32x4.add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
  }

  /** The sum of each vector's lanes, given the vectors halved in pairs. */
  @inline static totals(ab: v128, cd: v128): v128 {
    return f32x4.add(v128.shuffle<f64>(ab, cd, 0, 2), v128.shuffle<f64>(ab, cd, 1, 3));
  }

  @inline static scalar(sum: v128, at: usize): v128 {
    return Packets.add(sum, at + VECTOR, Packets.gather(at));
  }

  @inline static scalars(sum: v128, at: usize, count: i32): v128 {
    for (const end = at + count * SCALAR_PACKET; at < end; at += SCALAR_PACKET)
      sum = Packets.scalar(sum, at);
    return sum;
  }

  @inline static vertices(d: i32, at: usize, count: i32): v128 {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let e = a;
    for (const end = at + count * Bytes.vertexPacket(d); at < end; at += Bytes.vertexPacket(d)) {
      if (d == 2) {
        a = Packets.add(a, at + VECTOR, Packets.pair(at));
        b = Packets.add(b, at + 2 * VECTOR, Packets.pair(at + 8));
      } else {
        a = Packets.add(a, at + VECTOR, v128.load(load<usize>(at)));
        b = Packets.add(b, at + 2 * VECTOR, v128.load(load<usize>(at, 4)));
        c = Packets.add(c, at + 3 * VECTOR, v128.load(load<usize>(at, 8)));
        e = Packets.add(e, at + 4 * VECTOR, v128.load(load<usize>(at, 12)));
      }
    }
    if (d == 3) return Packets.totals(Packets.halve(a, b), Packets.halve(c, e));
    return f32x4.add(v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
  }
}
