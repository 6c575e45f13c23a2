import { localNameOf, prefixOf, type Scope } from "../syntax/namespaces";
import { attributeValue } from "../syntax/references";
import { readTag } from "../syntax/tag";
import { Flag, type TokenTree } from "../syntax/tree";
import { undeclared } from "./dom-facade";
import type { Condition, NameTest, Operand } from "./plain-path";

const uriOf = (scope: Scope, prefix: string): string => scope.lookUp(prefix) ?? undeclared(prefix);

/** Tries the tests of plain paths on the elements of one window, which it must meet in order. */
export class Conditions {
  /** Where each attribute name is next mentioned, so that most tags need not be taken apart. */
  private readonly mentions = new Map<string, { from: number; at: number }>();

  constructor(
    private readonly tree: TokenTree,
    private readonly rootScope: Scope,
  ) {}

  /** `scope` is the element's own. */
  isNamed({ prefix, localName }: NameTest, name: string, scope: Scope): boolean {
    if (localName !== "*" && localName !== localNameOf(name)) return false;
    return prefix === "*" || uriOf(this.rootScope, prefix) === uriOf(scope, prefixOf(name));
  }

  holds(condition: Condition, token: number, scope: Scope): boolean {
    switch (condition.is) {
      case "all":
        return condition.of.every((part) => this.holds(part, token, scope));
      case "any":
        return condition.of.some((part) => this.holds(part, token, scope));
      case "none":
        return !condition.of.some((part) => this.holds(part, token, scope));
      case "comment":
        return this.tree.has(token, Flag.HoldsComments);
      case "processing-instruction":
        return this.tree.has(token, Flag.HoldsInstructions);
    }
    const value = this.valueOf(condition.value, token, scope);
    if (condition.is === "present") return value !== undefined;
    if (condition.is === "contains") return (value ?? "").includes(condition.texts[0]);
    if (condition.is === "starts-with") return (value ?? "").startsWith(condition.texts[0]);
    return value !== undefined && condition.texts.some((text) => (text === value) === (condition.is === "="));
  }

  /** The offset of the first mention of some ASCII from `from` on. */
  nextMention(text: string, from: number): number {
    let mention = this.mentions.get(text);
    if (!mention || from < mention.from || from > mention.at) {
      const at = this.tree.bytes.indexOf(text, from, "latin1");
      this.mentions.set(text, (mention = { from, at: at < 0 ? Infinity : at }));
    }
    return mention.at;
  }

  private valueOf(value: Operand, token: number, scope: Scope): string | undefined {
    const { tree } = this;
    if (value === "local-name") return localNameOf(tree.name(token));
    if (value === "namespace-uri") return uriOf(scope, prefixOf(tree.name(token)));
    const { prefix, localName } = value.attribute;
    if (this.nextMention(localName, tree.start(token)) >= tree.end(token)) return undefined;
    const isWanted = (name: string): boolean =>
      prefix === ""
        ? name === localName
        : name.endsWith(`:${localName}`) && uriOf(scope, prefixOf(name)) === uriOf(this.rootScope, prefix);
    const found = readTag(tree, token).attributes.find(({ name }) => isWanted(name));
    return found && attributeValue(found.value, "xml");
  }
}
