// Byte offsets into libxml2's structs, as libxml2-wasm 0.7.2 compiles them. The module exports no accessor
// for these fields. A new version of the package needs them checked; the tests of lint use every one.

export enum ErrorField {
  Domain = 0,
  Code = 4,
  Message = 8,
  Level = 12,
  File = 16,
  Line = 20,
  Offset = 36,
  Column = 40,
  Parser = 44,
  Node = 48,
}

export enum ParserField {
  Sax = 0,
  Document = 8,
  WellFormed = 12,
  SubstitutesEntities = 16,
  Input = 36,
  InputCount = 40,
  Inputs = 48,
  Element = 52,
  OpenElements = 56,
  Valid = 100,
  /** Counts an element from its `<`, and `OpenElements` from its `>`. */
  StartedElements = 236,
}

export enum SaxField {
  InternalSubset = 0,
  ResolveEntity = 16,
  GetEntity = 20,
  EntityDeclaration = 24,
  NotationDeclaration = 28,
  AttributeDeclaration = 32,
  ElementDeclaration = 36,
  UnparsedEntityDeclaration = 40,
  SetDocumentLocator = 44,
  StartDocument = 48,
  EndDocument = 52,
  StartElement = 56,
  EndElement = 60,
  Reference = 64,
  Characters = 68,
  IgnorableWhitespace = 72,
  Instruction = 76,
  Comment = 80,
  GetParameterEntity = 96,
  CData = 100,
  ExternalSubset = 104,
  StartElementNs = 116,
  EndElementNs = 120,
}

export enum InputBufferField {
  Handle = 0,
  Read = 4,
}

export enum InputField {
  Buffer = 0,
  File = 4,
  Base = 12,
  Position = 16,
  End = 20,
  Line = 28,
  Column = 32,
  /** How many bytes came before `Base`. */
  Consumed = 36,
  Entity = 64,
}

/** Where each kind of context keeps its resource loader. */
export enum LoaderField {
  Parser = 504,
  XInclude = 84,
  Schema = 132,
  RelaxNg = 148,
}

export enum XIncludeField {
  ParseOptions = 56,
}

export enum XPathContextField {
  ErrorHandler = 132,
}

export enum XPathObjectField {
  Type = 0,
  NodeSet = 4,
  Boolean = 8,
  Number = 16,
  String = 24,
}

export enum NodeSetField {
  Count = 0,
  Nodes = 8,
}

export enum NodeField {
  Type = 4,
  Name = 8,
  Children = 12,
  Parent = 20,
  Next = 24,
  Document = 32,
  Namespace = 36,
  Content = 40,
  Attributes = 44,
  Declarations = 48,
}

export enum NamespaceField {
  Next = 0,
  Uri = 8,
  Prefix = 12,
}

export enum DocumentField {
  Standalone = 40,
  InternalSubset = 44,
  ExternalSubset = 48,
  XmlNamespace = 52,
  Version = 56,
  Encoding = 60,
}

/** A DTD and an entity keep their identifiers in the same places. */
export enum DeclarationField {
  EntityType = 48,
  PublicId = 52,
  SystemId = 56,
  Uri = 64,
}
