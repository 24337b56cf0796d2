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
