package main

import (
	"fmt"
	"go/ast"
	"go/types"
	"path/filepath"
	"strings"
)

// A question is about the code at some bytes of one of the sources of its request.
type question struct {
	// Kind is a key of kinds.
	Kind               string
	Source, Start, End int
	// Type is Go code, whose qualifiers are the keys of Packages or the names of standard packages.
	Type     string
	Packages map[string]string
	Relation relation
}

type answer struct {
	// Verdict is "yes", "no" or "unknown".
	Verdict string `json:"verdict"`
	// Detail is the type of the code, or why that is unknown.
	Detail string `json:"detail"`
	// Role is that of a meaning.
	Role string `json:"role,omitempty"`
	// Values and FailedTest are those of a relation. Tests count from 1.
	Values     map[string]value `json:"values,omitempty"`
	FailedTest int              `json:"failedTest,omitempty"`
}

// kinds has a function for each kind of question.
var kinds = map[string]func(*askedFile, question) answer{
	"built":       (*askedFile).isBuilt,
	"declaration": checked((*subject).declarationOf),
	"means":       checked((*subject).means),
	"assignable":  checked(func(s *subject, q question) answer { return s.hasType(q, types.AssignableTo) }),
	"by-value":    checked((*subject).isByValue),
	"outside":     checked((*subject).isOutside),
	"identical":   checked(func(s *subject, q question) answer { return s.hasType(q, isIdentical) }),
	"constant":    checked((*subject).isConstant),
	"untyped":     checked((*subject).isUntyped),
	"standalone":  checked((*subject).isStandalone),
	"generic":     checked((*subject).isGeneric),
	"frozen":      checked((*subject).isFrozen),
	"shape":       checked((*subject).hasShape),
	"relation":    checked((*subject).relate),
}

// An askedFile is a source of a request. It is checked only if a question needs that.
type askedFile struct {
	job    *job
	pkg    *listed
	source *source
	// offsets are those that its questions are about.
	offsets []int
	subject lazy[*subject]
}

func (f *askedFile) isBuilt(question) answer {
	return verdict(!contains(f.pkg.IgnoredGoFiles, f.source.path), "")
}

// checked is for a kind of question that needs the types of the code.
func checked(kind func(*subject, question) answer) func(*askedFile, question) answer {
	return func(f *askedFile, q question) answer {
		s := f.subject.get(func() *subject { return f.job.subjectOf(f.job.graphOfSources(), f.pkg, f.source, f.offsets) })
		if s == nil {
			return unknown("the file is not built for this platform and these tags")
		}
		return kind(s, q)
	}
}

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

// answerAll returns an answer for each question.
func (j *job) answerAll() (any, error) {
	p := j.packageOfSources()
	files := make([]*askedFile, len(j.sources))
	for i, src := range j.sources {
		files[i] = &askedFile{job: j, pkg: p, source: src}
	}
	for _, q := range j.Questions {
		if kinds[q.Kind] == nil || q.Source < 0 || q.Source >= len(files) {
			return nil, fmt.Errorf("no source %d, or no kind of question %q", q.Source, q.Kind)
		}
		f := files[q.Source]
		f.offsets = append(append(f.offsets, q.Start), q.Relation.offsets()...)
	}
	answers := make([]answer, len(j.Questions))
	for i, q := range j.Questions {
		answers[i] = kinds[q.Kind](files[q.Source], q)
	}
	return answers, nil
}

func (j *job) graphOfSources() *graph {
	return j.graph.get(func() *graph { return j.changes.graph(j.build).with(j.sources) })
}

func (j *job) packageOfSources() *listed {
	if len(j.sources) > 0 {
		if p := j.build.inFolder(filepath.Dir(j.sources[0].path)); p != nil {
			return p
		}
	}
	return &listed{ImportPath: "command-line-arguments"}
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

// hasType tells whether the code is one value, whose type stands in a relation to that of the question.
func (s *subject) hasType(q question, relation func(actual, wanted types.Type) bool) answer {
	expr := s.expressions[span{q.Start, q.End}]
	if !s.isValue(expr) {
		return answer{Verdict: "no", Detail: "(no value)"}
	}
	actual := s.typeOf(expr)
	if !isValid(actual) {
		return unknown(s.blame(expr))
	}
	detail := types.TypeString(actual, (*types.Package).Name)
	if _, isTuple := actual.(*types.Tuple); isTuple {
		return answer{Verdict: "no", Detail: detail}
	}
	if q.Type == "[]_" {
		_, isSlice := coreType(actual).(*types.Slice)
		return verdict(isSlice, detail)
	}
	wanted, err := s.wantedType(q)
	if err != nil {
		return unknown(unresolved(err).Error())
	}
	if isConstraint(wanted) {
		relation = isInTypeSet
	}
	holds := relation(actual, wanted)
	if holds && lacksMethodOf(actual, wanted) {
		return unknown(s.blame(expr))
	}
	return verdict(holds, detail)
}

// aboutValue answers a question that only a value of a known type can be asked.
func (s *subject) aboutValue(q question, holds func(expr ast.Expr, actual types.Type) bool) answer {
	expr := s.expressions[span{q.Start, q.End}]
	if !s.isValue(expr) {
		return verdict(false, "(no value)")
	}
	actual := s.typeOf(expr)
	if !isValid(actual) {
		return unknown(s.blame(expr))
	}
	return verdict(holds(expr, actual), types.TypeString(actual, (*types.Package).Name))
}

// isConstant tells whether the code is a constant expression, or the name of a constant where that is declared.
func (s *subject) isConstant(q question) answer {
	return s.aboutValue(q, func(expr ast.Expr, _ types.Type) bool {
		id, _ := expr.(*ast.Ident)
		_, isName := s.info.ObjectOf(id).(*types.Const)
		return isName || s.info.Types[expr].Value != nil
	})
}

// isGeneric tells whether the type of a value is a type parameter.
func (s *subject) isGeneric(q question) answer {
	return s.aboutValue(q, func(_ ast.Expr, actual types.Type) bool {
		_, isParameter := unalias(actual).(*types.TypeParam)
		return isParameter
	})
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

func verdict(holds bool, detail string) answer {
	if holds {
		return answer{Verdict: "yes", Detail: detail}
	}
	return answer{Verdict: "no", Detail: detail}
}

func unknown(reason string) answer {
	return answer{Verdict: "unknown", Detail: reason}
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}
