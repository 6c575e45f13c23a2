// HTML took over most of the entity sets of ISO 8879, so only the names that it lacks are listed here.

/** Pairs of a name and its character. */
const pairs = (list: string): [string, string][] =>
  Array.from(list.matchAll(/(\S+) (\S+)/g), ([, name, character]) => [name, character]);

/** ISOgrk1 and ISOgrk2, less the ending "gr". A capital letter has the first part of its name in capitals. */
const GREEK = pairs(`a α b β g γ d δ e ε z ζ ee η th θ i ι k κ l λ m μ n ν x ξ o ο p π r ρ s σ t τ u υ ph φ
  kh χ ps ψ oh ω aac ά eac έ eeac ή iac ί oac ό uac ύ ohac ώ idi ϊ udi ϋ`).flatMap(([name, letter]) => [
  [`${name}gr`, letter] as const,
  [`${name.replace(/^.+?(?=(ac|di)?$)/, (first) => first.toUpperCase())}gr`, letter.toUpperCase()] as const,
]);

const NOT_IN_HTML = new Map([
  ...GREEK,
  ...pairs(`sfgr ς idiagr ΐ udiagr ΰ epsis ϵ thetas θ phis ϕ darr2 ⇊ larr2 ⇇ lrarr2 ⇆ rlarr2 ⇄ rlhar2 ⇌ lrhar2 ⇋
    rarr2 ⇉ drarr ↘ dlarr ↙ uarr2 ⇈ sbsol ﹨ vprime ′ cupre ≼ gsdot ⋗ ldot ⋖ samalg ∐ ang90 ∟`),
]);

export const isIsoEntitySet = (publicId = ""): boolean => /^ISO 8879[:-]1986\/\/ENTITIES /.test(publicId);

export function isoEntity(name: string): string | undefined {
  // ISOgrk4 has the Greek letters in bold, which DocBook XML maps to the plain ones.
  const plain = name.replace(/^b\./, "");
  const reference = `&${plain};`;
  const { decodeHTMLStrict } = require("entities/decode") as typeof import("entities/decode");
  const text = NOT_IN_HTML.get(plain) ?? decodeHTMLStrict(reference);
  return text === reference ? undefined : text;
}
