/** The bytes of a file, which can be read more than once without being held. */
export interface ByteSource {
  readonly size: number;
  /** Fills `into` from `position`. Returns how many bytes that took, which is fewer only at the end. */
  read(into: Buffer, position: number): number;
}

export function inMemory(bytes: Buffer): ByteSource {
  return {
    size: bytes.length,
    read: (into, position) => (position < bytes.length ? bytes.copy(into, 0, position) : 0),
  };
}
