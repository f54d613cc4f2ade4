// The sweep of ../sweeps.ts on packets. Each part relaxes the slots from x to `end`, whose loads lie
// `apart` bytes further on, and returns where its packets end. Diagonals are 1, or −1 for traces.
import { argument, scratch, setArgument, share } from '../../team';
import { Step } from '../step';
import { Bytes, Layout, SCALAR_PACKET, VECTOR } from './layout';
import { Packets } from './packets';

class Relax {
  @inline static towards(old: v128, solved: v128, omega: v128): v128 {
    return f32x4.add(old, f32x4.mul(omega, f32x4.sub(solved, old)));
  }

  @inline static vertices(
    d: i32,
    at: usize,
    x: usize,
    end: usize,
    apart: usize,
    omega: v128,
  ): usize {
    for (; x < end; x += 8 * (d - 1)) {
      const neighbours = load<i32>(at);
      const couplings = load<i32>(at, 4);
      let addresses = at + 8;
      let a = f32x4.splat(0);
      let b = a;
      let c = a;
      at += Bytes.vertexAddresses(d, neighbours, couplings);
      for (let left = neighbours; left > 0; left--, addresses += 4 * (4 - d), at += d * VECTOR) {
        const u = d == 2 ? Packets.pair(addresses) : v128.load(load<usize>(addresses));
        a = Packets.add(a, at, u);
        b = Packets.add(b, at + VECTOR, u);
        if (d == 3) c = Packets.add(c, at + 2 * VECTOR, u);
      }
      for (let left = couplings; left > 0; left--, addresses += VECTOR, at += d * VECTOR) {
        const others = Packets.gather(addresses);
        a = Packets.add(a, at, others);
        b = Packets.add(b, at + VECTOR, others);
        if (d == 3) c = Packets.add(c, at + 2 * VECTOR, others);
      }
      const plane = Packets.halve(a, b);
      const products = Packets.totals(plane, d == 2 ? plane : Packets.halve(c, c));
      const r = f32x4.sub(v128.load(x + apart), products);
      let solved = f32x4.mul(v128.load(at), v128.shuffle<f32>(r, r, 0, 0, 0, 0));
      solved = Packets.add(solved, at + VECTOR, v128.shuffle<f32>(r, r, 1, 1, 1, 1));
      if (d == 2) v128.store64_lane(x, Relax.towards(v128.load64_zero(x), solved, omega), 0);
      else {
        solved = Packets.add(solved, at + 2 * VECTOR, v128.shuffle<f32>(r, r, 2, 2, 2, 2));
        v128.store(x, Relax.towards(v128.load(x), solved, omega));
      }
      at += d * VECTOR;
    }
    return at;
  }

  @inline static bubbles(
    d: i32,
    at: usize,
    x: usize,
    end: usize,
    apart: usize,
    omega: v128,
  ): usize {
    for (; x < end; x += VECTOR) {
      const linear = Packets.vertices(d, at, d + 2);
      at += (d + 2) * Bytes.vertexPacket(d);
      const products = f32x4.add(linear, Packets.scalars(f32x4.splat(0), at, 2 * d + 2));
      at += (2 * d + 2) * SCALAR_PACKET;
      v128.store(x, Relax.towards(v128.load(x), f32x4.sub(v128.load(x + apart), products), omega));
    }
    return at;
  }

