// Formats a declaration as gofmt would, and shows gofmt as little of it as possible: mostly nothing.
//
// Most code is formatted already, and most edits keep it so. These files read the usual forms of Go, each only in the
// layout that gofmt gives it, which also proves that they parse. They never format, and never call code wrong. At the
// first character that they do not expect they are in doubt, and excerpts.ts has gofmt decide on the code around it.
// So a form that is missing here only costs time.
import { applyEdits } from "../../text/derived-text.js";
import { DOUBT, Reader } from "./reader.js";
import { Statements } from "./statements.js";

/** What Go rejects or gofmt rewrites even in a string or comment; and halves of characters, which would not survive. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const ODD_CHARACTER = /[\0-\x08\x0b-\x1f\ud800-\udfff\ufeff]/u;

/** Nothing if gofmt must see the whole, as it must to word an error. */
export function formatSparingly(declaration: string): string | undefined {
  if (ODD_CHARACTER.test(declaration)) return undefined;
  // No Go has this last character, so the reader stops there.
  const reader = new Reader(`${declaration}\n#`);
  try {
    new Statements(reader).readDeclaration();
    reader.takeLineEnd();
    reader.endColumns();
  } catch (error) {
    if (error === DOUBT) return undefined;
    throw error;
  }
  if (reader.at !== declaration.length + 1) return undefined;
  return reader.edits.length === 0 ? declaration : applyEdits(declaration, reader.edits).text;
}
