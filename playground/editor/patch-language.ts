// Colours patches and diffs, both of which are lines of Go behind a sign. It only guesses, a line at a time: what a
// patch means, and what is wrong with it, is for the library to say.
import { StreamLanguage, type StringStream } from "@codemirror/language";
import { type Extension, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { TOKENS, type Token } from "./colours.js";

const wordsOf = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const GO_KEYWORDS = wordsOf(`break case chan const continue default defer else fallthrough false for func go goto if
  import interface map nil package range return select struct switch true type var`);

const WORD = /^[\p{L}_][\p{L}\p{N}_]*/u;
const STRING = /^(?:"(?:[^"\\]|\\.)*"?|`[^`]*`?|'(?:[^'\\]|\\.)*')/;
const NUMBER = /^\d[\w.]*/;
const GO_COMMENT = /^(?:\/\/.*|\/\*.*?(?:\*\/|$))/;
const WILDCARD = /^(?:<\+?\.\.\.|\.\.\.\+?>|\.\.\.)/;
const CONDITION = /^when(?:\s+(?:keeps|confines)\b|(?=\s*!=))/;
const ALTERNATIVE = /^\s*(?:\(\||\|\)|\|)\s*$/;

interface PatchState {
  section: "declarations" | "diff";
  /** In a declaration, what the next word is. */
  expects: "name" | "kind" | "constraint";
  metavariables: readonly string[];
}

function patchToken(stream: StringStream, state: PatchState): Token | null {
  if (stream.sol() && stream.match(/^\s*#.*/)) return "comment";
  if (state.section === "declarations") return declarationToken(stream, state);
  if (stream.sol() && stream.match(/^@.*/)) {
    state.section = "declarations";
    state.metavariables = [];
    return "header";
  }
  if (stream.sol() && stream.match(ALTERNATIVE)) return "wildcard";
  if (stream.match(WILDCARD) || stream.match(CONDITION)) return "wildcard";
  return signToken(stream) ?? goToken(stream, state.metavariables);
}

function declarationToken(stream: StringStream, state: PatchState): Token | null {
  if (stream.sol() && stream.match(/^\s*@@\s*$/)) {
    state.section = "diff";
    return "header";
  }
  if (stream.match(/^#.*/)) return "comment";
  if (stream.match(/^var\b/)) {
    state.expects = "name";
    return "keyword";
  }
  if (state.expects === "constraint" || !stream.match(WORD)) return goToken(stream, state.metavariables);
  if (state.expects === "kind") {
    state.expects = "constraint";
    return "keyword";
  }
  state.metavariables = [...state.metavariables, stream.current()];
  if (!stream.match(/^\s*[-,.]/, false)) state.expects = "kind";
  return "metavariable";
}

function diffToken(stream: StringStream): Token | null {
  if (stream.sol() && stream.match(/^[@\\].*/)) return "comment";
  return signToken(stream) ?? goToken(stream, []);
}

function signToken(stream: StringStream): Token | undefined {
  if (stream.sol() && stream.eat("+")) return "plus";
  if (stream.sol() && stream.eat("-")) return "minus";
  return undefined;
}

function goToken(stream: StringStream, metavariables: readonly string[]): Token | null {
  if (stream.match(GO_COMMENT)) return "comment";
  if (stream.match(STRING)) return "string";
  if (stream.match(NUMBER)) return "number";
  if (!stream.match(WORD)) stream.next();
  if (metavariables.includes(stream.current())) return "metavariable";
  return GO_KEYWORDS.has(stream.current()) ? "keyword" : null;
}

const LINES: Readonly<Record<string, Decoration>> = {
  "+": Decoration.line({ class: "line-plus" }),
  "-": Decoration.line({ class: "line-minus" }),
  "@": Decoration.line({ class: "line-header" }),
};

/** Tints the lines in view by their first character. */
function tintedLines({ state: { doc }, viewport }: EditorView): DecorationSet {
  const lines = new RangeSetBuilder<Decoration>();
  for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
    const { from, text } = doc.line(number);
    const decoration = LINES[text.charAt(0)];
    if (decoration) lines.add(from, from, decoration);
  }
  return lines.finish();
}

export const patchLanguage: Extension = [
  StreamLanguage.define<PatchState>({
    startState: () => ({ section: "diff", expects: "constraint", metavariables: [] }),
    token: patchToken,
    tokenTable: TOKENS,
    languageData: { commentTokens: { line: "#" } },
  }),
  EditorView.decorations.of(tintedLines),
];

export const diffLanguage: Extension = [
  StreamLanguage.define({ token: diffToken, tokenTable: TOKENS }),
  EditorView.decorations.of(tintedLines),
];
