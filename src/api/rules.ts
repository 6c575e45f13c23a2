import {
  Config,
  errorFrom,
  type CallbackKey,
  type Origin,
  type Section,
  type Setting,
} from "../core/config/config";
import { withBase } from "../core/config/loader";
import { OPTION_KEYS, type OptionKey, type Options } from "../core/config/options";
import { readSelectors, readSetting } from "../core/config/setting";
import type { Callbacks, Predicate } from "../core/select/element";
import { excerpt } from "../core/text/printable";
import { manualPath } from "../core/text/manual";
import { suggestion } from "../core/text/suggestion";

/** The config file's options in camel case, where `yes` and `no` may also be `true` and `false`. */
type RuleOptions = {
  readonly [
    Key in Exclude<OptionKey, "attributeCommand" | "attributeOrder" | "abbreviations">
  ]?: "yes" extends Options[Key]
    ? Options[Key] | (string extends Options[Key] ? never : boolean)
    : Options[Key];
} & {
  /** `"keep"`, `"sort"`, or names and prefixes with `*` or `*sorted` for the rest, as a list or separated by commas. */
  readonly attributeOrder?: string | readonly string[];
  /** Words after which no sentence ends, as a list or separated by spaces. */
  readonly abbreviations?: string | readonly string[];
  /** An attribute's name, a space, and a command. */
  readonly attributeCommand?: string;
};

/** A config section written in code. */
export interface Rule extends RuleOptions, Readonly<Callbacks> {
  /** A section's first line, such as `"pre code"`, `"{uri}p"` or `"//td[1]"`; or a predicate. */
  readonly match: string | Predicate;
}

const CALLBACK_KEYS: CallbackKey[] = ["formatText", "formatAttribute", "orderAttributes"];

function toSetting(key: string, value: unknown, selectors: readonly string[], origin: Origin): Setting {
  if (OPTION_KEYS.includes(key as OptionKey))
    return readSetting(key as OptionKey, String(value), selectors, origin);
  if (!CALLBACK_KEYS.includes(key as CallbackKey)) {
    throw errorFrom(
      origin,
      `unknown option "${excerpt(key)}"; ${suggestion(key, [...OPTION_KEYS, ...CALLBACK_KEYS], `see ${manualPath("library")}`)}`,
    );
  }
  if (typeof value !== "function") throw errorFrom(origin, `${key} must be a function`);
  return { key: key as CallbackKey, value, text: "a function", origin };
}

function toSection({ match, ...options }: Rule, index: number): Section {
  const origin = { given: `rules[${index}]` };
  if (typeof match !== "string" && typeof match !== "function") {
    throw errorFrom(origin, "match must be a selector or a predicate");
  }
  const selectors = typeof match === "string" ? readSelectors(match, origin) : [];
  const settings = Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => toSetting(key, value, selectors, origin));
  return { selectors, predicate: typeof match === "function" ? match : undefined, settings, origin };
}

export function configFromRules(rules: readonly Rule[]): Config {
  return withBase(new Config(rules.map(toSection)));
}
