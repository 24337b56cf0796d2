// A type that a later patch inherits may be written in another file, where its spelling means something else.
// So it takes along which packages it names. For `map[Key]clock.Duration`, matched in package store:
//
//     in store        map[Key]time.Duration           where time is "time"
//     elsewhere       map[store.Key]time.Duration     and store is "example.com/store"
import { packageNameOf } from "../../go/imports/paths.js";
import { isQualifier, roleOfName } from "../../go/names/roles.js";
import { parseType } from "../../go/parser/parse.js";
import { type Node, textOf, walk } from "../../go/tree.js";
import { applyEdits, insertion, type TextEdit } from "../../text/derived-text.js";
import type { RelationValue } from "../api.js";
import { type Bindings, isListSlice } from "../bindings.js";
import { qualifiersInCode } from "../compile/computations.js";
import type { CompiledPatch } from "../compile/model.js";
import { spellingOf, speltType } from "../match/spelt-types.js";
import { isCalled } from "./import-table.js";
import type { ImportingFile } from "./importing-file.js";

interface InheritedType extends Node {
  /** The path of the package in which it was matched, and its spelling in any other. */
  readonly home: string | undefined;
  readonly spellingElsewhere: RelationValue;
}

/** The values of the matches of a patch, of which later ones use the `needed`. Call it before the patch changes the file. */
export function withInheritableTypes(
  matches: readonly Bindings[],
  needed: readonly string[],
  { metavariables }: CompiledPatch,
  file: ImportingFile,
): readonly Bindings[] {
  const types = [...metavariables.values()].filter(
    ({ name, kind, inheritedFrom }) => kind === "type" && !inheritedFrom && needed.includes(name),
  );
  if (types.length === 0) return matches;
  return matches.map((bindings) => {
    const values = new Map(bindings);
    for (const { name } of types) {
      const type = bindings.get(name);
      if (type && !isListSlice(type)) values.set(name, inheritable(type, file));
    }
    return values;
  });
}

/** The same values, with the types as the package with this path would spell them. */
export function asSeenFrom(path: string | undefined, values: Bindings): Bindings {
  const seen = new Map(values);
  for (const [name, value] of values) {
    const { home, spellingElsewhere } = value as Partial<InheritedType>;
    const type = spellingElsewhere && home !== path ? speltType(spellingElsewhere) : undefined;
    if (type) seen.set(name, type);
  }
  return seen;
}

function inheritable(type: Node, file: ImportingFile): InheritedType {
  const spelling = spellingOf(type) ?? spellingOfCode(textOf(type), file);
  const spellingElsewhere = withOwnPackage(spelling, file);
  return Object.assign({ ...type }, { spelling, home: file.ownPath, spellingElsewhere });
}

/** Calls each package by its own name, as Go's checker does. */
function spellingOfCode(code: string, { imports }: ImportingFile): RelationValue {
  const packages: Record<string, string> = {};
  const edits = qualifiersInCode(code).flatMap(({ qualifier }) => {
    const imported = imports.imports.find((each) => isCalled(each, qualifier.text));
    if (!imported) return [];
    const name = imported.name === undefined ? qualifier.text : packageNameOf(imported.path);
    return { ...qualifier, text: addPackage(packages, name, imported.path) };
  });
  return { text: applyEdits(code, edits).text, packages };
}

function withOwnPackage({ text, packages: named }: RelationValue, file: ImportingFile): RelationValue {
  const packages = { ...named };
  const edits: TextEdit[] = [];
  const qualify = (node: Node): void => {
    if (!isUnqualifiedName(node) || !file.packageDeclares(node.text)) return;
    // A command or an external test has no path, and so Go's checker will not resolve the type.
    const qualifier = addPackage(packages, file.imports.packageName, file.ownPath ?? "");
    edits.push(insertion(node.start, `${qualifier}.`));
  };
  const type = parseType(text, { start: 0, end: text.length });
  if (type) walk(type, qualify);
  return { text: applyEdits(text, edits).text, packages };
}

function isUnqualifiedName(node: Node): boolean {
  return node.kind === "Name" && !isQualifier(node) && roleOfName(node) === "reads";
}

/** Returns its qualifier. The second package of a name is `rand__2`, as with Go's checker. */
function addPackage(packages: Record<string, string>, name: string, path: string): string {
  let qualifier = name;
  for (let number = 2; Object.hasOwn(packages, qualifier) && packages[qualifier] !== path; number++) {
    qualifier = `${name}__${number}`;
  }
  packages[qualifier] = path;
  return qualifier;
}
