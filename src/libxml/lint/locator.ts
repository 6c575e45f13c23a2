import fs = require("node:fs");
import path = require("node:path");
import type { Resolver } from "../catalog/resolver";
import { hasScheme, referenceToPath } from "../catalog/uri";
import { XmlFormatError } from "../../core/text/error";
import type { Resource } from "./resource";

interface LocatorSettings {
  read(file: string): Resource;
  /** Absent with --nocatalogs. */
  readonly catalogs?: Resolver;
  /** The folders of --path. */
  readonly folders: readonly string[];
  trace?(name: string, publicId: string | undefined): void;
}

const HOW_TO_MAP =
  'map it with "xmlformat-catalog --noout --create --add system URL FILE catalog.xml" and set ' +
  "XML_CATALOG_FILES=catalog.xml, or give the folder of a copy to --path";

/** libxml2 asks for a URL or a plain path, with no escapes in the path. */
const localPath = (name: string): string | undefined => (hasScheme(name) ? referenceToPath(name) : name);

/** Finds the local file for each name that a document, a schema or a flag gives. */
export class Locator {
  private catalogs?: Resolver;

  constructor(private readonly settings: LocatorSettings) {
    this.enter();
  }

  /** Puts the catalogs that a document names for itself before the others, until the next call. */
  enter(ownCatalogs: readonly string[] = []): void {
    this.catalogs = this.settings.catalogs?.precededBy(ownCatalogs);
  }

  /**
   * Tries the name itself, then the catalogs, then --path. If `name` was resolved from a relative system
   * identifier, that is `written`, and the catalogs are asked for it too.
   */
  find(name: string, publicId?: string, written?: string): string {
    const direct = localPath(name);
    const file = direct && fs.existsSync(direct) ? direct : this.search(name, publicId, written);
    if (fs.existsSync(file)) this.settings.trace?.(name || file, publicId);
    return file;
  }

  open(name: string, publicId?: string, written?: string): Resource {
    return this.settings.read(this.find(name, publicId, written));
  }

  private search(name: string, publicId: string | undefined, written?: string): string {
    const mapped =
      this.map(name, publicId) ?? (written && written !== name ? this.map(written, undefined) : undefined);
    const file = mapped === undefined ? localPath(name) : referenceToPath(mapped);
    const segment = path.basename(name);
    const segments = name ? [segment, ...(hasScheme(name) ? [referenceToPath(`./${segment}`)!] : [])] : [];
    const copies = this.settings.folders.flatMap((folder) => segments.map((last) => path.join(folder, last)));
    const found = [file, ...copies].find((candidate) => candidate && fs.existsSync(candidate));
    if (found) return found;
    if (mapped !== undefined) {
      const fault = file === undefined ? "is not a local file" : "does not exist";
      throw new XmlFormatError(`a catalog maps it to ${mapped}, which ${fault}`, { file: name || publicId });
    }
    if (file) return file;
    if (!name) throw new XmlFormatError("no catalog maps this public identifier", { file: publicId });
    throw new XmlFormatError(`no catalog maps this URL, and the network is never used; ${HOW_TO_MAP}`, {
      file: name,
    });
  }

  /** As in xmllint, `uri` entries are tried when the public and system entries lead to no file. */
  private map(name: string, publicId: string | undefined): string | undefined {
    const { catalogs } = this;
    const external = catalogs?.resolveExternalId(publicId, name);
    const file = external && referenceToPath(external);
    if (file && fs.existsSync(file)) return external;
    return ((external ?? name) && catalogs?.resolveUri(external ?? name)) || external;
  }
}
