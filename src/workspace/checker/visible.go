package main

import (
	"errors"
	"go/ast"
	"go/token"
	"go/types"
	"sort"
)

// A block is a scope inside a declaration, with the offsets at which it holds.
type block struct {
	span
	scope *types.Scope
}

// visible finds the last declared local variable that is assignable to the type, and can be named at all the places.
func (r *relating) visible(wanted wantedValue) (value, error) {
	test := typeTest{Type: wanted.Type, Packages: wanted.Packages}
	none := value{Problem: "no variable here is assignable to it"}
	for _, local := range r.localsAt(wanted.Places) {
		var holds bool
		err := errUnknownPart
		if isValid(local.Type()) {
			r.variables.attempt(func() bool {
				holds, err = r.meets(local.Type(), test)
				return false
			})
		}
		switch {
		case errors.Is(err, errUnknownPart):
			none.Problem = "the type of " + local.Name() + " is unknown, and no other variable here is assignable to it"
		case err != nil:
			return none, err
		case holds:
			return value{Text: local.Name()}, nil
		}
	}
	return none, nil
}

// localsAt lists the variables that can be named at all the places, the last declared first.
func (s *subject) localsAt(places []int) (locals []*types.Var) {
	if len(places) == 0 {
		return nil
	}
	for scope := s.scopeAt(places[0]); scope != nil; scope = scope.Parent() {
		for _, name := range scope.Names() {
			if local, ok := scope.Lookup(name).(*types.Var); ok && name != "_" && s.canName(local, places) {
				locals = append(locals, local)
			}
		}
	}
	sort.Slice(locals, func(i, j int) bool { return locals[i].Pos() > locals[j].Pos() })
	return locals
}

// canName tells whether the bare name of an object means it at all the places.
func (s *subject) canName(object types.Object, places []int) bool {
	for _, place := range places {
		if s.objectAt(object.Name(), place) != object {
			return false
		}
	}
	return true
}

// objectAt returns what a name would mean at an offset; nil for an import, and for nothing.
func (s *subject) objectAt(name string, offset int) types.Object {
	// The scopes of a checked file end at that of the file, which has been emptied.
	if scope := s.scopeAt(offset); scope != nil {
		if _, local := scope.LookupParent(name, s.base+token.Pos(offset)); local != nil {
			return local
		}
	}
	if object := s.public.Scope().Lookup(name); object != nil {
		return object
	}
	for _, spec := range s.source.outline().imports {
		declared := s.unit.graph.nameOf(s.unit.pkg, spec)
		if declared == name {
			return nil
		}
		if declared != "." || !token.IsExported(name) {
			continue
		}
		pkg, err := s.packageNamed(name, question{Packages: map[string]string{name: spec.path}})
		if err == nil && pkg.Scope().Lookup(name) != nil {
			return pkg.Scope().Lookup(name)
		}
	}
	return types.Universe.Lookup(name)
}

// scopeAt returns the innermost one; nil outside any function or generic type.
func (s *subject) scopeAt(offset int) *types.Scope {
	blocks := s.blocks.get(s.findBlocks)
	after := sort.Search(len(blocks), func(i int) bool { return blocks[i].start > offset })
	for i := after - 1; i >= 0; i-- {
		if offset < blocks[i].end {
			return blocks[i].scope
		}
	}
	return nil
}

// findBlocks orders them by their starts, and outer ones first.
func (s *subject) findBlocks() (blocks []block) {
	add := func(scope *types.Scope, start, end token.Pos) {
		if scope != nil {
			blocks = append(blocks, block{span{int(start - s.base), int(end - s.base)}, scope})
		}
	}
	addBody := func(signature *ast.FuncType, body *ast.BlockStmt) {
		if body != nil {
			add(s.info.Scopes[signature], body.Pos(), body.End())
		}
	}
	ast.Inspect(s.syntax, func(node ast.Node) bool {
		switch node := node.(type) {
		case nil, *ast.File, *ast.FuncType:
		case *ast.FuncDecl:
			addBody(node.Type, node.Body)
		case *ast.FuncLit:
			addBody(node.Type, node.Body)
		case *ast.CaseClause, *ast.CommClause:
			// A clause has no closing brace, so what is added to it stands at its very end.
			add(s.info.Scopes[node], node.Pos(), node.End()+1)
		default:
			add(s.info.Scopes[node], node.Pos(), node.End())
		}
		return true
	})
	sort.SliceStable(blocks, func(i, j int) bool { return blocks[i].start < blocks[j].start })
	return blocks
}
