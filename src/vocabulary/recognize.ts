import type { Place } from "./facts";
import { detectPreset } from "./presets";
import type { Signs } from "./signs";

export interface Recognized {
  /** The document's own vocabulary, if it is a known one. */
  readonly name?: string;
  /** The place of the document, whose child is the root element. */
  readonly top: Place;
}

const NOWHERE: Place = { facts: {}, child: () => NOWHERE };

export function recognize(signs: Signs): Recognized {
  const preset = detectPreset(signs);
  return { name: preset === "data" ? undefined : preset, top: NOWHERE };
}
