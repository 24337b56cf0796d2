// Reads the functions `before` and `after` of an eg template, and refuses those that no patch can express.
import { SourceError } from "../../diagnostics/diagnostic.js";
import { SourceFile } from "../../go/file/source-file.js";
import type { ImportSpec } from "../../go/imports/header.js";
import { wantsName } from "../../go/names/name-slots.js";
import { Scopes } from "../../go/names/scopes.js";
import { elementsOf, field, type Node, syntaxKey, walk } from "../../go/tree.js";
import { required } from "../../text/required.js";

export interface EgTemplate {
  readonly before: EgFunction;
  readonly after: EgFunction;
  readonly imports: readonly ImportSpec[];
}

export interface EgFunction {
  readonly declaration: Node;
  /** Those of `before` and `after` correspond by position, not by name. */
  readonly parameters: readonly EgParameter[];
  /** All that its body holds. */
  readonly expression: Node;
}

export interface EgParameter {
  readonly name: string;
  readonly type: Node;
}

/** Throws a `SourceError` if the text is no template. */
export function readTemplate(text: string): EgTemplate {
  const file = new SourceFile(text);
  const declarations = [...file.parse(file.declarations)];
  const before = readFunction("before", declarations, file);
  const after = readFunction("after", declarations, file);
  checkSignatures(before, after);
  checkParametersAreMatched(before, after);
  const imports = file.header.declarations.flatMap(({ specs }) => specs);
  return { before, after, imports };
}

function readFunction(name: string, declarations: readonly Node[], file: SourceFile): EgFunction {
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
  const expression = onlyExpressionOf(declaration, name);
  const parameters = elementsOf(field(declaration, "parameters")).flatMap(parametersOfGroup);
  return { declaration, parameters, expression };
}

function onlyExpressionOf(declaration: Node, name: string): Node {
  const [statement, secondStatement] = elementsOf(field(declaration, "body"));
  const [expression, secondExpression] = expressionsOf(statement);
  const surplus = secondStatement ?? secondExpression;
  if (expression && !surplus) return expression;
  throw new SourceError(
    `${name} must hold one statement: an expression, or the return of one`,
    surplus ?? statement ?? field(declaration, "name"),
    "write a patch to match or make several statements",
  );
}

function expressionsOf(statement: Node | undefined): readonly Node[] {
  if (statement?.kind === "Return") return elementsOf(field(statement, "values"));
  if (statement?.kind === "ExpressionStatement") return [required(field(statement, "value"), "an expression")];
  return [];
}

/** `a, b int` is two parameters; a bare `int` is one, named `_`. */
function parametersOfGroup(group: Node): EgParameter[] {
  const type = typeOfGroup(group);
  const names = elementsOf(field(group, "names"));
  if (names.length === 0) return [{ name: "_", type }];
  return names.map(({ text }) => ({ name: text, type }));
}

function typeOfGroup(group: Node): Node {
  return required(field(group, "type"), "the type of a parameter or result");
}

function checkSignatures(before: EgFunction, after: EgFunction): void {
  if (signatureKey(before) === signatureKey(after)) return;
  throw new SourceError(
    "before and after have different signatures",
    field(after.declaration, "parameters"),
    "give both the same parameters and results",
  );
}

function signatureKey({ declaration, parameters }: EgFunction): string {
  const results = elementsOf(field(declaration, "results")).flatMap(parametersOfGroup);
  const keysOf = (list: readonly EgParameter[]): string[] => list.map(({ type }) => syntaxKey(type));
  return JSON.stringify([keysOf(parameters), keysOf(results)]);
}

/** A parameter gets its value from the match, so `after` can use only those that `before` does. */
function checkParametersAreMatched(before: EgFunction, after: EgFunction): void {
  const matched = usedParameters(before);
  for (const name of namesIn(after.expression).references) {
    const index = parameterIndex(after, name);
    if (index === undefined || matched.has(index)) continue;
    const hint = "use the parameter in before too";
    throw new SourceError(`after uses ${name.text}, which before does not match`, name, hint);
  }
}

/** The indices of the parameters that a function's expression refers to. */
export function usedParameters(func: EgFunction): Set<number> {
  const { references } = namesIn(func.expression);
  return new Set(references.flatMap((name) => parameterIndex(func, name) ?? []));
}

/** Undefined if the name is not that of a parameter. */
export function parameterIndex({ parameters }: EgFunction, name: Node): number | undefined {
  const index = parameters.findIndex((parameter) => parameter.name === name.text);
  return index < 0 ? undefined : index;
}

/** The names in `root`: those that refer to something in scope, and the others, such as the `f` of `x.f`. */
export function namesIn(root: Node): { references: Node[]; others: Node[] } {
  const references: Node[] = [];
  const others: Node[] = [];
  const scopes = new Scopes(root);
  walk(root, (node) => {
    const { kind, parent, slot } = node;
    if (kind !== "Name" || !parent) return;
    if (wantsName({ parent, slot }, scopes)) others.push(node);
    else references.push(node);
  });
  return { references, others };
}
