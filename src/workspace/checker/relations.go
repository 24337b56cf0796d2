package main

import (
	"errors"
	"go/ast"
	"go/types"
	"strings"
)

// A relation is all that one match asks about type metavariables and visible variables. See TypeRelation in api.ts.
type relation struct {
	Variables []string
	Tests     []typeTest
	Wanted    []wantedValue
}

// offsets are those of all the code that it is about.
func (r relation) offsets() (offsets []int) {
	for _, test := range r.Tests {
		offsets = append(offsets, test.Start)
	}
	for _, wanted := range r.Wanted {
		offsets = append(offsets, wanted.Places...)
	}
	return offsets
}

// A typeTest holds the type of some code, or that of a variable, against a type or a shape.
type typeTest struct {
	Of, Variable, Type string
	Start, End         int
	Packages           map[string]string
	Exact, Negated     bool
}

// A wantedValue is the spelling of a type variable; or, if it has a Type, the name of a visible variable.
type wantedValue struct {
	Name, Type string
	Packages   map[string]string
	// Places are the offsets at which it will be written.
	Places []int
}

// A value is code whose qualifiers are the keys of Packages.
type value struct {
	Text     string            `json:"text"`
	Packages map[string]string `json:"packages,omitempty"`
	// Problem is why it can't be written.
	Problem string `json:"problem,omitempty"`
}

var errUnknownPart = errors.New("a part of it is unknown")

func unresolved(err error) error {
	return errors.New("the type in the patch can't be resolved: " + firstLine(messageOf(err)))
}

// A relating is the work on one question.
type relating struct {
	*subject
	variables *typeVariables
	// binders are the tests that have bound a variable. They stay shapes for other code, as in "var a, b is []E".
	binders map[binder]bool
}

type binder struct {
	text  string
	exact bool
}

func (s *subject) relating(variables []string) *relating {
	return &relating{s, &typeVariables{variables, map[string]types.Type{}}, map[binder]bool{}}
}

func (s *subject) hasShape(q question) answer {
	return s.relating(nil).run(typeTest{Of: "value", Start: q.Start, End: q.End, Type: q.Type, Packages: q.Packages})
}

// relate runs the tests in order, and then finds the wanted values.
func (s *subject) relate(q question) answer {
	r := s.relating(q.Relation.Variables)
	for i, test := range q.Relation.Tests {
		if result := r.run(test); result.Verdict != "yes" {
			result.FailedTest = i + 1
			result.Values = r.boundValues(nil)
			return result
		}
	}
	values := r.boundValues(q.Relation.Wanted)
	for _, wanted := range q.Relation.Wanted {
		if wanted.Type == "" {
			continue
		}
		found, err := r.visible(wanted)
		if err != nil {
			return unknown(err.Error())
		}
		values[wanted.Name] = found
	}
	return answer{Verdict: "yes", Values: values}
}

func (r *relating) boundValues(wanted []wantedValue) map[string]value {
	places := map[string][]int{}
	for _, each := range wanted {
		places[each.Name] = each.Places
	}
	values := map[string]value{}
	for name, t := range r.variables.bound {
		values[name] = r.spell(t, places[name])
	}
	return values
}

func (r *relating) run(test typeTest) answer {
	if test.Of == "spelling" {
		return r.define(test)
	}
	expr := r.expressions[span{test.Start, test.End}]
	var actual types.Type
	switch test.Of {
	case "variable":
		actual = r.variables.bound[test.Variable]
	case "type":
		if actual = r.typeNamedAt(span{test.Start, test.End}); actual == nil {
			return verdict(false, "(no type)")
		}
	default:
		if !r.isValue(expr) {
			return verdict(test.Negated, "(no value)")
		}
		actual = r.typeOf(expr)
	}
	if !isValid(actual) {
		return unknown(r.whyUnknown(expr))
	}

	var holds bool
	var err error
	r.variables.attempt(func() bool {
		holds, err = r.meets(actual, test)
		return holds && !test.Negated
	})
	if err == errUnknownPart {
		return unknown(r.whyUnknown(expr))
	}
	if err != nil {
		return unknown(err.Error())
	}
	return verdict(holds != test.Negated, types.TypeString(actual, (*types.Package).Name))
}

