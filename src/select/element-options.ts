import type { Setting } from "../config/config";
import type { Entry } from "../config/merge";
import { BUILT_IN, BUILT_IN_DOCUMENT, CLASSIC_KEYS, TAG_KEYS } from "../config/options";
import type { OptionKey, Options } from "../config/options";
import { Strength } from "../config/selector";
import type { Callbacks } from "./element";

/** Everything that applies to an element. */
export interface ElementOptions extends Readonly<Options>, Readonly<Callbacks> {
  /** The sections that match, weakest first, `*DEFAULT` included. */
  readonly entries: readonly Entry[];
  /** The settings that won. */
  readonly settings: readonly Setting[];
  /** Whether a section names it as block or verbatim, so that words may part at its tags. */
  readonly wall: boolean;
  readonly respectsSpace: boolean;
  readonly rewritesTags: boolean;
  readonly rewritesText: boolean;
}

const NO_CALLBACKS = { formatText: undefined, formatAttribute: undefined, orderAttributes: undefined };

/** Merges the options of matching sections, given weakest first. */
export function resolve(entries: readonly Entry[], compat: boolean): ElementOptions {
  const isDocument = entries.some(({ strength }) => strength === Strength.Document);
  const winners = new Map<string, Setting>();
  for (const { strength, settings } of entries) {
    for (const [id, setting] of settings) {
      const withheld = isDocument && strength === Strength.Default && CLASSIC_KEYS.includes(id as OptionKey);
      if (!withheld) winners.set(id, setting);
    }
  }

  const options: Options & Callbacks = { ...(isDocument ? BUILT_IN_DOCUMENT : BUILT_IN), ...NO_CALLBACKS };
  for (const { key, value } of winners.values()) {
    const merged = key === "attributeCommand" ? options[key].concat(value as Options[typeof key]) : value;
    Object.assign(options, { [key]: merged });
  }
  const named = entries.some(({ strength, places }) => places && strength > Strength.Default);
  return {
    ...options,
    entries,
    settings: [...winners.values()],
    wall: named && options.format !== "inline",
    // 1.04 knows nothing of xml:space, so its layout heeds it only on request.
    respectsSpace: options.xmlSpace === "respect" && (!compat || winners.has("xmlSpace")),
    rewritesTags:
      TAG_KEYS.some((key) => options[key] !== BUILT_IN[key]) ||
      Boolean(options.formatAttribute ?? options.orderAttributes),
    rewritesText: Boolean(options.formatText ?? options.textCommand),
  };
}
