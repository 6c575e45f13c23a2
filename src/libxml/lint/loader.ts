import { pathToFileURL } from "node:url";
import { fileError } from "../../core/text/error";
import { escapeAttribute } from "../../core/text/escape";
import type { Libxml, Pointer } from "./libxml";
import type { Locator } from "./locator";
import { rewriteStartTags } from "./markup";
import { relabel, type Resource } from "./resource";
import { InputBufferField, InputField } from "./structs";

/** What libxml2 wants a file for. Only the kinds that need their own handling are named. */
export enum ResourceKind {
  Dtd = 2,
  GeneralEntity = 3,
  ParameterEntity = 4,
  Include = 5,
  TextInclude = 6,
}

type ContentChooser = (resource: Resource, kind: ResourceKind) => Buffer;

const OK = 0;
const NOT_FOUND = 1524;

/** Included text is not XML, so any declaration in it is left alone. */
export const asWritten: ContentChooser = ({ raw, bytes }, kind) =>
  kind === ResourceKind.TextInclude ? raw : bytes;

/** Gives a schema the base that libxml2 would otherwise take from the URL that it asked for. */
function withBase({ source, file }: Resource): Buffer {
  const base = escapeAttribute(pathToFileURL(file).href);
  let tags = 0;
  const text = rewriteStartTags(relabel(source.bytes).toString("latin1"), (attributes) =>
    tags++ > 0 || /\sxml:base\s*=/.test(attributes) ? attributes : ` xml:base="${base}"${attributes}`,
  );
  return Buffer.from(text, "latin1");
}

/** Gives libxml2 every file that it reads. libxml2 has no other way to the disk, and none to the network. */
export class Loader {
  /** An `xmlResourceLoader`, for a context's `LoaderField`. */
  readonly callback: Pointer;
  /** The files served, by the name that libxml2 reports errors under. */
  readonly served = new Map<string, Resource>();
  /** Why the last file could not be served. libxml2 itself can only say that it was not found. */
  failure?: string;
  /** The system identifier of the DTD that is being loaded, as it is written. */
  writtenDtdId?: string;
  /** The system identifiers of entities as they are written, by the name that libxml2 will ask for. */
  readonly writtenEntityIds = new Map<string, string>();
  /** What the files that could not be served were wanted for. */
  readonly unserved = new Set<ResourceKind>();
  /** The files served, by the name that libxml2 asked for. */
  private readonly requested = new Map<string, Resource>();
  private replayed?: ContentChooser;
  /** What is left of each file that libxml2 reads piece by piece, by its handle. */
  private readonly streams: Buffer[] = [];
  private readonly readCallback: Pointer;

  constructor(
    private readonly libxml: Libxml,
    readonly locator: Locator,
  ) {
    const { c } = libxml;
    this.callback = c.addFunction(this.load.bind(this), "iiiiiii");
    this.readCallback = c.addFunction(this.readStream.bind(this), "iiii");
    // An XML Schema that another includes is parsed without the resource loader, and comes this way.
    const matchAll = c.addFunction(() => 1, "ii");
    c._xmlRegisterInputCallbacks(
      matchAll,
      c.addFunction(this.openSchema.bind(this), "ii"),
      this.readCallback,
      0,
    );
  }

  /** An `xmlParserInput`. Naming it after the file makes relative references start from there. */
  input(file: string, bytes: Buffer): Pointer {
    return this.libxml.withTexts([file, bytes], (name, content) =>
      this.libxml.c._xmlNewInputFromMemory(name, content, bytes.length, 0),
    );
  }

  /** Runs a second parse on the files that the first one read, without reading or tracing any again. */
  replay<T>(parse: () => T, rendering: ContentChooser = asWritten): T {
    this.replayed = rendering;
    const result = parse();
    this.replayed = undefined;
    return result;
  }

  /** Releases the files of a finished document. */
  forget(): void {
    this.served.clear();
    this.requested.clear();
    this.writtenEntityIds.clear();
    this.streams.length = 0;
    this.locator.enter();
  }

  private load(
    _: Pointer,
    url: Pointer,
    id: Pointer,
    kind: ResourceKind,
    __: number,
    result: Pointer,
  ): number {
    const { libxml } = this;
    const name = libxml.stringAt(url) ?? "";
    const written = kind === ResourceKind.Dtd ? this.writtenDtdId : this.writtenEntityIds.get(name);
    const resource = this.replayed ? this.requested.get(name) : this.open(name, libxml.stringAt(id), written);
    const isMislabelled =
      resource?.mislabel && !resource.encoding!.byteOrderMark && kind !== ResourceKind.TextInclude;
    if (isMislabelled) this.failure = resource.mislabel.message;
    if (!resource || isMislabelled) {
      this.unserved.add(kind);
      return NOT_FOUND;
    }
    const bytes = (this.replayed ?? asWritten)(resource, kind);
    const make = kind === ResourceKind.TextInclude ? this.streamedInput : this.input;
    libxml.setInt(result, 0, make.call(this, resource.file, bytes));
    return OK;
  }

  private open(name: string, publicId?: string, written?: string): Resource | undefined {
    try {
      const resource = this.locator.open(name, publicId, written);
      this.served.set(resource.file, resource);
      this.requested.set(name, resource);
      return resource;
    } catch (error) {
      const { file, reason } = fileError(name, "read", error);
      this.failure = `${file}: ${reason}`;
      return undefined;
    }
  }

  /** XInclude applies its `encoding` attribute only to bytes that have yet to be read. */
  private streamedInput(file: string, bytes: Buffer): Pointer {
    const input = this.input(file, Buffer.alloc(0));
    const buffer = this.libxml.int(input, InputField.Buffer);
    this.libxml.setInt(buffer, InputBufferField.Handle, this.streams.push(bytes));
    this.libxml.setInt(buffer, InputBufferField.Read, this.readCallback);
    return input;
  }

  private openSchema(url: Pointer): number {
    const name = this.libxml.stringAt(url) ?? "";
    const resource = this.open(name);
    if (!resource) return 0;
    this.served.set(name, resource);
    return this.streams.push(resource.file === name ? resource.bytes : withBase(resource));
  }

  private readStream(handle: number, buffer: Pointer, room: number): number {
    const unread = this.streams[handle - 1];
    this.libxml.c.HEAPU8.set(unread.subarray(0, room), buffer);
    this.streams[handle - 1] = unread.subarray(room);
    return Math.min(room, unread.length);
  }
}
