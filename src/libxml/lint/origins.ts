// A node that came from an entity or an include remembers a line, but not its file. So once there is an error
// to place, the document is built again from copies of its files in which each start tag says where it is.
import type { Source } from "../../core/text/position";
import type { Runtime } from "./runtime";
import type { Pointer } from "./libxml";
import { asWritten, ResourceKind } from "./loader";
import { rewriteStartTags } from "./markup";
import { LibxmlNode, LibxmlNodeType } from "./node";
import { expandIncludes, ParseOption, parseTree } from "./parse";
import { relabel, type Resource } from "./resource";

const ORIGIN_ATTRIBUTE = "xmlformat-origin";
/** Past this size a second tree costs too much, and libxml2's own line numbers are used. */
const MAX_SIZE = 1 << 23;

export interface ElementOrigin {
  readonly source: Source;
  readonly offset: number;
  /** Set for an element from an internal entity, which is given the place of the element around it. */
  readonly isInEntity?: boolean;
}

/** How a tree was made. */
interface TreeInputs {
  readonly resource: Resource;
  readonly options: number;
  readonly included: boolean;
}

export const elementsOf = (tree: LibxmlNode): LibxmlNode[] =>
  [...tree.walk()].filter(({ type }) => type === LibxmlNodeType.Element);

function buildStampedTree(
  runtime: Runtime,
  { resource, options, included }: TreeInputs,
  sources: Source[],
): Pointer {
  const stamp = ({ source }: Resource): Buffer => {
    const index = sources.push(source) - 1;
    const stamped = rewriteStartTags(
      source.bytes.toString("latin1"),
      (attributes, offset) => ` ${ORIGIN_ATTRIBUTE}="${index} ${offset}"${attributes}`,
    );
    return relabel(Buffer.from(stamped, "latin1"));
  };
  const build = (): Pointer => {
    const { tree } = parseTree(runtime, resource.file, stamp(resource), options | ParseOption.Huge);
    if (tree && included) expandIncludes(runtime, tree, options);
    return tree;
  };
  const tree = runtime.loader.replay(build, (part, kind) =>
    kind === ResourceKind.GeneralEntity || kind === ResourceKind.Include
      ? stamp(part)
      : asWritten(part, kind),
  );
  runtime.takeProblems();
  return tree;
}

/** Where each element of `tree` was written. Empty if the second tree comes out different. */
export function findOrigins(
  runtime: Runtime,
  tree: LibxmlNode,
  recipe: TreeInputs,
): Map<Pointer, ElementOrigin> {
  const origins = new Map<Pointer, ElementOrigin>();
  const size = [...runtime.loader.served.values()].reduce((sum, { bytes }) => sum + bytes.length, 0);
  if (size > MAX_SIZE) return origins;
  const sources: Source[] = [];
  const stampedTree = buildStampedTree(runtime, recipe, sources);
  if (!stampedTree) return origins;
  const stampedElements = elementsOf(new LibxmlNode(runtime.libxml, stampedTree));
  const elements = elementsOf(tree);
  let previous: ElementOrigin | undefined;
  for (const [at, element] of stampedElements.length === elements.length ? elements.entries() : []) {
    const [index, offset] = stampedElements[at].attribute(ORIGIN_ATTRIBUTE)?.split(" ").map(Number) ?? [];
    const around = origins.get(element.parent!.pointer) ?? previous;
    previous = sources[index]
      ? { source: sources[index], offset }
      : around && { ...around, isInEntity: true };
    if (previous) origins.set(element.pointer, previous);
  }
  runtime.libxml.c._xmlFreeDoc(stampedTree);
  return origins;
}
