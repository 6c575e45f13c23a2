export enum NameRole {
  None,
  Inner,
  Initial,
}

/** Every byte of a non-ASCII character counts as a letter. `--strict` is exact about them. */
export const NAME_ROLES = new Uint8Array(256).fill(NameRole.Initial, 0x80);
for (let byte = 0; byte < 0x80; byte++) {
  const character = String.fromCharCode(byte);
  if (/[\w:.-]/.test(character))
    NAME_ROLES[byte] = /[\d.-]/.test(character) ? NameRole.Inner : NameRole.Initial;
}

export function skipName(bytes: Buffer, at: number): number {
  while (NAME_ROLES[bytes[at]] > NameRole.None) at++;
  return at;
}
