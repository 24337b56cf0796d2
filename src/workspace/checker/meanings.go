package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strings"
)

// The questions here are about one name: which declaration does it mean?
//
// A declaration has several objects: one from the outline of its file, another with the package's tests, and a third
// when its own text is checked. So it goes by a label that is the same for all: its file, and how far from the end of
// the file's outline its name stands.

// A meaning is what a name resolves to.
type meaning struct {
	label string
	// role is empty, or one of the constants below.
	role string
	// typeLabel is that of the type of an embedded field.
	typeLabel string
}

const (
	generic          = "generic"
	methodExpression = "method-expression"
	embedded         = "embedded"
)

// declarationOf answers with the label. An embedded field is named after its type, so it counts as that.
func (s *subject) declarationOf(q question) answer {
	m, err := s.meaningAt(span{q.Start, q.End})
	if err != nil {
		return unknown(err.Error())
	}
	if m.typeLabel != "" {
		return answer{Verdict: "yes", Detail: m.typeLabel, Role: embedded}
	}
	return answer{Verdict: "yes", Detail: m.label, Role: m.role}
}

// means tells whether the name resolves to the one in the question.
func (s *subject) means(q question) answer {
	m, err := s.meaningAt(span{q.Start, q.End})
	if err != nil {
		return unknown(err.Error())
	}
	wanted := s.named.get(fmt.Sprint(q.Type, q.Packages), func() namedObject { return s.lookUp(q) })
	if wanted.err != nil {
		return unknown("the name in the patch can't be resolved: " + firstLine(wanted.err.Error()))
	}
	switch s.labelOf(wanted.Object) {
	case m.label:
		return answer{Verdict: "yes", Role: m.role}
	case m.typeLabel:
		return answer{Verdict: "yes", Role: embedded}
	}
	return answer{Verdict: "no"}
}

func (s *subject) meaningAt(name span) (meaning, error) {
	id, _ := s.expressions[name].(*ast.Ident)
	if id == nil {
		// Only the T of "type U T" is missing from the syntax: see cutTypeChains.
		if object := s.public.Scope().Lookup(s.source.text[name.start:name.end]); object != nil {
			return meaning{label: s.labelOf(object)}, nil
		}
		return meaning{}, fmt.Errorf("Go's parser finds no name here")
	}
	object := s.info.Uses[id]
	if object == nil {
		if _, declares := s.info.Defs[id]; declares || s.names[id] != "" {
			return meaning{label: s.labelAt(id.Pos())}, nil
		}
		return meaning{}, fmt.Errorf("%s", s.blame(id))
	}

	m := meaning{label: s.labelOf(object)}
	switch {
	case s.namesAfterTypes()[id]:
		m.role = methodExpression
	case isGeneric(object):
		m.role = generic
	}
	if typeName := typeNameOfEmbedded(object); typeName != nil {
		m.typeLabel = s.labelOf(typeName)
	}
	return m, nil
}

// namesAfterTypes has the M of each method expression T.M.
func (s *subject) namesAfterTypes() map[*ast.Ident]bool {
	return s.afterTypes.get(func() map[*ast.Ident]bool {
		names := map[*ast.Ident]bool{}
		for _, expr := range s.expressions {
			if selector, ok := expr.(*ast.SelectorExpr); ok && s.info.Types[selector.X].IsType() {
				names[selector.Sel] = true
			}
		}
		return names
	})
}

func isGeneric(object types.Object) bool {
	if _, isVariable := object.(*types.Var); isVariable {
		return false
	}
	t, ok := object.Type().(interface{ TypeParams() *types.TypeParamList })
	return ok && t.TypeParams().Len() > 0
}

func typeNameOfEmbedded(object types.Object) *types.TypeName {
	field, ok := object.(*types.Var)
	if !ok || !field.Embedded() {
		return nil
	}
	t := field.Type()
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if named, ok := t.(interface{ Obj() *types.TypeName }); ok && named.Obj().Name() == field.Name() {
		return named.Obj()
	}
	return nil
}

func (s *subject) labelOf(object types.Object) string {
	if !object.Pos().IsValid() {
		return "predeclared " + object.Name()
	}
	return s.labelAt(object.Pos())
}

func (s *subject) labelAt(pos token.Pos) string {
	file := s.store.fset.File(pos)
	offset := file.Offset(pos)
	if token.Pos(file.Base()) != s.base {
		return fmt.Sprintf("%s -%d", file.Name(), file.Size()-offset)
	}
	distances := s.distances.get(func() map[int]int { return distancesInOutline(s.source.text) })
	if distance, isInOutline := distances[offset]; isInOutline {
		return fmt.Sprintf("%s -%d", file.Name(), distance)
	}
	return fmt.Sprintf("%s +%d", file.Name(), offset)
}

// distancesInOutline tells, by the offset of each token outside the bodies, how far from the outline's end it starts.
func distancesInOutline(text string) map[int]int {
	distances := map[int]int{}
	o := &outline{qualifiers: map[string]bool{}}
	length := o.readDeclarations(text, o.readHeader(text), func(inText, inOutline int) { distances[inText] = inOutline })
	for offset, inOutline := range distances {
		distances[offset] = length - inOutline
	}
	return distances
}

// A namedObject is what the name in a question means, or the reason why it means nothing.
type namedObject struct {
	types.Object
	err error
}

// lookUp resolves a name such as os.Remove or bytes.Buffer.String. One without a package is of the subject's own.
func (s *subject) lookUp(q question) namedObject {
	parts := strings.Split(q.Type, ".")
	own := s.public.Scope().Lookup(parts[0])
	if own == nil {
		own = types.Universe.Lookup(parts[0])
	}
	if len(parts) == 1 && own == nil {
		return namedObject{err: fmt.Errorf("package %s has no %s", s.public.Name(), parts[0])}
	}
	if len(parts) == 1 {
		return namedObject{Object: own}
	}

	pkg, err := s.packageNamed(parts[0], q)
	if err != nil && own != nil {
		return memberOf(own, parts[1:])
	}
	if err != nil {
		return namedObject{err: err}
	}
	object := pkg.Scope().Lookup(parts[1])
	if object == nil {
		return namedObject{err: fmt.Errorf("package %s has no %s", pkg.Name(), parts[1])}
	}
	return memberOf(object, parts[2:])
}

func memberOf(object types.Object, names []string) namedObject {
	for _, name := range names {
		member, _, _ := types.LookupFieldOrMethod(object.Type(), true, object.Pkg(), name)
		if member == nil {
			return namedObject{err: fmt.Errorf("%s has no field or method %s", object.Name(), name)}
		}
		object = member
	}
	return namedObject{Object: object}
}
