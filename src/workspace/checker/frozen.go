package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
)

// writes are the ways in which a file may change a variable.
type writes int

const (
	writesWhole writes = 1 << iota // x = v, x++, &x
	writesPart                     // x.f = v, &x[i], x[:], x.f.M
	selects                        // x.M, which may take the address of x
)

// isFrozen tells whether the code is a constant, or an unexported package-level variable that its package never changes.
// It goes by spelling, so a local of the same name counts against it. So do tests, and the files of other platforms.
func (s *subject) isFrozen(q question) answer {
	if constant := s.isConstant(q); constant.Verdict != "no" {
		return constant
	}
	id, _ := s.expressions[span{q.Start, q.End}].(*ast.Ident)
	variable, ok := s.info.Uses[id].(*types.Var)
	if !ok || variable.Exported() || variable.Pkg() == nil || variable.Pkg().Scope().Lookup(id.Name) != variable {
		return verdict(false, "")
	}
	p := s.job.packageOfSources()
	paths := concat(p.files(), p.TestGoFiles, p.IgnoredGoFiles, s.job.Named, []string{s.source.path})
	for _, src := range s.unit.graph.files.readAll(paths) {
		if strings.Contains(src.text, id.Name) && src.writes()[id.Name]&changersOf(variable.Type()) != 0 {
			return verdict(false, "")
		}
	}
	return verdict(true, "")
}

func changersOf(t types.Type) writes {
	switch t.Underlying().(type) {
	case *types.Struct, *types.Array:
		return writesWhole | writesPart | selects
	}
	if types.NewMethodSet(types.NewPointer(t)).Len() > types.NewMethodSet(t).Len() {
		return writesWhole | selects
	}
	return writesWhole
}

func (s *source) writes() map[string]writes {
	return s.written.get(func() map[string]writes { return writesIn(s.text) })
}

func writesIn(text string) map[string]writes {
	found := map[string]writes{}
	note := func(way writes, targets ...ast.Expr) {
		for _, target := range targets {
			if name, isWhole := rootOf(target); isWhole {
				found[name] |= way
			} else {
				found[name] |= writesPart
			}
		}
	}
	file, _ := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.AssignStmt:
			if node.Tok != token.DEFINE {
				note(writesWhole, node.Lhs...)
			}
		case *ast.RangeStmt:
			if node.Tok == token.ASSIGN {
				note(writesWhole, node.Key, node.Value)
			}
		case *ast.IncDecStmt:
			note(writesWhole, node.X)
		case *ast.UnaryExpr:
			if node.Op == token.AND {
				note(writesWhole, node.X)
			}
		case *ast.SliceExpr:
			note(writesPart, node.X)
		case *ast.SelectorExpr:
			note(selects, node.X)
		}
		return true
	})
	return found
}

// rootOf gives the x of x.a[i], or "" if there is no such name.
func rootOf(expr ast.Expr) (name string, isWhole bool) {
	switch expr := withoutParentheses(expr).(type) {
	case *ast.Ident:
		return expr.Name, true
	case *ast.SelectorExpr:
		name, _ = rootOf(expr.X)
	case *ast.IndexExpr:
		name, _ = rootOf(expr.X)
	}
	return name, false
}
