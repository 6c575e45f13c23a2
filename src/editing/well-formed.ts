// Checks new XML against the rules of XML 1.0 and of Namespaces in XML, in the place where it is to go.
// saxes checks the syntax. Names, namespaces and entities depend on the document, and are checked here.
import {
  isNamespaceDeclaration,
  localNameOf,
  prefixOf,
  XML_NAMESPACE,
  type Scope,
} from "../core/syntax/namespaces";
import { unescapeCharacters } from "../core/syntax/references";
import { tokenize } from "../core/syntax/tokenizer";
import { Kind, type TokenTree } from "../core/syntax/tree";
import { errorAt, XmlFormatError } from "../core/text/error";
import { excerpt } from "../core/text/printable";
import { isPlainName, isQualifiedName, isUriReference } from "./names";
import type { EditableNode } from "./node";
import type { OriginalDocument } from "./original";
import {
  defaultAttributes,
  OUTERMOST,
  scopeDeclaredBy,
  scopeOf,
  usesPrefix,
  type ValuesByName,
} from "./scopes";

const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";
/** How deeply entities may refer to others, and how many such references one edit may lead to. */
const MAX_ENTITY_DEPTH = 32;
const MAX_INNER_REFERENCES = 100_000;

const quoted = (name: string): string => `"${excerpt(name)}"`;

