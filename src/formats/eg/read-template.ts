// Reads the functions `before` and `after` of an eg template, and refuses those that no patch can express.
import { SourceError } from "../../diagnostics/diagnostic.js";
import { SourceFile } from "../../go/file/source-file.js";
import type { ImportSpec } from "../../go/imports/header.js";
import { type Mention, Scopes } from "../../go/names/scopes.js";
import { elementsOf, field, fieldNameOf, type Node, walk } from "../../go/tree.js";
import { required } from "../../text/required.js";
import { contains } from "../../text/span.js";
import { namesOf, signatureKey, typeOf } from "./signatures.js";

export interface EgTemplate {
  readonly before: EgFunction;
  readonly after: EgFunction;
  readonly imports: readonly ImportSpec[];
  /** For each name in either body that means a parameter, the parameter of `before` that gives it its value. */
  readonly wildcards: ReadonlyMap<Node, EgParameter>;
}

export interface EgFunction {
  readonly declaration: Node;
  readonly parameters: readonly EgParameter[];
  /** The statements before the last. Only `after` has any. */
  readonly leadingStatements: readonly Node[];
  /** That of the last statement. */
  readonly expression: Node;
  /** Those in its body. */
  readonly mentions: readonly Mention[];
}

export interface EgParameter {
  readonly name: string;
  readonly type: Node;
}

/** Throws a `SourceError` if the text is no template. */
export function readTemplate(text: string): EgTemplate {
  const file = new SourceFile(text);
  const imports = file.header.declarations.flatMap(({ specs }) => specs);
  const dotImport = imports.find(({ name }) => name?.text === ".");
  if (dotImport) throw new SourceError("a template can't have a dot import", dotImport, "import the package by name");

  const declarations = [...file.parse(file.declarations)];
  const before = readFunction("before", declarations, file);
  const after = readFunction("after", declarations, file);
  if (signatureKey(before.declaration, imports) !== signatureKey(after.declaration, imports)) {
    const hint = "give both the same parameters and results";
    throw new SourceError("before and after have different signatures", field(after.declaration, "parameters"), hint);
  }
  checkCanBeInlined(after);
  return { before, after, imports, wildcards: wildcardsOf(before, after) };
}

function readFunction(name: "before" | "after", declarations: readonly Node[], file: SourceFile): EgFunction {
  const declaration = declarations.find((each) => field(each, "name")?.text === name && !field(each, "receiver"));
  if (!declaration) {
    const hint = 'it needs the functions "before" and "after"';
    throw new SourceError(`the template has no function "${name}"`, file.header.packageName, hint);
  }
  const typeParameters = field(declaration, "typeParameters");
  if (typeParameters) {
    const hint = "use an interface as the parameter's type";
    throw new SourceError(`${name} can't have type parameters`, typeParameters, hint);
  }

  const statements = elementsOf(field(declaration, "body"));
  const [expression, secondExpression] = expressionsOf(statements.at(-1));
  const secondStatement = name === "before" ? statements[1] : undefined;
  const surplus = secondStatement ?? secondExpression;
  if (!expression || surplus) {
    throw new SourceError(
      `${name} must ${name === "before" ? "hold" : "end in"} one statement: an expression, or the return of one`,
      surplus ?? statements.at(-1) ?? field(declaration, "name"),
      "write a patch to match or make other statements",
    );
  }

  const body = required(field(declaration, "body"), "the body of a function");
  const mentions = new Scopes(declaration).mentions.filter(({ node }) => contains(body, node));
  const parameters = elementsOf(field(declaration, "parameters")).flatMap(parametersOfGroup);
  return { declaration, parameters, leadingStatements: statements.slice(0, -1), expression, mentions };
}

function expressionsOf(statement: Node | undefined): readonly Node[] {
  if (statement?.kind === "Return") return elementsOf(field(statement, "values"));
  if (statement?.kind === "ExpressionStatement") return [required(field(statement, "value"), "an expression")];
  return [];
}

function parametersOfGroup(group: Node): EgParameter[] {
  return namesOf(group).map((name) => ({ name, type: typeOf(group) }));
}

/** The body of `after` is written into other functions, where some code would mean something else. */
function checkCanBeInlined(after: EgFunction): void {
  for (const statement of after.leadingStatements) {
    walk(statement, (node) => {
      if (node.kind !== "Return" || isInFunctionLiteral(node)) return;
      const hint = "it would return from the function that is patched";
      throw new SourceError("after can return only in its last statement", node, hint);
    });
  }
  const hint = "declare a variable in its body";
  for (const { node } of mentionsOf(after, "results")) {
    throw new SourceError(`after can't use its result ${node.text}`, node, hint);
  }
  for (const { node } of mentionsOf(after, "parameters")) {
    if (isAssignedTo(node)) {
      throw new SourceError(`after can't assign to its parameter ${node.text}`, node, hint);
    }
  }
}

function isAssignedTo({ parent }: Node): boolean {
  if (parent?.kind === "Expressions") return fieldNameOf(parent) === "left";
  return parent?.kind === "IncDec" || parent?.kind === "RangeVariables";
}

function isInFunctionLiteral({ parent }: Node): boolean {
  return parent !== undefined && (parent.kind === "FuncLiteral" || isInFunctionLiteral(parent));
}

/** Where the body names a parameter, or a result. A key that may be a field is taken for one. */
function mentionsOf({ declaration, mentions }: EgFunction, part: "parameters" | "results"): Mention[] {
  const list = field(declaration, part);
  return mentions.filter(({ local, use }) => list && local && contains(list, local.declaration) && use !== "may-read");
}

/** Parameters pair by name, as in eg. If `after` uses one whose name `before` lacks, all pair by position. */
function wildcardsOf(before: EgFunction, after: EgFunction): Map<Node, EgParameter> {
  const named = ({ text }: Node): EgParameter | undefined => before.parameters.find(({ name }) => name === text);
  const atPositionOf = ({ text }: Node): EgParameter | undefined =>
    before.parameters[after.parameters.findIndex(({ name }) => name === text)];

  const wildcards = new Map<Node, EgParameter>();
  for (const { node } of mentionsOf(before, "parameters")) wildcards.set(node, required(named(node), "a parameter"));
  const matched = new Set(wildcards.values());

  const uses = mentionsOf(after, "parameters").map(({ node }) => node);
  const parameterFor = uses.every(named) ? named : atPositionOf;
  for (const name of uses) {
    const parameter = parameterFor(name);
    if (!parameter || !matched.has(parameter)) {
      const hint = "use the parameter in before too";
      throw new SourceError(`after uses ${name.text}, which before does not match`, name, hint);
    }
    wildcards.set(name, parameter);
  }
  return wildcards;
}
