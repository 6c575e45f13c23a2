import type { Vocabulary } from "../vocabulary";

/** The content model allows both text and paragraphs. */
const FLOW = `accMat acquisition additions cell change collation condition custEvent decoNote filiation foliation
  handNote item layout lem licence metamark musicNotation note occupation origin post provenance q quote rdg said
  scriptNote signatures source stage summary support surrogates textLang typeNote view`;

/** The content model allows text and phrases. */
const MIXED = `ab abbr activity actor add addName addrLine affiliation age am author authority bibl biblScope birth
  bloc byline camera caption case castItem catDesc catchwords channel citedRange cl classCode closer collection
  colloc colophon constitution corr country creation damage date dateline death def del depth derivation desc
  dictScrap dim distinct distributor district docAuthor docDate docEdition docImprint domain edition editor
  education email emph entryFree etym eventName ex expan explicit extent fDescr factuality faith figDesc
  finalRubric floruit foreign forename form fsDescr funder fw gen genName gender geogFeat geogName gloss gram
  gramGrp head headItem headLabel height heraldry hi hyph iType imprimatur incipit institution interaction interp l
  label lang langKnown language lbl line locale locus m material measure measureGrp meeting mentioned metSym mod
  mood msName name nameLink nationality num number oRef objectName objectType offset opener orgName orig origDate
  origPlace orth p pRef pc per persName persPronouns phr placeName pos preparedness principal pron pubPlace
  publisher purpose rb re ref reg region repository residence resp restore retrace rhyme role roleDesc roleName rs
  rt rubric s salute secFol secl seg sense series settlement sex sic signed soCalled socecStatus sound span speaker
  sponsor stamp street stress subc supplied surname surplus syll tagUsage tech term time title titlePart tns
  trailer u unclear unit usg valDesc w watermark width wit witDetail witness writing xr zone`;

/** The element specifications of TEI P5. P4 has the same names, in no namespace. */
export const TEI: Vocabulary = {
  name: "tei",
  namespace: /^http:\/\/www\.tei-c\.org\/ns\//,
  preset: { roots: "TEI TEI.2 teiCorpus" },
  prefixes: "tei",
  extensions: "tei",
  fits: (signs) =>
    signs.rootIs("teiHeader text front body back div div0 div1 div2 div3 p lg sp") &&
    signs.has("fileDesc div1 div2 lg hi persName placeName lb pb"),
  facts: {
    blocks: `p ab l lg sp spGrp speaker head item list listBibl table row cell floatingText div div1 div2 div3
      div4 div5 div6 div7 eg`,
    // The other phrases double as fields of the header.
    phrases: "add c choice damage del emph ex foreign g hi pc sic soCalled subst supplied unclear w",
    prose: MIXED,
    preformatted: "c code eg egXML formula idno mapping rendition string",
    flow: FLOW,
  },
};
