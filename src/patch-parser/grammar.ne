# The patch file. What it yields is typed in syntax.ts.
@preprocessor esmodule

@{%
import { createLexer } from "./lexer.js";
import { append, lineOf, spanOf, toArray, wordOf } from "./values.js";

const lexer = createLexer();
%}

@lexer lexer

File -> %blank:* Patches {% ([, patches]) => toArray(patches) %}

# Long lists are linked and left-recursive, which keeps the parser linear.
Patches -> null {% () => null %} | Patches Patch {% append %}

Patch -> %headerOpen Word:? Clauses:? %headerClose Declarations %divider Diff {%
  ([open, name, clauses, close, declarations, divider, diff]) => ({
    header: spanOf(open, close),
    name: name ?? undefined,
    clauses: clauses ?? [],
    declarations,
    divider: spanOf(divider),
    diff,
  })
%}

Word -> %word {% ([token]) => wordOf(token) %}
String -> %string {% ([token]) => wordOf(token) %}

# Header

Clauses -> Clause {% id %} | Clauses ",":? Clause {% ([before, , clause]) => [...before, ...clause] %}

Clause ->
    "depends" "on" Dependency ("&&" Dependency):* {% ([, , first, more]) => [first, ...more.map(([, each]) => each)] %}
  | "requires" %version {% ([, version]) => [{ type: "requires", version: wordOf(version) }] %}

Dependency -> "!":? Word {% ([not, patch]) => ({ type: "depends", patch, negated: not !== null }) %}

# Metavariables

Declarations -> DeclarationList Declaration:? {% ([list, last]) => toArray(last ? append([list, last]) : list) %}

DeclarationList ->
    null {% () => null %}
  | DeclarationList %lineEnd {% id %}
  | DeclarationList Declaration %lineEnd {% append %}

Declaration -> "var" Names Word Modifiers {% ([, names, kind, modifiers]) => ({ names, kind, modifiers }) %}

Names -> Name {% ([name]) => [name] %} | Names "," %lineEnd:* Name {% ([names, , , name]) => [...names, name] %}

Name -> (Word "."):? Word {% ([owner, name]) => ({ patch: owner?.[0], name }) %}

# A type runs on through any words, so properties stand before it.
Modifiers -> Property:* (Constraint Property:*):* {% (parts) => parts.flat(3) %}
  | Property:* (Constraint Property:*):* Type Constraint:* {% (parts) => parts.flat(3) %}

Property -> ("pure" | "final") {% ([[name]]) => ({ type: "property", name: wordOf(name) }) %}

Constraint ->
    ("=~" | "!~") String {% ([[sign], literal]) => ({ type: "regexp", literal, negated: sign.text === "!~" }) %}
  | "=" Word "(" Arguments:? ")" {% ([, callee, , list]) => ({ type: "computed", callee, arguments: list ?? [] }) %}

Arguments -> Argument | Arguments "," Argument {% ([list, , argument]) => [...list, argument] %}
Argument -> Word {% id %} | String {% id %}

Type -> ("of" | "is") TypePart:+ {%
  ([[keyword], parts]) => ({
    type: "typed",
    keyword: wordOf(keyword),
    exact: keyword.text === "is",
    span: spanOf(parts[0], parts.at(-1)),
  })
%}

TypePart -> (%word | %string | %typePunctuation | "." | "," | "(" | ")") {% ([[token]]) => token %}

# Diff

Diff -> DiffList {% ([list]) => toArray(list) %}
DiffList -> null {% () => null %} | DiffList DiffItem {% append %}

DiffItem ->
    (%line | %blank) {% ([[token]]) => lineOf(token, []) %}
  | %guardedElision When:+ %lineEnd {% ([token, forbidden]) => lineOf(token, forbidden) %}
  | %nestOpen Diff %nestClose {% ([open, diff]) => ({ type: "nest", required: false, diff, ...spanOf(open) }) %}
  | %requiredNestOpen Diff %requiredNestClose {% ([open, diff]) => ({ type: "nest", required: true, diff, ...spanOf(open) }) %}
  | %choiceOpen Diff (%choiceNext Diff):* %choiceClose {%
      ([open, first, more]) => ({ type: "choice", alternatives: [first, ...more.map(([, diff]) => diff)], ...spanOf(open) })
    %}

When -> %when %code {% ([, code]) => spanOf(code) %}
