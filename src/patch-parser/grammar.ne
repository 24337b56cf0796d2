# One patch. `%name` is a token of lexer.ts, and what the rules yield is typed in syntax.ts.
@preprocessor esmodule

@{%
import { lexer } from "./lexer.js";
import { append, lineOf, spanOf, toArray, wordOf } from "./values.js";
%}

@lexer lexer

# A file may hold no patch at all.
Start -> %blank:* Patch:? {% ([, makePatch]) => makePatch %}

# A patch could end after each of its lines. So this yields a function, and only the last one is called.
Patch -> %headerOpen Word:? Clauses:? %headerClose Declarations %divider Diff {%
  ([open, name, clauses, close, declarations, divider, diff]) => () => ({
    type: "patch",
    header: spanOf(open, close),
    name: name ?? undefined,
    clauses: clauses ?? [],
    declarations,
    divider: spanOf(divider),
    diff: toArray(diff),
  })
%}

Word -> %word {% ([token]) => wordOf(token) %}
String -> %string {% ([token]) => wordOf(token) %}

# The header: @ name depends on a && !b, requires go1.21 @

Clauses -> Clause {% id %} | Clauses ",":? Clause {% ([before, , clause]) => [...before, ...clause] %}

Clause ->
    "depends" "on" Dependency ("&&" Dependency):* {% ([, , first, more]) => [first, ...more.map(([, each]) => each)] %}
  | "requires" %version {% ([, version]) => [{ type: "requires", version: wordOf(version) }] %}

Dependency -> "!":? Word {% ([not, patch]) => ({ type: "depends", patch, negated: not !== null }) %}

# The metavariables: var x, other.y expression pure =~ `^a`

Declarations -> DeclarationList Declaration:? {% ([list, last]) => toArray(last ? append([list, last]) : list) %}

# A list that may grow long is linked and left-recursive, which keeps the parser linear.
DeclarationList ->
    null {% () => null %}
  | DeclarationList %lineEnd {% id %}
  | DeclarationList Declaration %lineEnd {% append %}

Declaration -> "var" Names Word Modifiers {% ([, names, kind, modifiers]) => ({ names: toArray(names), kind, modifiers }) %}

Names -> Name {% ([name]) => append([null, name]) %} | Names "," %lineEnd:* Name {% ([names, , , name]) => append([names, name]) %}

Name -> (Word "."):? Word {% ([owner, name]) => ({ patch: owner?.[0], name }) %}

# A type takes all the words that follow it. Only Go's parser can tell which of them are properties, so that comes later.
Modifiers ->
    Property:* (Operation Property:*):* {% (parts) => parts.flat(3) %}
  | Property:* (Operation Property:*):* Type (Operation Property:*):* {% (parts) => parts.flat(3) %}

# A constraint of one word. Its meaning is in engine/compile/constraints.ts.
Property -> ("pure" | "final") {% ([[name]]) => ({ type: "property", name: wordOf(name) }) %}

Operation ->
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

# Go's parser checks the type later.
TypePart -> (%word | %string | %typePunctuation | "." | "," | "(" | ")") {% ([[token]]) => token %}

# The diff: lines of Go, nests and lists of alternatives

Diff -> null {% () => null %} | Diff DiffItem {% append %}

DiffItem ->
    (%line | %blank) {% ([[token]]) => lineOf(token, []) %}
  | %guardedElision When:+ %lineEnd {% ([token, forbidden]) => lineOf(token, forbidden) %}
  | %nestOpen Diff %nestClose {% ([open, diff]) => ({ type: "nest", required: false, diff: toArray(diff), ...spanOf(open) }) %}
  | %requiredNestOpen Diff %requiredNestClose {% ([open, diff]) => ({ type: "nest", required: true, diff: toArray(diff), ...spanOf(open) }) %}
  | %choiceOpen Diff (%choiceNext Diff):* %choiceClose {%
      ([open, first, more]) => ({ type: "choice", alternatives: [first, ...more.map(([, diff]) => diff)].map(toArray), ...spanOf(open) })
    %}

When -> %when %code {% ([, code]) => spanOf(code) %}
