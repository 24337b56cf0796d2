package main

import (
	"fmt"
	"go/ast"
	"go/types"
	"regexp"
	"strings"
)

const noMain = "function main is undeclared in the main package"

func lacksMain(u unit, pkg *types.Package) bool {
	isProgram := u.name == "main" && len(u.paths) > 0 && !strings.HasSuffix(u.paths[0], "_test.go")
	return isProgram && pkg.Scope().Lookup("main") == nil
}

// refusalsOfBuild finds what "go build" or "go test" refuses in a file, though go/types does not.
func (s *store) refusalsOfBuild(u unit, file linkedFile, syntax *ast.File) (found []compileError) {
	for _, each := range file.imports {
		if reason := whyNotImportable(u.pkg, each); reason != "" {
			found = append(found, compileError{file.path, each.offset, reason})
		}
	}
	for _, decl := range syntax.Decls {
		function, ok := decl.(*ast.FuncDecl)
		if !ok {
			continue
		}
		if function.Body == nil && !mayLackBodies(u.pkg, syntax) {
			found = append(found, s.errorAt(function.Name.Pos(), "missing function body"))
		}
		if file.isTest() && hasWrongTestSignature(function) {
			found = append(found, s.errorAt(function.Name.Pos(), "wrong signature for "+function.Name.Name))
		}
	}
	for _, needed := range importsOfDirectives {
		if comment := findDirective(syntax, needed.directive); comment != nil && !file.hasImport(needed.path) {
			message := fmt.Sprintf("%s only allowed in Go files that import %q", needed.directive, needed.path)
			found = append(found, s.errorAt(comment.Pos(), message))
		}
	}
	return concat(found, s.refusalsOfEmbedding(u, syntax))
}

var importsOfDirectives = []struct{ directive, path string }{{"go:embed", "embed"}, {"go:linkname", "unsafe"}}

func (s *source) hasImport(path string) bool {
	for _, spec := range s.outline().imports {
		if spec.path == path {
			return true
		}
	}
	return false
}

func findDirective(file *ast.File, directive string) *ast.Comment {
	for _, group := range file.Comments {
		if comment := directiveIn(group, directive); comment != nil {
			return comment
		}
	}
	return nil
}

func directiveIn(group *ast.CommentGroup, directive string) *ast.Comment {
	if group == nil {
		return nil
	}
	for _, comment := range group.List {
		if strings.HasPrefix(comment.Text, "//"+directive+" ") {
			return comment
		}
	}
	return nil
}

func whyNotImportable(from *listed, to link) string {
	if to.node == nil || to.node.pkg == from {
		return ""
	}
	if to.node.name == "main" {
		return fmt.Sprintf("import %q is a program, not an importable package", to.path)
	}
	path := "/" + to.node.path + "/"
	internal := strings.LastIndex(path, "/internal/")
	isAllowed := internal < 0 || strings.HasPrefix("/"+from.ImportPath+"/", path[:internal+1])
	if internal == 0 && to.node.pkg.Standard {
		isAllowed = from.Standard
	}
	if !isAllowed {
		return fmt.Sprintf("use of internal package %s not allowed", to.node.path)
	}
	return ""
}

// mayLackBodies tells whether a function of the file may be written elsewhere.
func mayLackBodies(p *listed, file *ast.File) bool {
	return len(p.SFiles)+len(p.CFiles)+len(p.CgoFiles)+len(p.SysoFiles) > 0 ||
		p.Standard && contains(linkedByRuntime, p.ImportPath) ||
		findDirective(file, "go:linkname") != nil || findDirective(file, "go:wasmimport") != nil
}

// linkedByRuntime are the standard packages for which the go command makes an exception.
var linkedByRuntime = []string{
	"bytes", "internal/poll", "net", "os", "runtime/metrics", "runtime/pprof", "runtime/trace", "sync", "syscall", "time",
}

var (
	testName = regexp.MustCompile(`^(Test|Benchmark|Fuzz)(?:$|\P{Ll})`)
	// A pointer to T, B, F or M, under whatever name the file imports "testing".
	testParameter = regexp.MustCompile(`^\*(?:[^.]+\.)?([TBFM])$`)
)

func hasWrongTestSignature(function *ast.FuncDecl) bool {
	name := function.Name.Name
	if function.Recv != nil || !testName.MatchString(name) {
		return false
	}
	signature := function.Type
	if signature.TypeParams.NumFields() > 0 || signature.Results.NumFields() > 0 || signature.Params.NumFields() != 1 {
		return true
	}
	match := testParameter.FindStringSubmatch(types.ExprString(signature.Params.List[0].Type))
	return match == nil || match[1] != name[:1] && !(name == "TestMain" && match[1] == "M")
}
