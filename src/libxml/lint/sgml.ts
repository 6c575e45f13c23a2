import path = require("node:path");
import { hasScheme } from "../catalog/uri";
import { sgmlToXml } from "../sgml/converter";
import type { ExternalId } from "../sgml/entities";
import { faultAt } from "../sgml/input";
import { inMemory } from "../../core/text/byte-source";
import { decode } from "../../core/text/encoding";
import type { Source } from "../../core/text/position";
import { openText, readWhole } from "../../core/text/text";
import { LintDocument } from "./document";
import { type ElementOrigin, elementsOf } from "./origins";
import { LibxmlNode } from "./node";
import { ParseOption, parseTree } from "./parse";
import { type Resource, withLineFeeds } from "./resource";
import { MAX_MESSAGES, type Runtime } from "./runtime";

/** SGML cannot declare an encoding, so it is UTF-8 if it can be, and windows-1252 if not. */
function decodeSgml({ raw, file }: Resource): Source {
  const label = decode(raw, file).warning && "windows-1252";
  const text = openText(inMemory(raw), file, label ? () => label : undefined);
  return { file, bytes: withLineFeeds(readWhole(text)) };
}

/** Reads DocBook SGML into a tree. Without `ParseOption.Recover` it throws at the first fault. */
export function parseSgml(runtime: Runtime, resource: Resource, options: number): LintDocument | undefined {
  const { reporter, loader } = runtime;
  let messages = 0;
  let isComplete = true;
  const { xml, places } = sgmlToXml(decodeSgml(resource), {
    open({ publicId, systemId = "", base = "" }: ExternalId) {
      const isRelative = systemId !== "" && !hasScheme(systemId) && !path.isAbsolute(systemId);
      return decodeSgml(
        loader.locator.open(isRelative ? path.join(path.dirname(base), systemId) : systemId, publicId),
      );
    },
    warning(place, reason) {
      if (messages++ < MAX_MESSAGES) reporter.warning(faultAt(place, reason));
    },
    error(place, reason) {
      if (!(options & ParseOption.Recover)) throw faultAt(place, reason);
      isComplete = false;
      if (messages++ < MAX_MESSAGES) reporter.error(faultAt(place, reason));
    },
  });
  // The whitespace that SGML ignores is gone already. What is left separates words, so --noblanks is not passed on.
  const { tree } = parseTree(runtime, resource.file, Buffer.from(xml), ParseOption.Huge);
  runtime.report(resource.file);
  if (!tree) return undefined;
  const origins = (): Map<number, ElementOrigin> =>
    new Map(elementsOf(new LibxmlNode(runtime.libxml, tree)).map(({ pointer }, at) => [pointer, places[at]]));
  const document = new LintDocument(runtime, resource, tree, options, { origins });
  document.hasAllText = isComplete;
  return document;
}
