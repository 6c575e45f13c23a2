import { localNameOf } from "../syntax/namespaces";

const CODE_NAME =
  /^(pre|screen|console|terminal|source|script|style|verbatim|literal.*|.*listing|code.*|.*code)$/i;

/** Whether an element of an unknown vocabulary has the kind of name that a listing has, in which indents are shown. */
export const soundsLikeCode = (name: string): boolean => CODE_NAME.test(localNameOf(name));
