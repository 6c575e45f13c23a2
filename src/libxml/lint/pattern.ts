// The small part of XPath that `--pattern` takes: names and `*`, joined by `/`, `//` and `|`.
import { XML_NAMESPACE } from "../../core/syntax/namespaces";
import { XmlFormatError } from "../../core/text/error";
import { excerpt } from "../../core/text/printable";

/** An element's name without its prefix, and its namespace, which is empty if it has none. */
interface ElementName {
  readonly localName: string;
  readonly namespace: string;
}

interface Step {
  /** Whether other elements may come between this one and that of the step before. */
  readonly descends: boolean;
  readonly test: (element: ElementName) => boolean;
  /** Undefined for the last step of a path. */
  readonly next?: Step;
}

/** The steps that a child of an element may match. */
export type NextSteps = ReadonlySet<Step>;

/** The slashes before a step, its axis, its prefix, and its name. Only the prefix `xml` is known. */
const STEP =
  /\s*(\/{0,2})\s*(?:\.(?=\s*(?:\/|$))|(@|(?:attribute|child)\s*::)?\s*(xml:)?(\*|[\p{L}_][\p{L}\p{N}\p{M}._·-]*))\s*/guy;

const isAttribute = (axis: string | undefined): boolean => axis !== undefined && !axis.startsWith("child");

/** The first step of a path, or undefined if the path is faulty. */
function readPath(path: string): Step | undefined {
  const matches = [...path.matchAll(STEP)];
  if (matches.map(([written]) => written).join("") !== path) return undefined;
  if (matches.slice(1).some(([, slashes], i) => !slashes || isAttribute(matches[i][2]))) return undefined;
  // xmllint takes `.//a` as `//a`, and any other dot as `*`.
  if (/^\s*\.\s*\/\//.test(path)) matches.shift();
  let next: Step | undefined;
  for (const [, slashes, axis, prefix, name = "*"] of matches.reverse()) {
    const test = ({ localName, namespace }: ElementName): boolean => {
      if (isAttribute(axis)) return false;
      if (name === "*") return !prefix || namespace === XML_NAMESPACE;
      return localName === name && namespace === (prefix ? XML_NAMESPACE : "");
    };
    next = { descends: slashes !== "/", test, next };
  }
  return next;
}

/** Matches elements as they are read, from their ancestors alone. Attributes are never reported. */
export class Pattern {
  /** The steps that the root may match. */
  readonly start: NextSteps;

  constructor(readonly text: string) {
    const paths = text
      .replace(/(?<=.)\|$/, "")
      .split("|")
      .map(readPath);
    if (paths.includes(undefined))
      throw new XmlFormatError(
        `the pattern "${excerpt(text)}" is not valid: it may hold only names without a prefix, *, /, // and |`,
      );
    this.start = new Set(paths as Step[]);
  }

  /** Whether an element matches, and the steps that its children may match. `outside` holds those that it may match. */
  enter(element: ElementName, outside: NextSteps): [matches: boolean, inside: NextSteps] {
    const inside = new Set<Step>();
    let matches = false;
    for (const step of outside) {
      if (step.descends) inside.add(step);
      if (!step.test(element)) continue;
      if (step.next) inside.add(step.next);
      else matches = true;
    }
    return [matches, inside];
  }
}
