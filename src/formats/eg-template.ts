// Compiles a template of golang.org/x/tools/cmd/eg to a patch with typed metavariables.
//
//     package template                               @@
//                                                    var t expression of "time".Time
//     import "time"                                  var time identifier
//                                                    @@
//     func before(t time.Time) time.Duration {        import time "time"
//         return time.Now().Sub(t)                   -time.Now().Sub(t)
//     }                                              +time.Since(t)
//     func after(t time.Time) time.Duration {
//         return time.Since(t)
//     }
//
// Both have the same signature, without type parameters. `before` holds one expression, and `after` ends in one.
// The patch is in a dialect of its own, so only `parsePatchOfTemplate` can compile it.
import { locatingErrors } from "../diagnostics/diagnostic.js";
import type { Patch } from "../engine/api.js";
import { compilePatchFile } from "../engine/compile/compile.js";
import { registerPatches } from "../engine/patches.js";
import { loadParser } from "../go/parser/tree-sitter.js";
import { readTemplate } from "./eg/read-template.js";
import { writePatch } from "./eg/write-patch.js";

export async function parsePatchOfTemplate(patchText: string, file: string): Promise<Patch[]> {
  return registerPatches(await compilePatchFile(patchText, file, "eg"));
}

/** Rejects with a `DiagnosticError` if the text is no template. */
export async function patchOfTemplate(fileText: string, file: string): Promise<string> {
  await loadParser();
  const text = fileText.replaceAll("\r\n", "\n");
  return locatingErrors("invalid-patch", file, text, () => writePatch(readTemplate(text)));
}
