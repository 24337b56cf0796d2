// Compiles a template of golang.org/x/tools/cmd/eg to a patch with typed metavariables.
import { locatingErrors, SourceError } from "../diagnostics/diagnostic.js";
import { SourceFile } from "../go/file/source-file.js";
import type { ImportSpec } from "../go/imports/header.js";
import { packageNameOf, possibleNamesOf } from "../go/imports/paths.js";
import { wantsName } from "../go/name-slots.js";
import { PREDECLARED } from "../go/names/scope.js";
import { loadParser } from "../go/parser/tree-sitter.js";
import { elementsOf, field, type Node, roleOf, syntaxKey, walk } from "../go/tree.js";
import { applyEdits, type TextEdit } from "../text/derived-text.js";

/** The function `before` or `after`. */
interface Half {
  readonly declaration: Node;
  readonly parameters: readonly { readonly name: string; readonly type: Node }[];
  readonly expression: Node;
}

export async function patchOfTemplate(fileText: string, file: string): Promise<string> {
  await loadParser();
  const text = fileText.replace(/\r\n/g, "\n");
  return locatingErrors("invalid-patch", file, text, () => {
    const document = new SourceFile(text);
    const declarations = [...document.parse(document.declarations)];
    const [before, after] = [halfOf(declarations, "before", document), halfOf(declarations, "after", document)];
    const signature = ({ declaration, parameters }: Half): string =>
      [
        ...parameters.map(({ type }) => type),
        ...elementsOf(field(declaration, "results")).map((result) => field(result, "type") as Node),
      ]
        .map(syntaxKey)
        .join();
    if (signature(before) !== signature(after)) {
      throw new SourceError(
        "before and after have different signatures",
        field(after.declaration, "parameters"),
        "give both the same parameters and results",
      );
    }
    return render(
      before,
      after,
      document.header.declarations.flatMap(({ specs }) => specs),
    );
  });
}

function halfOf(declarations: readonly Node[], name: string, { header }: SourceFile): Half {
  const declaration = declarations.find((each) => field(each, "name")?.text === name && !field(each, "receiver"));
  if (!declaration)
    throw new SourceError(
      `the template has no function "${name}"`,
      header.packageName,
      'it needs the functions "before" and "after"',
    );
  const typeParameters = field(declaration, "typeParameters");
  if (typeParameters)
    throw new SourceError(
      `${name} can't have type parameters`,
      typeParameters,
      "use an interface as the parameter's type",
    );
  const [statement, extra] = elementsOf(field(declaration, "body"));
  const [expression, second] =
    statement?.kind === "Return"
      ? elementsOf(field(statement, "values"))
      : statement?.kind === "ExpressionStatement"
        ? statement.children
        : [];
  if (!expression || second || extra) {
    const hint = "write a patch to match or make several statements";
    throw new SourceError(
      `${name} must hold one statement: an expression, or the return of one`,
      extra ?? second ?? statement ?? field(declaration, "name"),
      hint,
    );
  }
  const parameters = elementsOf(field(declaration, "parameters")).flatMap((group) => {
    const [names, type] = [elementsOf(field(group, "names")), field(group, "type") as Node];
    return names.length > 0 ? names.map(({ text }) => ({ name: text, type })) : [{ name: "_", type }];
  });
  return { declaration, parameters, expression };
}

/** The names below `root`: those that refer to something, and the rest, such as fields. */
function namesIn(root: Node): { references: Node[]; others: Node[] } {
  const names = { references: [] as Node[], others: [] as Node[] };
  walk(root, (node) => {
    const { parent, slot } = node;
    if (node.kind === "Name" && parent) names[wantsName({ parent, slot }) ? "others" : "references"].push(node);
  });
  return names;
}

function render(before: Half, after: Half, specs: readonly ImportSpec[]): string {
  const importOf = (name: Node): ImportSpec | undefined =>
    name.parent?.kind === "Selector" && roleOf(name) === "operand"
      ? specs.find((spec) => (spec.name ? [spec.name.text] : possibleNamesOf(spec.path)).includes(name.text))
      : undefined;
  const fields = [before, after].flatMap(({ expression }) => namesIn(expression).others.map(({ text }) => text));
  // A metavariable would also match where its name is that of a field.
  const wildcards = before.parameters.map(({ name }) => (fields.includes(name) ? `${name}_` : name));
  const matched = new Set<number>();
  const sideOf = (half: Half, marker: string): { code: string; imports: Map<ImportSpec, string> } => {
    const imports = new Map<ImportSpec, string>();
    const edits = namesIn(half.expression).references.flatMap((node): TextEdit[] => {
      const index = half.parameters.findIndex(({ name }) => name === node.text);
      if (half === before) matched.add(index);
      else if (index >= 0 && !matched.has(index)) {
        throw new SourceError(
          `after uses ${node.text}, which before does not match`,
          node,
          "use the parameter in before too",
        );
      }
      const spec = index < 0 ? importOf(node) : undefined;
      if (spec)
        imports.set(
          spec,
          possibleNamesOf(spec.path).includes(node.text) ? node.text : packageNameOf(spec.path).replace(/\W/g, "_"),
        );
      const text = spec ? imports.get(spec) : wildcards[index];
      return text ? [{ start: node.start, end: node.end, text }] : [];
    });
    return {
      code: applyEdits(half.expression.source, edits, half.expression).text.replace(/^/gm, marker),
      imports,
    };
  };
  const typeOf = (type: Node): string => {
    const paths = namesIn(type).references.flatMap((node) =>
      importOf(node) ? [{ start: node.start, end: node.end, text: JSON.stringify(importOf(node)?.path) }] : [],
    );
    return applyEdits(type.source, paths, type)
      .text.replace(/^\.\.\./, "[]")
      .replace(/\s*\n\s*/g, " ");
  };

  const [minus, plus] = [sideOf(before, "-"), sideOf(after, "+")];
  const builtins = [before, after].flatMap(({ expression, parameters }) =>
    namesIn(expression).references.flatMap(({ text }) =>
      PREDECLARED.has(text) && parameters.every(({ name }) => name !== text) ? text : [],
    ),
  );
  const importLine = ([{ path }, name]: [ImportSpec, string]): string =>
    `+import ${possibleNamesOf(path).includes(name) ? "" : `${name} `}${JSON.stringify(path)}`;
  return [
    "@@",
    ...(builtins.length > 0 ? [`var ${[...new Set(builtins)].join(", ")} builtin`] : []),
    ...before.parameters.flatMap(({ type }, index) =>
      matched.has(index) ? [`var ${wildcards[index]} expression of ${typeOf(type)}`] : [],
    ),
    ...[...minus.imports.values()].map((name) => `var ${name} identifier`),
    "@@",
    ...[...minus.imports].map(([{ path }, name]) => ` import ${name} ${JSON.stringify(path)}`),
    ...[...plus.imports].filter(([spec]) => !minus.imports.has(spec)).map(importLine),
    minus.code,
    `${plus.code}\n`,
  ].join("\n");
}
