import { BUILT_IN } from "../config/options";
import { layOut } from "../layout/layout";
import type { ElementOptions } from "../select/element-options";
import { joined } from "../text/byte-source";
import { encode } from "../text/encode";
import { layoutSettings } from "./layout-settings";
import { optionsOf, type Document } from "./pipeline";

const trimmedOnly = (options: ElementOptions): ElementOptions => ({
  ...options,
  ...BUILT_IN,
  format: options.format,
  normalize: options.normalize,
  entryBreak: 0,
  elementBreak: 0,
  exitBreak: 0,
  copiesContent: options.format === "verbatim" || options.format === "literal",
  respectsSpace: false,
  rewritesText: false,
  needs: 0,
  isIndented: false,
});

/** What 1.04 calls the canonized document: trimmed as it trims, with no breaks, and then a newline. */
export function canonize(document: Document): Buffer {
  const { input, config, request } = document;
  const settings = { ...layoutSettings(config, request), compat: true };
  const trimmed = joined(layOut([optionsOf(document).map(trimmedOnly)], settings, { endsLastLine: false }));
  return encode(
    { bytes: Buffer.concat([trimmed, Buffer.from("\n")]), file: input.text.file },
    input.text.encoding!,
  );
}
