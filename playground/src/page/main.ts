import type { Language } from "../../../src/core/syntax/tree";
import type { Fault, OpenedFile, Work } from "../messages";
import { ask } from "./core";
import { Editor } from "./editor";
import { guessLanguage } from "./language";
import { SAMPLES } from "./samples";
import { commandFor, describeFault, describeResult } from "./status";

const byId = <T extends HTMLElement = HTMLButtonElement>(id: string): T => document.getElementById(id) as T;
const [sample, language, preset, indent] = ["sample", "language", "preset", "indent"].map(
  byId<HTMLSelectElement>,
);
const showsDiff = byId<HTMLInputElement>("shows-diff");
const picker = byId<HTMLInputElement>("picker");

const source = new Editor(byId("source"), {
  label: "Document",
  hint: "Paste XML or HTML, or drop a file here.",
  onEdit(isPastedOver) {
    if (isPastedOver) nameDocument();
    void refresh();
  },
});
const config = new Editor(byId("config"), {
  label: "Config",
  hint: "# Rules laid over the preset, such as:\npara\n  wrap-length = 50",
  onEdit: refresh,
});
const result = new Editor(byId("result"), { label: "Result" });

/** The file that the document came from, until another is pasted over it. */
let opened: (OpenedFile & { name: string }) | undefined;
let resultText = "";
let isBusy = false;
let isStale = false;

function currentWork(): Work {
  const text = source.read(/\r\n?|\n/.exec(opened?.text ?? "")?.[0]);
  const chosen = (language.value as Language) || guessLanguage(text, opened?.name);
  const name = opened?.name ?? `document.${chosen}`;
  return { text, name, language: chosen, preset: preset.value, indent: indent.value, config: config.read() };
}

function report(message: string, fault?: Fault): void {
  byId("status").textContent = message;
  byId("bar").classList.toggle("fault", fault !== undefined);
  const jump = byId("jump");
  jump.hidden = fault?.line === undefined;
  jump.onclick = () => (fault!.isInConfig ? config : source).goTo(fault!.line!, fault!.column);
}

const reportFault = (fault: Fault): void => report(describeFault(fault), fault);

async function format(): Promise<void> {
  const work = currentWork();
  const answer = await ask("format", work);
  if (isStale) return;
  source.highlight(work.language);
  result.highlight(work.language);
  byId("command").textContent = commandFor(work);
  byId("result").classList.toggle("outdated", answer.fault !== undefined);
  byId("copy").disabled = byId("download").disabled = answer.fault !== undefined || work.text === "";
  if (answer.fault) return reportFault(answer.fault);
  resultText = answer.value.text;
  result.show(resultText, showsDiff.checked ? work.text : undefined);
  report(work.text === "" ? "" : describeResult(work, answer.value));
}

/** Formats once at a time, and again if anything changed meanwhile. */
async function refresh(): Promise<void> {
  isStale = true;
  if (isBusy) return;
  document.body.ariaBusy = String((isBusy = true));
  while (isStale) {
    isStale = false;
    await format();
  }
  document.body.ariaBusy = String((isBusy = false));
}

function load(text: string, file?: typeof opened): void {
  nameDocument(file);
  source.show(text);
  source.goTo(1);
}

function nameDocument(file?: typeof opened): void {
  opened = file;
  byId("name").textContent = file?.name ?? "Document";
}

function loadSample(title: string): void {
  preset.value = SAMPLES[title].preset;
  language.value = sample.value = "";
  load(SAMPLES[title].text);
}

async function openFile(file?: File): Promise<void> {
  if (!file) return;
  const { name } = file;
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (name.endsWith(".conf")) return config.show(new TextDecoder().decode(bytes));
  const answer = await ask("open", { name, bytes });
  if (answer.fault) reportFault({ reason: `${name}: ${describeFault(answer.fault)}` });
  else load(answer.value, { name, bytes, text: answer.value });
}

async function infer(): Promise<void> {
  const answer = await ask("infer", currentWork());
  if (answer.fault) return reportFault(answer.fault);
  preset.value = "";
  config.show(answer.value);
}

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(resultText);
  } catch {
    return reportFault({ reason: "The browser refused to copy. Select the result, or download it." });
  }
  byId("copy").textContent = "Copied";
  setTimeout(() => (byId("copy").textContent = "Copy"), 1500);
}

async function download(): Promise<void> {
  const work = currentWork();
  const answer = await ask("save", { ...work, file: opened });
  if (answer.fault) return reportFault(answer.fault);
  const link = document.createElement("a");
  // With the document's own type, a browser might show it as a page.
  link.href = URL.createObjectURL(new Blob([answer.value], { type: "application/octet-stream" }));
  link.download = work.name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function listPresets(): Promise<void> {
  const answer = await ask("presets", undefined);
  for (const name of answer.fault ? [] : answer.value)
    if (!preset.querySelector(`[value=${name}]`)) byId("vocabularies").append(new Option(name));
}

void listPresets();
for (const title of Object.keys(SAMPLES)) sample.add(new Option(title));
for (const control of [language, preset, indent, byId("views")]) control.onchange = refresh;
sample.onchange = () => loadSample(sample.value);
picker.onchange = () => openFile(picker.files?.[0]).finally(() => (picker.value = ""));
byId("open").onclick = () => picker.click();
byId("infer").onclick = infer;
byId("copy").onclick = copy;
byId("download").onclick = download;

document.ondragover = (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
};
document.ondragleave = () => document.body.classList.remove("dropping");
document.ondrop = (event) => {
  document.body.classList.remove("dropping");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void openFile(event.dataTransfer.files[0]);
};

config.highlight("config");
loadSample(Object.keys(SAMPLES)[0]);
