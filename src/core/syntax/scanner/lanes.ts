// Compares sixteen bytes at once, with SIMD. A comparison sets every bit of each byte, or lane, for which it holds.
import { WINDOW } from "./contract";

export type Lanes = v128;
export const WIDTH: u32 = 16;

export function lanesAt(at: u32): Lanes {
  return v128.load(at, WINDOW);
}

export function repeated(byte: u8): Lanes {
  return i8x16.splat(byte);
}

export function same(a: Lanes, b: Lanes): Lanes {
  return i8x16.eq(a, b);
}

/** Whether each byte is one of the `count` that begin with `first`. */
export function within(bytes: Lanes, first: u8, count: u8): Lanes {
  return i8x16.lt_u(i8x16.sub(bytes, repeated(first)), repeated(count));
}

export function or(a: Lanes, b: Lanes): Lanes {
  return v128.or(a, b);
}

export function and(a: Lanes, b: Lanes): Lanes {
  return v128.and(a, b);
}

export function andNot(a: Lanes, b: Lanes): Lanes {
  return v128.andnot(a, b);
}

/** One bit for each lane, from the lowest: the lane's own top bit. */
export function topBits(lanes: Lanes): u32 {
  return i8x16.bitmask(lanes);
}
