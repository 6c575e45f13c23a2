import path = require("node:path");
import { fileURLToPath, pathToFileURL } from "node:url";

/** Scheme, authority, path and the rest. One letter before a colon is a Windows drive, not a scheme. */
const PARTS = /^([a-z][a-z\d+.-]+:)?(\/\/[^/?#]*)?([^?#]*)([^]*)$/i;

export const hasScheme = (reference: string): boolean => PARTS.exec(reference)![1] !== undefined;

/** Whether `text` has the syntax that RFC 3986 gives a URI reference. */
export function isUriReference(text: string): boolean {
  const [, scheme, authority = "", route, rest] = PARTS.exec(text)!;
  const outsideHost = authority.replace(/\[[^\]]*\]/, "") + route + rest.replace("#", "");
  if (/[^\w\-.~!$&'()*+,;=:@/?%]|%(?![\da-f]{2})/i.test(outsideHost)) return false;
  return scheme !== undefined || /^[a-z]:/i.test(route) || !route.split("/", 1)[0].includes(":");
}

/** Escapes what a URI may not hold, so that two spellings compare equal (XML Catalogs, section 6.3). */
export function normalizeUri(reference: string): string {
  return reference
    .toWellFormed()
    .replace(/%[\da-f]{2}/gi, (escape) => escape.toUpperCase())
    .replace(/[^!-~]|["<>\\^`{|}]/gu, encodeURIComponent);
}

function removeDotSegments(route: string): string {
  if (route === "") return route;
  const folder = /(^|\/)\.\.?$/.test(route) ? "/" : "";
  return path.posix.normalize(route + folder).replace(/^\.\//, "");
}

/** Unlike `URL`, this takes a relative base and leaves the result relative, as xmlcatalog prints it. */
export function resolveReference(reference: string, base: string): string {
  const [, scheme, authority, route, rest] = PARTS.exec(reference)!;
  if (scheme) return reference;
  const [, baseScheme = "", baseAuthority = "", baseRoute] = PARTS.exec(base)!;
  if (authority) return baseScheme + reference;
  if (/^[a-z]:/i.test(route)) return reference;
  const folder = baseRoute.slice(0, baseRoute.lastIndexOf("/") + 1) || (baseAuthority ? "/" : "");
  const merged = route === "" ? baseRoute : route.startsWith("/") ? route : folder + route;
  return baseScheme + baseAuthority + removeDotSegments(merged) + rest;
}

function unescape(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

/** The file that a reference names, or undefined if it would take a network to reach. */
export function referenceToPath(reference: string): string | undefined {
  const [, scheme, authority = "", route] = PARTS.exec(reference)!;
  if (!scheme) return authority ? undefined : unescape(route);
  if (scheme.toLowerCase() !== "file:" || !/^(\/\/(localhost)?)?$/i.test(authority)) return undefined;
  return process.platform === "win32" ? fileURLToPath(`file://${route}`) : unescape(route);
}

export function pathToReference(file: string): string {
  if (process.platform === "win32" && path.isAbsolute(file)) return pathToFileURL(file).href;
  return path.normalize(file).toWellFormed().split(path.sep).map(escapeSegment).join("/");
}

const escapeSegment = (segment: string): string =>
  normalizeUri(segment.replace(/[%?#:]/g, encodeURIComponent));
