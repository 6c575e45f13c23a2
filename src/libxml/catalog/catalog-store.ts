import fs = require("node:fs");
import path = require("node:path");
import { XmlFormatError } from "../../core/text/error";
import { Catalog } from "./catalog";
import { referenceToPath } from "./uri";

export interface CatalogHost {
  read(file: string): Buffer;
  warn(problem: XmlFormatError): void;
  /** Told each step of a look-up. */
  trace?(step: string): void;
}

/** The same for every path to a file, so that a loop through a symlink is seen as a loop. */
export function identityOf(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return path.resolve(file);
  }
}

/** Reads each catalog once, when a look-up first reaches it. */
export class CatalogStore {
  private readonly catalogs = new Map<string, Catalog | undefined>();

  constructor(readonly host: CatalogHost) {}

  /** Makes look-ups use an edited `catalog` in place of its file. */
  put(reference: string, catalog: Catalog): void {
    this.catalogs.set(reference, catalog);
  }

  /** Undefined for a catalog that cannot be used: the standard says to go on without it. */
  get(reference: string): Catalog | undefined {
    if (!this.catalogs.has(reference)) this.catalogs.set(reference, this.load(reference));
    return this.catalogs.get(reference);
  }

  private load(reference: string): Catalog | undefined {
    const file = referenceToPath(reference);
    try {
      if (file === undefined) {
        throw new XmlFormatError("this catalog is not a local file, so it is skipped", { file: reference });
      }
      // Catalogs often name optional ones, so a missing file is no cause for a warning.
      if (!fs.existsSync(file)) {
        this.host.trace?.(`${file}: no such catalog`);
        return undefined;
      }
      const catalog = Catalog.parse(this.host.read(file), file, reference);
      catalog.warnings.forEach((warning) => this.host.warn(warning));
      return catalog;
    } catch (error) {
      if (!(error instanceof XmlFormatError)) throw error;
      this.host.warn(error);
      return undefined;
    }
  }
}
