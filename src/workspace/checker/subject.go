package main

import (
	"go/ast"
	"go/types"
	"strings"
)

// A subject is a file that questions are about, with those of its declarations checked that hold them.
type subject struct {
	*checkedFile
	job            *job
	store          *store
	unit           unit
	source         *source
	expressions    map[span]ast.Expr
	wanted         memo[string, wantedType]
	blocks         lazy[[]block]
	importProblems memo[string, string]
	named          memo[string, namedObject]
	afterTypes     lazy[map[*ast.Ident]bool]
	distances      lazy[map[int]int]
}

// subjectOf returns nil for a file that Go does not build.
func (j *job) subjectOf(g *graph, p *listed, src *source, offsets []int) *subject {
	u, isBuilt := j.unitOf(g, p, src)
	if !isBuilt {
		return nil
	}
	s := &subject{checkedFile: j.store.checkAround(u, src, offsets), job: j, store: j.store, unit: u, source: src}
	s.expressions = map[span]ast.Expr{}
	for _, decl := range s.syntax.Decls {
		ast.Inspect(decl, func(node ast.Node) bool {
			if expr, ok := node.(ast.Expr); ok {
				s.expressions[s.spanOf(expr)] = expr
			}
			return true
		})
	}
	return s
}

func (j *job) unitOf(g *graph, p *listed, src *source) (u unit, isBuilt bool) {
	name := src.outline().name
	for _, kind := range unitKinds {
		if contains(p.pathsOf(kind), src.path) && g.unit(p, kind).name == name {
			return g.unit(p, kind), true
		}
	}
	isIgnored := contains(p.IgnoredGoFiles, src.path)
	if isIgnored && !contains(j.Named, src.path) {
		return unit{}, false
	}

	// Named files make a package of their own, as for "go run". One that is not on disk joins those that are.
	candidates := j.Named
	if !isIgnored {
		candidates = p.files()
		if src.isTest() {
			candidates = concat(candidates, p.TestGoFiles, p.XTestGoFiles)
		}
		for _, other := range j.sources {
			if !p.builds(other.path) && !contains(p.IgnoredGoFiles, other.path) {
				candidates = append(candidates, other.path)
			}
		}
	}
	// Of two declarations of a name the first counts, so the file itself goes first.
	sources := []*source{src}
	for _, other := range g.files.readAll(candidates) {
		if other.path != src.path && other.outline().name == name {
			sources = append(sources, other)
		}
	}
	path := p.ImportPath
	if name != p.Name {
		path = "command-line-arguments"
	}
	return unit{node: g.newNode(p, path, sources, g.node), graph: g}, true
}

// spanOf allows for a name that has become a blank.
func (s *subject) spanOf(expr ast.Expr) span {
	start := int(expr.Pos() - s.base)
	if id, ok := expr.(*ast.Ident); ok && s.names[id] != "" {
		return span{start, start + len(s.names[id])}
	}
	return span{start, int(expr.End() - s.base)}
}

// isValue tells whether the code may be a value, and is no type, package, blank or element with a key.
func (s *subject) isValue(expr ast.Expr) bool {
	switch expr := expr.(type) {
	case nil, *ast.KeyValueExpr:
		return false
	case *ast.Ident:
		switch s.info.ObjectOf(expr).(type) {
		case *types.TypeName, *types.PkgName, *types.Builtin, *types.Label:
			return false
		}
		if name, isDeclared := s.names[expr]; isDeclared {
			return name != "_"
		}
		return expr.Name != "_"
	}
	return !s.info.Types[expr].IsType()
}

// typeOf gives the first type of the pair that go/types records for m[k] in "v, ok := m[k]", and for its kin.
func (s *subject) typeOf(expr ast.Expr) types.Type {
	if inner, ok := expr.(*ast.ParenExpr); ok {
		if _, isTuple := s.info.TypeOf(expr).(*types.Tuple); isTuple {
			return s.typeOf(inner.X)
		}
	}
	t := s.info.TypeOf(expr)
	_, isCall := expr.(*ast.CallExpr)
	if pair, ok := t.(*types.Tuple); ok && !isCall && pair.Len() == 2 {
		return pair.At(0).Type()
	}
	return t
}

// blame picks what most likely explains an unknown type: an error in the expression, a failed import, or any error.
func (s *subject) blame(expr ast.Expr) string {
	var own, imports, others []string
	for _, err := range s.errors {
		switch {
		case expr.Pos() <= err.Pos && err.Pos < expr.End():
			own = append(own, err.Msg)
		case strings.HasPrefix(err.Msg, "could not import"):
			imports = append(imports, err.Msg)
		case !err.Soft:
			others = append(others, err.Msg)
		}
	}
	behind := s.store.missingIn(s.unit.graph.build, s.imports)
	for _, reason := range concat(own, imports, []string{s.missing, behind}, others, []string{s.problem}) {
		if reason != "" {
			return firstLine(reason)
		}
	}
	return "Go's checker gives it none"
}
