package main

import (
	"go/ast"
	"go/token"
	"go/types"
)

// A reference names a variable, function or method of a package, and the file that declares it.
// All methods of one name in a file count as one, which at worst costs a check of the whole unit.
type reference struct{ path, name string }

var initializationCycles memo[string, bool]

// hasInitializationCycle tells whether a variable may depend on itself through the body of a function, as in
//
//	var table = build()
//	func build() []int { return table }
//
// Neither the check of the declarations sees that, nor that of one file.
func (s *store) hasInitializationCycle(u unit, files overlay) bool {
	keys := []string{u.key}
	for _, src := range files.readAll(u.paths) {
		keys = append(keys, src.key())
	}
	return initializationCycles.get(keyOf(keys...), func() bool {
		reports := map[string]*fileReport{}
		mentionedBy := func(from reference) []reference {
			// The package itself can't mention its tests, so no cycle leaves the files of the unit.
			if reports[from.path] == nil && contains(u.paths, from.path) {
				reports[from.path] = s.reportOn(u, files.read(from.path))
			}
			if reports[from.path] == nil {
				return nil
			}
			return reports[from.path].references[from.name]
		}
		for _, variable := range s.declared(u.graph.build, u.node).callers {
			if leadsToItself(variable, mentionedBy) {
				return true
			}
		}
		return false
	})
}

func leadsToItself(start reference, mentionedBy func(reference) []reference) bool {
	seen := map[reference]bool{}
	for queue := []reference{start}; len(queue) > 0; queue = queue[1:] {
		for _, next := range mentionedBy(queue[0]) {
			if next == start {
				return true
			}
			if !seen[next] {
				seen[next] = true
				queue = append(queue, next)
			}
		}
	}
	return false
}

// callersIn finds the variables whose values hold a function literal, a function of the package, or maybe a method.
func callersIn(n *node, files []*ast.File, pkg *types.Package) (callers []reference) {
	methods := map[string]bool{}
	for _, file := range files {
		for _, decl := range file.Decls {
			if function, ok := decl.(*ast.FuncDecl); ok && function.Recv != nil {
				methods[function.Name.Name] = true
			}
		}
	}
	for i, file := range files {
		for _, spec := range variablesIn(file) {
			if mentionsFunction(spec, pkg, methods) {
				for _, id := range spec.Names {
					callers = append(callers, reference{n.files[i].path, id.Name})
				}
			}
		}
	}
	return callers
}

func mentionsFunction(spec *ast.ValueSpec, pkg *types.Package, methods map[string]bool) (found bool) {
	ast.Inspect(spec, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncLit:
			found = true
		case *ast.SelectorExpr:
			found = found || methods[node.Sel.Name]
		case *ast.Ident:
			_, isFunction := pkg.Scope().Lookup(node.Name).(*types.Func)
			found = found || isFunction
		}
		return !found
	})
	return found
}

func variablesIn(file *ast.File) []*ast.ValueSpec {
	return specsIn[*ast.ValueSpec](file, token.VAR)
}

func (s *store) referencesIn(c *checkedFile) map[string][]reference {
	references := map[string][]reference{}
	add := func(declared *ast.Ident, code ast.Node) {
		name := c.names[declared]
		ast.Inspect(code, func(node ast.Node) bool {
			if id, ok := node.(*ast.Ident); ok && takesPartInInitialization(c.info.Uses[id], c.pkg) {
				object := c.info.Uses[id]
				references[name] = append(references[name], reference{s.fset.File(object.Pos()).Name(), object.Name()})
			}
			return true
		})
	}
	for _, decl := range c.syntax.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok {
			add(function.Name, function)
		}
	}
	for _, spec := range variablesIn(c.syntax) {
		for _, id := range spec.Names {
			add(id, spec)
		}
	}
	return references
}

func takesPartInInitialization(object types.Object, pkg *types.Package) bool {
	switch object := object.(type) {
	case *types.Var:
		return object.Parent() == pkg.Scope()
	case *types.Func:
		signature, _ := object.Type().(*types.Signature)
		isAbstract := signature != nil && signature.Recv() != nil && types.IsInterface(signature.Recv().Type())
		return object.Pkg() == pkg && !isAbstract
	}
	return false
}
