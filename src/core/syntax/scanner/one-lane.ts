// Does what lanes.ts does, for one byte at a time. It takes that file's place when the scanner is compiled to JavaScript.
import { WINDOW } from "./contract";

export type Lanes = u32;
export const WIDTH: u32 = 1;

export function lanesAt(at: u32): Lanes {
  return load<u8>(at, WINDOW);
}

export function repeated(byte: u8): Lanes {
  return byte;
}

export function same(a: Lanes, b: Lanes): Lanes {
  return a == b ? 0xff : 0;
}

export function within(bytes: Lanes, first: u8, count: u8): Lanes {
  return bytes - first < count ? 0xff : 0;
}

export function or(a: Lanes, b: Lanes): Lanes {
  return a | b;
}

export function and(a: Lanes, b: Lanes): Lanes {
  return a & b;
}

export function andNot(a: Lanes, b: Lanes): Lanes {
  return a & ~b;
}

export function topBits(lanes: Lanes): u32 {
  return lanes >> 7;
}
