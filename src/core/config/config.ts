import { errorAt, XmlFormatError } from "../text/error";
import { positionAt, type Source } from "../text/position";
import type { OptionKey } from "./options";

/** Which of two settings wins where the order of their layers does not decide. The weakest comes first. */
export enum Rank {
  Preset,
  /** A config file, a rule in code, or any flag but `--indent`. */
  User,
  IndentFlag,
}

/** Settings that were made together, such as those of one file. A config is a stack of layers. */
export interface Layer {
  readonly rank: Rank;
  /** The name of the preset that it is. */
  readonly preset?: string;
}

/** Where a setting comes from: a place in a config file, or a flag or rule that the caller gave. */
export type Origin = ({ readonly source: Source; readonly offset: number } | { readonly given: string }) & {
  /** Without one, the origin is a layer by itself, of the rank `User`. */
  readonly layer?: Layer;
};

export const rankOf = ({ layer }: Origin): Rank => layer?.rank ?? Rank.User;
export const isFromPreset = (origin: Origin): boolean => rankOf(origin) === Rank.Preset;
export const isSameLayer = (a: Origin, b: Origin): boolean => (a.layer ?? a) === (b.layer ?? b);

/** Options that only code can give, as functions. */
export type CallbackKey = "formatText" | "formatAttribute" | "orderAttributes";

export interface Setting {
  readonly key: OptionKey | CallbackKey;
  readonly value: unknown;
  /** The value as `--show-config` prints it. */
  readonly text: string;
  readonly origin: Origin;
  /** Also replace the option in each earlier section that sets it above 0, as `--indent` and `--wrap` do. */
  readonly everywhere?: boolean;
}

export interface Section {
  readonly selectors: readonly string[];
  /** A rule's predicate, in place of selectors. Its argument is an element's view. */
  readonly predicate?: (element: never) => unknown;
  readonly settings: readonly Setting[];
  readonly origin: Origin;
}

/** A parsed config. Treat it as opaque: make one with `parseConfig` or `loadConfig`. */
export class Config {
  /** @internal */
  constructor(
    /** @internal */ readonly sections: readonly Section[] = [],
    /** @internal The presets it builds on. "auto" is chosen, and laid underneath, for each document. */
    readonly presets: readonly string[] = [],
    /** Lines that xmlformat 1.04 accepts but that can match no element. */
    readonly warnings: readonly XmlFormatError[] = [],
  ) {}

  /** @internal Every setting, in the order written. */
  get settings(): Setting[] {
    return this.sections.flatMap(({ settings }) => settings);
  }

  /** @internal This config with another laid over it. */
  under(top: Config): Config {
    return new Config(
      [...this.sections, ...top.sections],
      [...this.presets, ...top.presets],
      [...this.warnings, ...top.warnings],
    );
  }

  /** @internal This config laid over whatever it `extends`. */
  extended(loadBase: (setting: Setting) => Config): Config {
    const setting = this.settings.findLast(({ key }) => key === "extends");
    if (!setting) return this;
    const sections = this.sections.map((section) => ({
      ...section,
      settings: section.settings.filter(({ key }) => key !== "extends"),
    }));
    return loadBase(setting).under(new Config(sections, this.presets, this.warnings));
  }
}

export function errorFrom(origin: Origin, reason: string): XmlFormatError {
  return "given" in origin
    ? new XmlFormatError(`${origin.given}: ${reason}`)
    : errorAt(origin.source, origin.offset, reason);
}

export function describeOrigin(origin: Origin): string {
  if ("given" in origin) return origin.given;
  return `${origin.source.file ?? "config"}:${positionAt(origin.source.bytes, origin.offset).line}`;
}
