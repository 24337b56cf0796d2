# One patch. `%name` is a token of lexer.ts, and what the rules yield is typed in syntax.ts.
@preprocessor esmodule

@{%
import { lexer } from "./lexer.js";
import { append, lineOf, nestOf, spanOf, toArray, wordOf } from "./values.js";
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

# The header: @ name depends on a && !b, requires go1.21, not in "*_test.go" @

Clauses -> Clause {% id %} | Clauses ",":? Clause {% ([before, , clause]) => [...before, ...clause] %}

Clause ->
    "depends" "on" Dependency ("&&" Dependency):* {% ([, , first, more]) => [first, ...more.map(([, each]) => each)] %}
  | "requires" %version {% ([, version]) => [{ type: "requires", version: wordOf(version) }] %}
  | ("in" | %notIn) String {% ([[operator], glob]) => [{ type: "in", glob, negated: operator.type === "notIn" }] %}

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

Modifiers -> Words:? (Operation Words:?):* {% (parts) => parts.flat(2).filter(Boolean) %}

# Constraints that start with a word. Only Go's parser can tell where a type ends, so they are told apart later.
Words -> WordList {% ([list]) => ({ type: "words", words: toArray(list).map(wordOf) }) %}

WordList ->
    ("pure" | "final" | "const" | "frozen" | "untyped" | "standalone" | "generic" | "commented" | "not" | "of" | "is" | "means" | "keeps") {% ([[token]]) => append([null, token]) %}
  | WordList (%word | %string | %typePunctuation | "." | "," | "(" | ")") {% ([list, [token]]) => append([list, token]) %}

Operation ->
    ("=~" | "!~") String {% ([[sign], literal]) => ({ type: "regexp", literal, negated: sign.text === "!~" }) %}
  | "!=" Name {% ([sign, { patch, name }]) => ({ type: "differs", keyword: wordOf(sign), patch, other: name }) %}
  | "=" Word %callOpen Arguments:? %callClose {% ([, callee, , list]) => ({ type: "computed", callee, arguments: list ?? [] }) %}

Arguments -> Argument | Arguments %comma Argument {% ([list, , argument]) => [...list, argument] %}

# Any code with its brackets closed. The function checks it.
Argument -> %piece {% ([token]) => spanOf(token) %} | Argument %piece {% ([{ start }, last]) => ({ start, end: spanOf(last).end }) %}

# The diff: lines of Go, nests and lists of alternatives

Diff -> null {% () => null %} | Diff DiffItem {% append %}

DiffItem ->
    (%line | %blank) {% ([[token]]) => lineOf(token, []) %}
  | %guardedElision Conditions {% ([token, conditions]) => lineOf(token, conditions) %}
  | Nest {% id %}
  | %choiceOpen Diff (%choiceNext Diff):* %choiceClose {%
      ([open, first, more]) => ({ type: "choice", alternatives: [first, ...more.map(([, diff]) => diff)].map(toArray), ...spanOf(open) })
    %}

Nest ->
    %nestOpen Conditions:* Diff %nestClose {% nestOf %}
  | %requiredNestOpen Conditions:* Diff %requiredNestClose {% nestOf %}

Conditions -> When:+ %lineEnd {% id %}

When ->
    %when Forbidden:+ {% ([, diff]) => ({ type: "forbids", diff }) %}
  | %whenKeeps Listed {% ([, names]) => ({ type: "keeps", names }) %}
  | %whenConfines Listed {% ([, keywords]) => ({ type: "confines", keywords }) %}

Listed -> Word ("," Word):* {% ([first, more]) => [first, ...more.map(([, word]) => word)] %}

Forbidden ->
    %code {% ([token]) => ({ type: "line", marker: " ", conditions: [], ...spanOf(token) }) %}
  | %line {% ([token]) => lineOf(token, []) %}
  | Nest {% id %}