  /** With B the cell's block and R what its pivot gains, (B − R) x = b − the rest − R x_old. */
  @inline static cells(
    d: i32,
    width: i32,
    solid: usize,
    at: usize,
    x: usize,
    end: usize,
    apart: usize,
  ): usize {
    const sides = scratch;
    for (const bytes: usize = width * VECTOR; x < end; x += bytes) {
      const old = v128.load(x);
      const linear = Packets.add(Packets.vertices(d, solid, d + 1), at + VECTOR, old);
      solid += (d + 1) * Bytes.vertexPacket(d);
      v128.store(sides, f32x4.sub(v128.load(x + apart), Packets.scalars(linear, solid, d + 1)));
      const packets = load<i32>(at);
      at += 2 * VECTOR;
      for (let i: usize = VECTOR; i < bytes; i += VECTOR, at += packets * SCALAR_PACKET) {
        const outflow = Packets.scalars(f32x4.splat(0), at, packets);
        v128.store(sides + i, f32x4.sub(v128.load(x + apart + i), outflow));
      }
      for (let i: usize = 0; i < bytes; i += VECTOR) {
        let solved = f32x4.splat(0);
        for (let j: usize = 0; j < bytes; j += VECTOR, at += VECTOR)
          solved = Packets.add(solved, at, v128.load(sides + j));
        v128.store(x + i, solved);
      }
      const fall = f32x4.sub(old, v128.load(x));
      for (let i = 0; i <= d; i++, solid += SCALAR_PACKET)
        Packets.scatter(solid, Packets.add(Packets.gather(solid), solid + VECTOR, fall));
    }
    return at;
  }

  @inline static traces(d: i32, at: usize, x: usize, end: usize, apart: usize): void {
    for (; x < end; x += VECTOR) {
      const old = v128.load(x);
      const first = Packets.gather(at);
      const second = Packets.gather(at + SCALAR_PACKET);
      let products = Packets.add(f32x4.neg(old), at + VECTOR, first);
      products = Packets.add(products, at + SCALAR_PACKET + VECTOR, second);
      products = Packets.scalars(products, at + 2 * SCALAR_PACKET, 2 * d);
      const r = f32x4.sub(v128.load(x + apart), products);
      const steps = at + (2 * d + 2) * SCALAR_PACKET;
      v128.store(x, Packets.add(old, steps, r));
      Packets.scatter(at, Packets.add(first, steps + VECTOR, r));
      Packets.scatter(at + SCALAR_PACKET, Packets.add(second, steps + 2 * VECTOR, r));
      at = steps + 3 * VECTOR;
    }
  }

  @inline static chunk(d: i32, task: i32): void {
    const layout = changetype<Layout>(argument<usize>(0));
    const index = changetype<Step>(argument<usize>(1)).chunks[task];
    const chunk = layout.chunk(index);
    const omega = f32x4.splat(argument<f32>(3));
    const apart = layout.loads - layout.state;
    const vertices = layout.address(chunk.vertices);
    const bubbles = layout.address(chunk.bubbles);
    const cells = layout.address(chunk.cells);
    const traces = layout.address(chunk.traces);
    const count = layout.chunkStarts[4 * index + 4] - layout.chunkStarts[4 * index];
    const width = layout.level.networks + 1;
    for (let left = argument<i32>(4); left > 0; left--) {
      let solid = layout.solid + chunk.solid;
      solid = Relax.vertices(d, solid, vertices, vertices + 8 * (d - 1) * count, apart, omega);
      solid = Relax.bubbles(d, solid, bubbles, cells, apart, omega);
      let flow = argument<usize>(2) + chunk.flow;
      flow = Relax.cells(d, width, solid, flow, cells, traces, apart);
      Relax.traces(d, flow, traces, layout.address(chunk.next.vertices), apart);
    }
  }
}

// As two branches of one function, the optimiser would merge these and make d a variable.
function sweepTriangles(task: i32): void {
  Relax.chunk(2, task);
}

function sweepTetrahedra(task: i32): void {
  Relax.chunk(3, task);
}

/** As `sweepLevel`, on the layout's own unknowns and loads. */
export function sweepPacked(
  layout: usize,
  step: Step,
  flow: usize,
  omega: f32,
  repeats: i32,
): void {
  setArgument<usize>(0, layout);
  setArgument<usize>(1, changetype<usize>(step));
  setArgument<usize>(2, flow);
  setArgument<f32>(3, omega);
  setArgument<i32>(4, repeats);
  const task = step.level.dimension == 2 ? sweepTriangles : sweepTetrahedra;
  for (let colour = 0; colour < step.colours; colour++)
    share(task, step.colourStart[colour], step.colourStart[colour + 1]);
}
