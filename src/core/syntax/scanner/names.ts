// Gives each distinct element name in the window a number from 1. Number 0 is the document's.
import { MAX_NAMES, NAME_FLAGS, NAME_HOMES, NAME_LENGTHS, NAME_SLOTS, NAME_STARTS, WINDOW } from "./contract";
import { sameBytes } from "./search";

const SLOT_MASK: u32 = 2 * MAX_NAMES - 1;
const GOLDEN_RATIO: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

export let nameCount: u32 = 1;

export function forgetNames(): void {
  for (let id: u32 = 1; id < nameCount; id++) store<u16>(load<u32>(4 * id, NAME_HOMES), 0, NAME_SLOTS);
  nameCount = 1;
}

export function nameLength(id: u32): u32 {
  return load<u32>(4 * id, NAME_LENGTHS);
}

export function markName(id: u32, flags: u32): void {
  store<u32>(4 * id, load<u32>(4 * id, NAME_FLAGS) | flags, NAME_FLAGS);
}

/** Whether the bytes at `at` begin with this name. */
export function isNameAt(id: u32, at: u32): bool {
  return sameBytes(load<u32>(4 * id, NAME_STARTS), at, nameLength(id));
}

/** The last argument says that the address is not aligned, which matters once this is JavaScript. */
function eightAt(at: u32): u64 {
  return load<u64>(at, WINDOW, 1);
}

function hashOf(at: u32, end: u32): u32 {
  let hash: u64 = 0;
  for (; at + 8 < end; at += 8) hash = rotl((hash ^ eightAt(at)) * GOLDEN_RATIO, 32);
  // The shift drops the bytes that follow the name.
  const tail = eightAt(at) << u64(8 * (at + 8 - end));
  return <u32>(((hash ^ tail ^ (tail >> 32)) * GOLDEN_RATIO) >> 48);
}

export function nameId(start: u32, end: u32): u32 {
  let slot = hashOf(start, end);
  while (true) {
    const home = 2 * (slot++ & SLOT_MASK);
    const id: u32 = load<u16>(home, NAME_SLOTS);
    if (id == 0) return addName(start, end, home);
    if (nameLength(id) == end - start && isNameAt(id, start)) return id;
  }
}

function addName(start: u32, end: u32, home: u32): u32 {
  const id = nameCount++;
  store<u16>(home, id, NAME_SLOTS);
  store<u32>(4 * id, home, NAME_HOMES);
  store<u32>(4 * id, 0, NAME_FLAGS);
  store<u32>(4 * id, start, NAME_STARTS);
  store<u32>(4 * id, end - start, NAME_LENGTHS);
  return id;
}
