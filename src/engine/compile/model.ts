// What a patch compiles to:
//
//   @ swap @              CompiledPatch     name "swap", metavariables x and y
//   var x, y expression     Rule            one Alternative, because the diff has no list of them
//   @@                        FileHeaderPattern   the import
//    import "sort"            PatternVariant      one, for the context "expression"
//   -sort.Less(x, y)            minus       the Pattern to match
//   +sort.Less(y, x)            plus        the Pattern to write
//                               Alignment   what of plus keeps the source text that minus matched
//
// A nest or a `when` is a Guard on an elision, and holds a Rule of its own. Nothing here changes once it is compiled.
// So the types in model/ refer to each other in a circle, and other code takes them all from this file.

export * from "./model/alignment.js";
export * from "./model/metavariables.js";
export * from "./model/patch.js";
export * from "./model/patterns.js";
export * from "./model/rule.js";
