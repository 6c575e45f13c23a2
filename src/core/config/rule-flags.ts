import { XmlFormatError } from "../text/error";
import { excerpt } from "../text/printable";
import { Config, Rank, type Layer, type Section } from "./config";
import { withBase } from "./loader";
import { unquote } from "./reader";
import { DEFAULT, DOCUMENT_SECTION } from "./selector";
import { givenSection, indentSections } from "./setting";
import { doubtsAboutValues } from "./mistakes";

type RuleFlagName = "indent" | "wrap" | "block" | "inline" | "verbatim" | "literal" | "normalize" | "set";
export type RuleFlag = readonly [name: RuleFlagName, ...values: string[]];

/** The `--set` flags are one layer together, like the lines of a file. Each other flag is a layer by itself. */
const SET_FLAGS: Layer = { rank: Rank.User };

function sectionsFor([name, value, assignment]: RuleFlag): Section[] {
  const layer = name === "set" ? SET_FLAGS : { rank: name === "indent" ? Rank.IndentFlag : Rank.User };
  const flag = { given: `--${name}`, layer };
  switch (name) {
    case "indent":
      return value.toLowerCase() === "auto"
        ? [givenSection(flag, DOCUMENT_SECTION, "indent-from", "editorconfig")]
        : indentSections(flag, value);
    case "wrap":
      return [givenSection(flag, DEFAULT, "wrap-length", value, true)];
    case "normalize":
      return [givenSection(flag, value, "normalize", "yes")];
    case "set": {
      const parts = /^\s*([^=]*?)\s*=\s*(.*?)\s*$/s.exec(assignment);
      if (!parts)
        throw new XmlFormatError(
          `--set: expected OPTION=VALUE after the selector, not "${excerpt(assignment)}"`,
        );
      return [givenSection(flag, value, parts[1], unquote(parts[2]))];
    }
    default:
      return [givenSection(flag, value, "format", name)];
  }
}

/** The config that the rule flags stand for, in the order given. */
export function configFromFlags(flags: readonly RuleFlag[]): Config {
  const sections = flags.flatMap(sectionsFor);
  return withBase(new Config(sections, [], doubtsAboutValues(sections)));
}
