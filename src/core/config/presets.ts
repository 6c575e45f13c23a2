import android from "../../../conf/android.conf";
import data from "../../../conf/data.conf";
import dita from "../../../conf/dita.conf";
import docbook from "../../../conf/docbook.conf";
import html from "../../../conf/html.conf";
import jats from "../../../conf/jats.conf";
import maven from "../../../conf/maven.conf";
import minify from "../../../conf/minify.conf";
import msbuild from "../../../conf/msbuild.conf";
import ooxml from "../../../conf/ooxml.conf";
import reindent from "../../../conf/reindent.conf";
import svg from "../../../conf/svg.conf";
import tei from "../../../conf/tei.conf";
import tidy from "../../../conf/tidy.conf";
import xhtml from "../../../conf/xhtml.conf";
import xliff from "../../../conf/xliff.conf";
import xslt from "../../../conf/xslt.conf";
import { XmlFormatError } from "../text/error";
import { excerpt } from "../text/printable";
import { suggestion } from "../text/suggestion";
import { Config, errorFrom, Rank, type Origin } from "./config";
import { readConfig } from "./reader";

export const AUTO = "auto";
export const TIDY = "tidy";

/** The text of each preset. They are bundled, so that using one takes no file access. */
export const PRESETS: Readonly<Record<string, string>> = {
  android,
  data,
  dita,
  docbook,
  html,
  jats,
  maven,
  minify,
  msbuild,
  ooxml,
  reindent,
  svg,
  tei,
  tidy,
  xhtml,
  xliff,
  xslt,
};
export const PRESET_NAMES = Object.keys(PRESETS);

export function loadPreset(written: string, origin?: Origin): Config {
  const name = written.toLowerCase();
  if (name === AUTO) return new Config([], [AUTO]);
  if (!PRESET_NAMES.includes(name)) {
    const reason = `unknown preset "${excerpt(written)}"; ${suggestion(name, [AUTO, ...PRESET_NAMES])}`;
    throw origin ? errorFrom(origin, reason) : new XmlFormatError(reason);
  }
  const own = readConfig(PRESETS[name], `preset ${name}`, { rank: Rank.Preset, preset: name });
  return new Config([], [name]).under(own.extended(({ text }) => loadPreset(text)));
}
