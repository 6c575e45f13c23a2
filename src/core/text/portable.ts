// iconv-lite follows the browsers, which read several encodings as a vendor's larger one: Shift_JIS as code page
// 932, GB2312 as GBK, and so on. An XML parser does not, and refuses the extra codes or reads them differently.
import { canEncode, isLegacy, type Encoding } from "./encoding";
import { iconv } from "./legacy-codec";

interface DoubtfulCodes {
  /** Matches the encoding's names, in lower case and without punctuation. */
  readonly names: RegExp;
  /** Hexadecimal codes and ranges of codes, which the GNU C library's iconv refuses or reads otherwise. */
  readonly codes: string;
  /** Whether every code with a byte below 0xA1 is an extension too. */
  readonly onlyHighBytes?: boolean;
}

const BIG5_PUNCTUATION = "a145 a14e a15a a1c2-a1c3 a1c5 a1e3 a1f2-a1f3 a1fe-a242 a244 a246-a247 a3c0-a3e1";

const DOUBTFUL: readonly DoubtfulCodes[] = [
  { names: /s(hift)?jis|mskanji/, codes: "8160-8161 817c 8191-8192 81ca 8740-879c ed40-fcfc" },
  { names: /eucjp/, codes: "a1c2 a1dd a1f1-a1f2 a2cc ada1-adfe f9a1-fcfe" },
  {
    names: /gb2312|euccn|isoir58|chinese/,
    codes: "a1a4 a1aa a2a1-a2aa a2e3 a6e0-a6f5 a8bb-a8c0 fe50-fefe",
    onlyHighBytes: true,
  },
  { names: /gbk/, codes: "80 a2e3 a3a0 a8bc a8bf a989-a995 fe50-fea0" },
  { names: /gb18030/, codes: "82359037-82359134 84318236-84318335" },
  { names: /euckr|ksc5601|isoir149|korean/, codes: "", onlyHighBytes: true },
  { names: /big5hkscs/, codes: `${BIG5_PUNCTUATION} c6cf c6d3 c6d5 c6d7 c6df fb48 fbf9 fc6c fe52` },
  { names: /big5/, codes: `${BIG5_PUNCTUATION} 8140-a0fe c6a1-c8fe f9d6-fefe` },
  { names: /1255/, codes: "ca" },
  { names: /maccyrillic/, codes: "a2 b6" },
  { names: /^(cs)?mac(intosh|roman)?$/, codes: "bd c6 db" },
];

/** Control characters, those for private use, and the one that stands for a gap in a table. */
const NEVER_AGREED = /[\p{Cc}\p{Co}\ufffd]/u;

/** Whether a character beyond ASCII can be written as itself, so that any reader of the encoding gets it back. */
export function isPortable(character: string, encoding: Encoding): boolean {
  if (!canEncode(character, encoding)) return false;
  if (!isLegacy(encoding)) return true;
  if (NEVER_AGREED.test(character)) return false;
  const name = encoding.name.toLowerCase().replace(/[^a-z0-9]/g, "");
  const doubtful = DOUBTFUL.find(({ names }) => names.test(name));
  if (!doubtful) return true;
  const bytes = iconv().encode(character, encoding.name);
  if (doubtful.onlyHighBytes && bytes.some((byte) => byte < 0xa1)) return false;
  const code = bytes.readUIntBE(0, bytes.length);
  return !doubtful.codes.split(" ").some((range) => {
    const [first, last = first] = range.split("-").map((hex) => parseInt(hex, 16));
    return code >= first && code <= last;
  });
}
