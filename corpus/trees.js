import { SourceFile } from "../src/go/file/source-file.ts";
import { KEYWORDS, tokenize } from "../src/go/tokens.ts";
import { walk } from "../src/go/tree.ts";

export function declarationsOf(text) {
  const document = new SourceFile(text);
  return [...document.parse(document.declarations)];
}

/** Every file parses, and the leaves of its tree are exactly its names and literals, each inside its parent. */
export function checkTrees(corpus) {
  for (const { path, text } of corpus.files) {
    try {
      const declarations = declarationsOf(text);
      const leaves = [];
      for (const declaration of declarations) {
        walk(declaration, (node) => {
          if (node.kind === "Name" || node.kind === "Literal") leaves.push(node.start);
          if (node.start < node.parent?.start || node.end > node.parent?.end)
            throw new Error(`a ${node.kind} exceeds its parent`);
        });
      }
      const tokens = tokenize(text, new SourceFile(text).header.end).filter(
        ({ type, text }) => type === "literal" || (type === "word" && !KEYWORDS.has(text)),
      );
      if (tokens.map(({ start }) => start).join() !== leaves.join()) throw new Error("the leaves are not the tokens");
    } catch (error) {
      corpus.fault("parse", path, error.message);
    }
  }
  corpus.done("parse", corpus.files.length, "files");
}
