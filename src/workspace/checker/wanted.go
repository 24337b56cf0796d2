package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path"
	"regexp"
)

// A wantedType is the type that a question names, or the reason why there is none.
type wantedType struct {
	types.Type
	err error
}

func (s *subject) wantedType(q question) (types.Type, error) {
	wanted := s.wanted.get(fmt.Sprint(q.Type, q.Packages), func() wantedType {
		t, err := s.evaluate(q, nil)
		return wantedType{t, err}
	})
	return wanted.Type, wanted.err
}

// evaluate checks the type of a question in a package of its own, which sees the names of the subject's package,
// and the bound type metavariables.
func (s *subject) evaluate(q question, bound map[string]types.Type) (types.Type, error) {
	expr, err := parser.ParseExprFrom(s.store.fset, "patch", q.Type, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	scratch := types.NewPackage(s.public.Path(), s.public.Name())
	for name, t := range bound {
		scratch.Scope().Insert(types.NewTypeName(token.NoPos, scratch, name, t))
	}
	for name := range qualifiersIn(expr) {
		imported, err := s.packageNamed(name, q)
		if err != nil {
			return nil, err
		}
		scratch.Scope().Insert(types.NewPkgName(token.NoPos, scratch, name, imported))
	}
	ast.Inspect(expr, func(node ast.Node) bool {
		if id, ok := node.(*ast.Ident); ok && types.Universe.Lookup(id.Name) == nil {
			if object := s.public.Scope().Lookup(id.Name); object != nil {
				scratch.Scope().Insert(object)
			}
		}
		return true
	})
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	err = types.CheckExpr(s.store.fset, scratch, token.NoPos, expr, info)
	if result := info.Types[expr]; result.IsType() && isValid(result.Type) {
		return result.Type, nil
	}
	if err == nil {
		err = fmt.Errorf("%s is not a type", q.Type)
	}
	return nil, err
}

func (s *subject) packageNamed(name string, q question) (*types.Package, error) {
	importPath := q.Packages[name]
	if importPath == "" {
		paths := s.standardNamed(name)
		if len(paths) != 1 {
			return nil, fmt.Errorf("%d standard packages are named %s; write the path in quotes", len(paths), name)
		}
		importPath = paths[0]
	}
	if importPath == s.unit.path {
		return s.public, nil
	}
	g := s.unit.graph
	links := g.link(s.unit.pkg, []importSpec{{path: importPath}}, g.node)
	return importer{importPath: s.store.follow(g.build, links[0])}.Import(importPath)
}

var (
	notPublic    = regexp.MustCompile(`^[^/]*\.|(^|/)(internal|vendor)(/|$)|^cmd/`)
	majorVersion = regexp.MustCompile(`/v\d+$`)
)

// standardNamed finds the standard packages that a name may mean: the one that the file calls so, or else those of
// that name which it imports under another, or else all of that name.
func (s *subject) standardNamed(name string) (paths []string) {
	b := s.unit.graph.build
	for _, spec := range s.source.outline().imports {
		if notPublic.MatchString(spec.path) || path.Base(majorVersion.ReplaceAllString(spec.path, "")) != name {
			continue
		}
		if p, err := b.imported(s.unit.pkg, spec.path); err != nil || !p.Standard {
			continue
		}
		if spec.name == "" || spec.name == name {
			return []string{spec.path}
		}
		if !contains(paths, spec.path) {
			paths = append(paths, spec.path)
		}
	}
	if paths != nil {
		return paths
	}
	for _, each := range b.standardFolders() {
		// The package "builtin" is only documentation.
		if path.Base(each) != name || each == "builtin" {
			continue
		}
		if p, err := b.imported(s.unit.pkg, each); err == nil && p.Standard {
			paths = append(paths, each)
		}
	}
	return paths
}