/** The faults that saxes lets pass, or reports far from their place. */
function* faultsThatSaxesMisses(xml: string): Generator<XmlFormatError> {
  if (!/&|]]>|<\?/.test(xml)) return;
  let tree: TokenTree;
  try {
    tree = tokenize({ bytes: Buffer.from(xml) });
  } catch (error) {
    if (!(error instanceof XmlFormatError)) throw error;
    return yield error;
  }
  for (let token = 1; token < tree.count; token++) {
    const kind = tree.kind(token);
    const source = tree.source(token);
    const faultAt = (index: number, reason: string): XmlFormatError =>
      errorAt(tree, tree.start(token) + Buffer.byteLength(source.slice(0, index)), reason);
    const ampersand = kind === Kind.Text || tree.isElement(token) ? source.search(/&(?![^\s<>&"';]+;)/) : -1;
    if (ampersand >= 0) yield faultAt(ampersand, '"&" must be written "&amp;"');
    if (kind === Kind.Text && source.includes("]]>"))
      yield faultAt(source.indexOf("]]>"), '"]]>" must be written "]]&gt;"');
    if (kind === Kind.Instruction && !isPlainName(source.slice(2, -2).split(/[ \t\r\n]/, 1)[0]))
      yield faultAt(2, "a processing instruction must start with a name that has no colon");
  }
}

class MarkupChecker {
  readonly faults: XmlFormatError[] = [];
  private readonly openEntities: string[] = [];
  private innerReferences = 0;

  constructor(
    private readonly original: OriginalDocument,
    private readonly parent: EditableNode | undefined,
  ) {}

  /** Notes the faults in some content. `inAttribute` is true for the text of an entity that is used in a value. */
  check(xml: string, scope: Scope, inAttribute = false): void {
    const { SaxesParser } = require("saxes") as typeof import("saxes");
    const parser = new SaxesParser({ fragment: true });
    const scopes = [scope];
    let inTag = false;
    const report = (reason: string | undefined): void => {
      const place = { line: parser.line, column: Math.max(1, parser.column) };
      if (reason) this.faults.push(new XmlFormatError(reason, place));
    };
    const resolve = (name: string): string => {
      report(this.entityFault(name, scopes.at(-1)!, inAttribute || inTag));
      return this.original.doctype.entities.get(name) ?? name;
    };
    parser.ENTITIES = new Proxy(parser.ENTITIES, {
      get: (predefined, name: string) => predefined[name] ?? resolve(name),
    });
    parser.on("error", ({ message }) => report(excerpt(message.replace(/^\d+:\d+: |\.$/g, ""))));
    parser.on("opentagstart", () => (inTag = true));
    parser.on("opentag", ({ name, attributes: written }) => {
      inTag = false;
      const attributes = { ...defaultAttributes(name, this.original), ...(written as ValuesByName) };
      scopes.push(scopeDeclaredBy(attributes, scopes.at(-1)!));
      for (const reason of this.tagFaults(name, attributes, scopes.at(-1)!)) report(reason);
    });
    parser.on("closetag", () => scopes.length > 1 && scopes.pop());
    for (const fault of faultsThatSaxesMisses(xml)) this.faults.push(fault);
    parser.write(xml).close();
  }

  private *tagFaults(element: string, attributes: ValuesByName, scope: Scope): Generator<string | undefined> {
    yield this.nameFault(element, scope);
    const expandedNames = new Set<string>();
    for (const [name, value] of Object.entries(attributes)) {
      if (isNamespaceDeclaration(name)) {
        yield this.declarationFault(name, value);
        continue;
      }
      yield this.nameFault(name, scope);
      const uri = prefixOf(name) && scope.lookUp(prefixOf(name));
      const expanded = uri ? `{${uri}}${localNameOf(name)}` : name;
      if (expandedNames.has(expanded)) yield `duplicate attribute: ${excerpt(expanded)}`;
      expandedNames.add(expanded);
    }
  }

  private nameFault(name: string, scope: Scope): string | undefined {
    const prefix = prefixOf(name);
    if (!isQualifiedName(name)) return `${quoted(name)} is not a name`;
    if (prefix === "xmlns") return 'an element cannot have the prefix "xmlns"';
    if (prefix === "" || scope.lookUp(prefix) !== undefined) return undefined;
    // A fragment may use prefixes that only the file which includes it declares.
    for (let node = this.parent; node && !node.isDocument; node = node.parent)
      if (usesPrefix(node, prefix)) return undefined;
    return `unbound namespace prefix: ${quoted(prefix)}`;
  }

  private declarationFault(name: string, uri: string): string | undefined {
    const prefix = name.slice("xmlns:".length);
    if (!isQualifiedName(name)) return `${quoted(name)} is not a name`;
    if (prefix === "xmlns" || uri === XMLNS_NAMESPACE)
      return 'the prefix "xmlns" and its namespace cannot be declared';
    if ((prefix === "xml") !== (uri === XML_NAMESPACE))
      return `the prefix "xml" and ${XML_NAMESPACE} belong only to each other`;
    if (prefix !== "" && uri === "") return `cannot undefine prefix ${quoted(prefix)}`;
    if (isUriReference(uri) || this.original.hasNamespace(uri)) return undefined;
    return `the namespace ${quoted(uri)} is not a URI`;
  }

  private entityFault(name: string, scope: Scope, inAttribute: boolean): string | undefined {
    const { original } = this;
    const entity = `the entity ${quoted(name)}`;
    if (!isPlainName(name)) return `${quoted(name)} is not the name of an entity`;
    if (!original.doctype.entities.has(name))
      return original.allowsUndeclared(name) ? undefined : `undefined entity ${quoted(name)}`;
    if (original.doctype.unparsedEntities.has(name))
      return `${entity} is unparsed, so it cannot be referred to`;
    const value = original.doctype.entities.get(name);
    if (value === undefined)
      return inAttribute ? `${entity} is external, so it cannot be in a value` : undefined;
    const replacement = unescapeCharacters(value);
    if (inAttribute && replacement.includes("<")) return `${entity} holds "<", so it cannot be in a value`;
    if (!/[<&]|]]>/.test(replacement)) return undefined;
    if (this.openEntities.includes(name)) return `${entity} refers to itself`;
    if (this.openEntities.length > 0) this.innerReferences++;
    if (this.openEntities.length === MAX_ENTITY_DEPTH || this.innerReferences > MAX_INNER_REFERENCES)
      return `entities expand past the limit of ${MAX_ENTITY_DEPTH} levels or ${MAX_INNER_REFERENCES} references`;

    const known = this.faults.length;
    this.openEntities.push(name);
    this.check(replacement, scope, inAttribute);
    this.openEntities.pop();
    // A fault inside an entity is reported at the reference in the new markup.
    const [fault] = this.faults.splice(known);
    return (
      fault && (this.openEntities.length > 0 ? fault.reason : `${entity} cannot go here: ${fault.reason}`)
    );
  }
}

/** Why `xml` would not be well-formed inside `parent`, with the places in `xml`. A removed element has no parent. */
export function faultsIn(
  xml: string,
  original: OriginalDocument,
  parent: EditableNode | undefined,
): XmlFormatError[] {
  const checker = new MarkupChecker(original, parent);
  checker.check(xml, parent ? scopeOf(parent) : OUTERMOST.xml);
  return checker.faults;
}
