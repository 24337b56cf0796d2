// Command meanings says what go/types makes of each name in the Go files that standard input lists, one on a line.
//
// For each file it prints a line of JSON. The meanings are those of the names below the imports, in source order:
//
//	"7"        something that a function declares, by the index of its declaring name
//	"import"   an imported package
//	"outer"    a name of the package, of a dot import or of the universe
//	"member"   a field, a method, or what follows the dot after a package
//	""         the checker has no answer, as for "_" or in code that it gave up on
package main

import (
	"bufio"
	"encoding/json"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"log"
	"os"
	"path/filepath"
	"sort"
	"strconv"
)

var fset = token.NewFileSet()

func main() {
	build.Default.CgoEnabled = false
	fromSource := importer.ForCompiler(fset, "source", nil)
	wanted := map[string]bool{}
	seen := map[string]bool{}
	var folders []string
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		wanted[lines.Text()] = true
		if folder := filepath.Dir(lines.Text()); !seen[folder] {
			seen[folder] = true
			folders = append(folders, folder)
		}
	}

	out := json.NewEncoder(os.Stdout)
	for _, folder := range folders {
		for name, files := range packagesIn(folder, wanted) {
			info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
			// The files for all platforms are checked together, so there are errors. They hardly touch scopes.
			config := types.Config{Importer: fromSource, FakeImportC: true, Error: func(error) {}}
			_, _ = config.Check(name, fset, files, info)
			for _, file := range files {
				path := fset.File(file.Pos()).Name()
				if !wanted[path] {
					continue
				}
				if err := out.Encode(map[string]any{"path": path, "meanings": meaningsIn(file, info)}); err != nil {
					log.Fatal(err)
				}
			}
		}
	}
}

// packagesIn parses a folder. Files that are not wanted only lend their declarations, so they lose their bodies.
func packagesIn(folder string, wanted map[string]bool) map[string][]*ast.File {
	packages := map[string][]*ast.File{}
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if filepath.Ext(path) != ".go" {
			continue
		}
		file, err := parser.ParseFile(fset, path, nil, parser.SkipObjectResolution)
		if err != nil {
			continue
		}
		for _, declaration := range file.Decls {
			if function, ok := declaration.(*ast.FuncDecl); ok && !wanted[path] {
				function.Body = nil
			}
		}
		packages[file.Name.Name] = append(packages[file.Name.Name], file)
	}
	return packages
}

func meaningsIn(file *ast.File, info *types.Info) []string {
	var names []*ast.Ident
	afterDot := map[*ast.Ident]bool{}
	topLevel := map[token.Pos]bool{}
	for _, declaration := range file.Decls {
		if general, ok := declaration.(*ast.GenDecl); ok && general.Tok == token.IMPORT {
			continue
		}
		for _, name := range namesDeclaredBy(declaration) {
			topLevel[name.Pos()] = true
		}
		ast.Inspect(declaration, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.Ident:
				names = append(names, node)
			case *ast.SelectorExpr:
				afterDot[node.Sel] = true
			}
			return true
		})
	}
	sort.Slice(names, func(a, b int) bool { return names[a].Pos() < names[b].Pos() })
	indices := map[token.Pos]int{}
	for index, name := range names {
		if !topLevel[name.Pos()] {
			indices[name.Pos()] = index
		}
	}

	meanings := make([]string, len(names))
	for index, name := range names {
		// An embedded field is both defined and used. Scopes concern its use.
		object := info.Uses[name]
		if field, _ := info.Defs[name].(*types.Var); object == nil && (field == nil || !field.Embedded()) {
			object = info.Defs[name]
		}
		switch {
		case afterDot[name]:
			meanings[index] = "member"
		case object != nil && name.Name != "_":
			meanings[index] = meaningOf(object, indices)
		}
	}
	return meanings
}

func meaningOf(object types.Object, indices map[token.Pos]int) string {
	switch object := object.(type) {
	case *types.PkgName:
		return "import"
	case *types.Var:
		if object.IsField() {
			return "member"
		}
	case *types.Func:
		if signature, ok := object.Type().(*types.Signature); ok && signature.Recv() != nil {
			return "member"
		}
	}
	if index, ok := indices[object.Pos()]; ok {
		return strconv.Itoa(index)
	}
	return "outer"
}

func namesDeclaredBy(declaration ast.Decl) []*ast.Ident {
	if function, ok := declaration.(*ast.FuncDecl); ok {
		return []*ast.Ident{function.Name}
	}
	var names []*ast.Ident
	for _, spec := range declaration.(*ast.GenDecl).Specs {
		switch spec := spec.(type) {
		case *ast.ValueSpec:
			names = append(names, spec.Names...)
		case *ast.TypeSpec:
			names = append(names, spec.Name)
		}
	}
	return names
}