func (r *relating) whyUnknown(expr ast.Expr) string {
	if expr == nil {
		return r.blame(r.syntax.Name)
	}
	return r.blame(expr)
}

// meets takes the type of the test as a shape while any part of it is open, and as a plain type once none is.
func (r *relating) meets(actual types.Type, test typeTest) (bool, error) {
	if _, isTuple := actual.(*types.Tuple); isTuple {
		return false, nil
	}
	if strings.HasPrefix(test.Type, "~") {
		return r.sharesUnderlying(actual, question{Type: test.Type[1:], Packages: test.Packages})
	}
	q := question{Type: test.Type, Packages: test.Packages}
	written, err := r.shapeOf(q, r.variables)
	if err != nil {
		return false, unresolved(err)
	}
	_, isAlone := written.Expr.(*ast.Ident)
	if key := (binder{test.Type, test.Exact}); !written.isClosed() || r.binders[key] {
		r.binders[key] = !isAlone
		if written.admits(actual) {
			return true, nil
		}
		return false, written.err
	}

	wanted, err := r.closedType(written)
	if err != nil {
		return false, unresolved(err)
	}
	holds := types.AssignableTo(actual, wanted)
	if isConstraint(wanted) && test.Of != "type" {
		holds = isInTypeSet(actual, wanted)
	} else if test.Exact {
		holds = isIdentical(actual, wanted)
	}
	if holds && lacksMethodOf(actual, wanted) {
		return false, errUnknownPart
	}
	return holds, nil
}

// sharesUnderlying decides "~T". It ignores the tags of fields, as a conversion does.
func (r *relating) sharesUnderlying(actual types.Type, q question) (bool, error) {
	written, err := r.shapeOf(q, r.variables)
	if err != nil {
		return false, unresolved(err)
	}
	core := coreType(types.Default(actual))
	if core == nil {
		return false, nil
	}
	if !written.isClosed() {
		holds := written.admits(core)
		return holds, written.err
	}
	wanted, err := r.closedType(written)
	if err != nil {
		return false, unresolved(err)
	}
	return types.IdenticalIgnoreTags(core, coreType(wanted)), nil
}

func (r *relating) closedType(written *shape) (types.Type, error) {
	if len(written.openNames(written.Expr)) == 0 {
		return r.wantedType(written.question)
	}
	if id, ok := written.Expr.(*ast.Ident); ok {
		return r.variables.bound[id.Name], nil
	}
	return r.evaluate(written.question, r.variables.bound)
}

// define binds a variable that an earlier patch has given a value. That may name the packages of the file.
func (r *relating) define(test typeTest) answer {
	packages := map[string]string{}
	for _, spec := range r.source.outline().imports {
		packages[r.unit.graph.nameOf(r.unit.pkg, spec)] = spec.path
	}
	for name, path := range test.Packages {
		packages[name] = path
	}
	t, err := r.wantedType(question{Type: test.Type, Packages: packages})
	if err != nil {
		return unknown(unresolved(err).Error())
	}
	r.variables.bound[test.Variable] = t
	return verdict(true, "")
}

// typeNamedAt returns nil for code that is no type, and the invalid type if that is unknown.
func (s *subject) typeNamedAt(code span) types.Type {
	expr := s.expressions[code]
	id, _ := expr.(*ast.Ident)
	if selector, ok := expr.(*ast.SelectorExpr); ok {
		id = selector.Sel
	}
	object := s.info.Uses[id]
	if object == nil {
		object = s.info.Defs[id]
	}
	// A top-level name has become a blank, and the T of "type U T" is gone: see checkedFile.
	if text := s.source.text[code.start:code.end]; s.names[id] != "" || s.public.Scope().Lookup(text) != nil && object == nil {
		object = s.public.Scope().Lookup(text)
	}

	if name, ok := object.(*types.TypeName); ok {
		return name.Type()
	}
	recorded, isKnown := s.info.Types[expr]
	switch {
	case object != nil:
		return nil
	case !isKnown:
		return types.Typ[types.Invalid]
	case recorded.IsType():
		return recorded.Type
	}
	return nil
}
