import moo from "moo";

const word = /[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*/;
const space = /[ \t]+/;
const remark = { match: /[ \t]*#[^\n]*\n/, lineBreaks: true };
const wholeLine = (content: string): moo.Rule => ({
  match: new RegExp(`[ \\t]*${content}[ \\t]*\\n`),
  lineBreaks: true,
});

/** Expects LF line ends and a final one. A line of Go is one token: the Go parser takes it from there. */
const states: Record<string, moo.Rules> = {
  diff: {
    remark,
    headerOpen: { match: "@", next: "header" },
    blank: wholeLine(""),
    nestOpen: wholeLine("<\\.\\.\\."),
    nestClose: wholeLine("\\.\\.\\.>"),
    requiredNestOpen: wholeLine("<\\+\\.\\.\\."),
    requiredNestClose: wholeLine("\\.\\.\\.\\+>"),
    choiceOpen: wholeLine("\\(\\|"),
    choiceClose: wholeLine("\\|\\)"),
    choiceNext: wholeLine("\\|"),
    misplacedBracket: wholeLine("[-+][ \\t]*(?:<\\+?\\.\\.\\.|\\.\\.\\.\\+?>|\\(\\||\\|\\))"),
    guardedElision: {
      match: /[-+]?[ \t]*(?:\.\.\.(?=[ \t]*(?:[ \t]|\n[-+]?[ \t]*)when\b)|\w+(?=[ \t]+when[ \t]*!=))/,
      next: "when",
    },
    line: { match: /[^\n]+\n/, lineBreaks: true },
  },
  when: {
    space: { match: /[ \t]+|\n[-+]?(?=[ \t]*when\b)/, lineBreaks: true },
    when: { match: /when[ \t]*!=/, next: "forbidden" },
    lineEnd: { match: "\n", lineBreaks: true, next: "diff" },
    unexpected: /[^\n]+/,
  },
  forbidden: {
    space,
    code: { match: /(?:"(?:[^"\\\n]|\\.)*"|[^\n])+?(?=[ \t]+when[ \t]*!=|\n)/, next: "when" },
    lineEnd: { match: "\n", lineBreaks: true, next: "diff" },
  },
  header: {
    space,
    headerClose: { match: /@[ \t]*\n/, lineBreaks: true, next: "declarations" },
    version: /go\d+(?:\.\d+)+/,
    word: /[A-Za-z_\u0080-\uffff][-\w\u0080-\uffff]*/,
    punctuation: ["!", ",", "&&"],
    unexpected: { match: /[\s\S]/, lineBreaks: true },
  },
  declarations: {
    divider: { ...wholeLine("@@"), next: "diff" },
    remark: /#[^\n]*/,
    space: { match: /[ \t]+|\/\/[^\n]*|\/\*[\s\S]*?\*\//, lineBreaks: true },
    lineEnd: { match: /[\n;]/, lineBreaks: true },
    string: /`[^`\n]*`|"(?:[^"\\\n]|\\.)*"/,
    word,
    punctuation: ["=~", "!~", "=", ",", ".", "(", ")"],
    typePunctuation: /<-|[*[\]{}|~]|\d+/,
    unexpected: /[^\n]/,
  },
};

/** A lexer for nearley, which never sees blanks and comments. */
export function createLexer(): moo.Lexer {
  const lexer = moo.states(states, "diff");
  const next = lexer.next.bind(lexer);
  lexer.next = (): moo.Token | undefined => {
    let token = next();
    while (token?.type === "space" || token?.type === "remark") token = next();
    return token;
  };
  return lexer;
}
