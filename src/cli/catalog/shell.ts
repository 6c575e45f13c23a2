import { XmlFormatError } from "../../core/text/error";
import { printable } from "../../core/text/printable";
import { helpTable } from "../libxml-arguments";
import { commandNamed, commandsTyped } from "../prompt";
import { writeOutput } from "../terminal";
import { answer, type Session } from "./session";
import { removeEntries } from "./xml-edits";

interface CatalogCommand {
  /** The names of its arguments, an optional one in brackets. */
  readonly values: readonly string[];
  readonly help: string;
  run(session: Session, ...values: string[]): unknown;
}

const COMMANDS: Readonly<Record<string, CatalogCommand>> = {
  public: {
    values: ["PUBLIC-ID"],
    help: "look up a public identifier",
    run: ({ resolver }, id) => answer(resolver.resolveExternalId(id, undefined), "PUBLIC", id),
  },
  system: {
    values: ["SYSTEM-ID"],
    help: "look up a system identifier",
    run: ({ resolver }, id) => answer(resolver.resolveExternalId(undefined, id), "SYSTEM", id),
  },
  resolve: {
    values: ["PUBLIC-ID", "SYSTEM-ID"],
    help: "look up both, as a parser would",
    run({ resolver }, publicId, systemId) {
      const result = resolver.resolveExternalId(publicId, systemId);
      writeOutput(`${printable(result ?? "Resolver failed to find an answer")}\n`);
    },
  },
  add: {
    values: ["TYPE", "ORIG", "[REPLACE]"],
    help: "add an entry, in memory",
    run(session, type, key, target?: string) {
      if (target === undefined && type !== "nextCatalog")
        throw new XmlFormatError("add needs TYPE ORIG REPLACE");
      session.catalog = session.catalog.withEntry(type, key, target ?? "");
    },
  },
  del: {
    values: ["VALUE"],
    help: "remove entries, in memory",
    run: (session, value) => (session.catalog = removeEntries(session.catalog, value, session.report)),
  },
  dump: { values: [], help: "print the catalog", run: ({ catalog }) => writeOutput(catalog.toBytes()) },
  debug: { values: [], help: "print each step of a look-up", run: (session) => (session.verbose = true) },
  quiet: { values: [], help: "stop printing the steps", run: (session) => (session.verbose = false) },
  help: { values: [], help: "print this help", run: () => writeOutput(help()) },
};

function help(): string {
  const rows = Object.entries(COMMANDS).map(
    ([name, command]) => [[name, ...command.values].join(" "), command.help] as const,
  );
  return helpTable([...rows, ["exit", "leave the shell; so do quit and q"]]);
}

function execute(session: Session, name: string, rest: string): void {
  const { values, run } = commandNamed(COMMANDS, name);
  const given = [...rest.matchAll(/"([^"]*)"|'([^']*)'|\S+/g)].map(([bare, a, b]) => a ?? b ?? bare);
  if (given.length > values.length || given.length < values.filter((value) => value[0] !== "[").length) {
    throw new XmlFormatError(`usage: ${[name, ...values].join(" ")} (quote a value that holds spaces)`);
  }
  run(session, ...given);
}

export function runShell(session: Session): void {
  for (const [name, rest] of commandsTyped(() => "> ")) {
    if (["exit", "quit", "q"].includes(name)) return;
    try {
      execute(session, name, rest);
    } catch (error) {
      session.report.error(error);
    }
  }
}
